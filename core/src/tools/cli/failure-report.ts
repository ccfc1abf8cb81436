import { CommanderError } from 'commander';
import { LocalepackError } from '../../portable/base/errors.js';
import { Failure, UsageFailure } from '../output/failure.js';
import { shown } from '../output/wording.js';
import { plainLines, printJson, PROBLEMS_FOUND, WRONG_USAGE } from './terminal.js';

/** Says why a command failed, and gives its exit status. */
export function reportFailure(thrown: unknown, json: boolean): number {
  // That is --help or --version.
  if (thrown instanceof CommanderError && !thrown.exitCode) return 0;
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  const code = codeOf(error);

  // Commander has printed its own message.
  const text = code === 'INTERNAL_ERROR' ? (error.stack ?? error.message) : error.message;
  if (!(error instanceof CommanderError)) process.stderr.write(`error: ${plainLines(text)}\n`);
  if (json) {
    const { package: owner, file, line }: Partial<LocalepackError> = error instanceof LocalepackError ? error : {};
    const place = { package: owner ?? null, file: file ? shown(file) : null, line: line ?? null };
    printJson({ error: { code, message: error.message.replace(/^error: /, ''), ...place } });
  }
  return code === 'WRONG_USAGE' || code === 'INVALID_ARGUMENT' ? WRONG_USAGE : PROBLEMS_FOUND;
}

function codeOf(error: NodeJS.ErrnoException): string {
  if (error instanceof LocalepackError) return error.code;
  if (error instanceof CommanderError || error instanceof UsageFailure) return 'WRONG_USAGE';
  if (error instanceof Failure) return 'REFUSED';
  return error.syscall && error.code ? error.code : 'INTERNAL_ERROR';
}
