// A baseline lists the problems that a project has accepted for now, so that `check` can fail on new ones alone.
// It is a stored format.
import { bytesIfAny, destinationOf, writeAtomically } from '../../node/disk/atomic-write.js';
import { path } from '../../node/disk/node.js';
import { LocalepackError, located } from '../../portable/base/errors.js';
import { groupBy, isPlainObject } from '../../portable/base/values.js';
import { decode } from '../../portable/formats/decode.js';
import { parseJson } from '../../portable/formats/json/syntax.js';
import { Failure, UsageFailure } from '../output/failure.js';
import { shown } from '../output/wording.js';
import type { Problem } from '../texts/check/problem.js';
import { coverageIn } from './coverage.js';

const MARK = 'localepackBaseline';
const VERSION = 1;

/** An entry has no line, so that it survives edits elsewhere in its file. */
export interface KnownProblem {
  code: string;
  /** From the baseline's folder, with forward slashes. */
  file: string;
  key: string | null;
  /** It tells apart the problems of one key. An entry still counts if only the wording has changed. */
  message: string;
}

export interface Comparison {
  /** The problems that the baseline lacks. */
  problems: Problem[];
  /** How many it has. */
  known: number;
  /** Its entries that no longer occur. */
  fixed: KnownProblem[];
}

const idOf = ({ code, file, key }: KnownProblem): string => JSON.stringify([file, code, key]);

/** The arguments, tags and quoted names that a message is about. The excerpt after "near" changes with any edit of the text. */
const subjectsOf = (message: string): string[] =>
  message.replace(/ near .*/s, '').match(/\{[^{}\s]+\}|<\/?\w+\/?>|%\S+|"[^"]*"/g) ?? [];

const isSame = (known: string, now: string): boolean => known === now;

/** A known coverage is a floor. Any other problem is worse if it is about something more. */
function isNoWorse(known: string, now: string): boolean {
  const [floor, measured] = [coverageIn(known), coverageIn(now)];
  if (floor && measured) return floor.locale === measured.locale && measured.percent >= floor.percent;
  return subjectsOf(now).every((each) => known.includes(each));
}

export class Baseline {
  readonly file: string;
  readonly #bytes: Uint8Array | undefined;
  /** Whether this run looks for problems with some code. The entries of the others are neither fixed nor dropped. */
  readonly #looksFor: (code: string) => boolean;

  constructor(file: string, looksFor: (code: string) => boolean) {
    this.file = destinationOf(path.resolve(file));
    this.#bytes = bytesIfAny(this.file);
    this.#looksFor = looksFor;
  }

  /** Reads the file now, so that a wrong one fails before the long work. Returns the function that compares with it. */
  comparer(): (problems: Problem[]) => Comparison {
    if (!this.#bytes)
      throw new UsageFailure(`There is no baseline ${shown(this.file)}. Add --update-baseline to write it.`);
    const entries = this.#read(this.#bytes).filter(({ code }) => this.#looksFor(code));
    return (problems) => {
      const left = groupBy(entries, idOf);
      const take = (problem: Problem, matches: typeof isSame): boolean => {
        const entry = this.#entryOf(problem);
        const candidates = left.get(idOf(entry)) ?? [];
        const found = candidates.findIndex(({ message }) => matches(message, entry.message));
        return found >= 0 && candidates.splice(found, 1).length > 0;
      };
      const fresh = problems.filter((each) => !take(each, isSame)).filter((each) => !take(each, isNoWorse));
      // A problem that has become worse is new, and its entry is not fixed.
      for (const problem of fresh) left.delete(idOf(this.#entryOf(problem)));
      return { problems: fresh, known: problems.length - fresh.length, fixed: [...left.values()].flat() };
    };
  }

  /** Makes some problems the known ones. */
  write(problems: Problem[]): void {
    const text = this.#bytes && this.#located(() => decode(this.#bytes!));
    if (text?.trim() && !text.includes(`"${MARK}"`))
      throw new Failure(`${shown(this.file)} is not a baseline, so it was not replaced.`);
    // A file with a merge conflict is simply replaced.
    const earlier = text?.trim() && !text.includes('\n<<<<<<< ') ? this.#read(this.#bytes!) : [];
    const entries = [
      ...earlier.filter(({ code }) => !this.#looksFor(code)),
      ...problems.map((each) => this.#entryOf(each)),
    ];
    const order = (entry: KnownProblem): string => idOf(entry) + entry.message;
    entries.sort((a, b) => (order(a) < order(b) ? -1 : 1));
    writeAtomically(
      [[this.file, `${JSON.stringify({ [MARK]: VERSION, problems: entries }, null, 2)}\n`]],
      new Map([[this.file, this.#bytes]]),
    );
  }

  #entryOf({ code, file, key, message }: Problem): KnownProblem {
    const folder = path.dirname(this.file);
    // A message may have a path of this machine.
    return {
      code,
      file: path.relative(folder, file).replaceAll(path.sep, '/'),
      key,
      message: message.replaceAll(folder + path.sep, ''),
    };
  }

  #located<Result>(read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      throw located(error, 'MALFORMED_FILE', { file: this.file });
    }
  }

  #read(bytes: Uint8Array): KnownProblem[] {
    const { file } = this;
    const json = this.#located(() => parseJson(decode(bytes), 'MALFORMED_FILE'));
    const { [MARK]: version, problems } = isPlainObject(json) ? json : ({} as Record<string, unknown>);
    const isEntry = (each: unknown): boolean =>
      isPlainObject(each) && typeof each.code === 'string' && typeof each.file === 'string';
    if (version === VERSION && Array.isArray(problems) && problems.every(isEntry))
      return (problems as KnownProblem[]).map(({ code, file, key = null, message = '' }) => ({
        code,
        file,
        key,
        message,
      }));
    const reason =
      typeof version === 'number' && version > VERSION
        ? 'A later localepack wrote this baseline; upgrade to read it'
        : 'This is not a baseline; --update-baseline writes one';
    throw new LocalepackError('MALFORMED_FILE', reason, { file, line: 1 });
  }
}
