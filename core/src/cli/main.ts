#!/usr/bin/env node
import '../styles.js';

import { Command, CommanderError } from 'commander';
import { LocalepackError } from '../base/errors.js';
import { packageRootOf } from '../disk/package-root.js';
import { readPackage } from '../packages/package.js';
import { Failure, UsageFailure } from '../project/failure.js';
import { check } from './commands/check.js';
import { compile } from './commands/compile.js';
import { create } from './commands/create.js';
import { explain } from './commands/explain.js';
import { list } from './commands/list.js';
import { split } from './commands/split.js';
import { sync } from './commands/sync.js';
import { types } from './commands/types.js';
import { plainLines, PROBLEMS_FOUND, WRONG_USAGE } from './terminal.js';

const program = new Command('localepack')
  .description('Make, check and explain locale packs. Exit status: 0 fine, 1 problems found, 2 wrong usage.')
  .version(readPackage(packageRootOf(__dirname)).version ?? 'unknown')
  .showHelpAfterError('Add --help for the usage.')
  .exitOverride();

for (const command of [split, create, sync, list, explain, check, types, compile]) {
  program.addCommand(command.copyInheritedSettings(program));
}

function statusOf(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode ? WRONG_USAGE : 0;
  const expected =
    error instanceof Failure || error instanceof LocalepackError || (error instanceof Error && 'syscall' in error);
  if (!expected) throw error;
  process.stderr.write(`error: ${plainLines(error.message)}\n`);
  const isUsage =
    error instanceof UsageFailure || (error instanceof LocalepackError && error.code === 'INVALID_ARGUMENT');
  return isUsage ? WRONG_USAGE : PROBLEMS_FOUND;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

void program
  .parseAsync()
  .catch((error: unknown) => void (process.exitCode = statusOf(error)))
  // A provider may hold a connection open, so the process is ended once its output is written.
  .then(() => process.stderr.write('', () => process.stdout.write('', () => process.exit())));
