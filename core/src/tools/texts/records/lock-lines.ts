// The text of `localepack.lock`, as sections of lines.
//
// Git can merge two changes only if a line lies between them, so every other line is empty. A merge can still put a line
// under another section's heading, so each line begins with a mark of its own section, by which it finds its way back.
import { linesIn } from '../../../portable/base/edits.js';
import { LocalepackError } from '../../../portable/base/errors.js';
import { unicodeEscape } from '../../../portable/base/escapes.js';
import { fingerprint } from '../../../portable/base/fingerprint.js';
import { groupBy } from '../../../portable/base/values.js';

const HEAD = `# localepack lock file, version 2. Commit it. "localepack sync" and "localepack release" keep it up to date.
# It says which source text each translation was made from. After a merge conflict, keep both sides and run sync.`;

/** The section with the names of the packs that `release` has listed in package.json. */
export const PACKS = '* packs';

export interface LockSection {
  /** Without their marks. Each is a list in JSON after a space, or some fingerprints. */
  lines: string[];
  /** The lines of version 1, which have no mark. */
  earlier: string[];
}

const MARK_LENGTH = 2;
const HEADING = /^\[(?<name>.+)\]$/;
const FINGERPRINTS = /^[\w-]{15}(?: [\w-]{9})*$/;
const LIST = /^[\w-]{2} \[".*\]$/s;
const EARLIER_LINE = /^[\w-]{11}$/;
const EARLIER_PACK = /^[@\w]\S*$/;

const markOf = (name: string): string => fingerprint(name, MARK_LENGTH);

function isList(line: string): boolean {
  try {
    return LIST.test(line) && Array.isArray(JSON.parse(line.slice(MARK_LENGTH)));
  } catch {
    return false;
  }
}

/** @param place The package and the file, for an error. */
export function readSections(text: string, place: { package: string; file: string }): Map<string, LockSection> {
  const lines = linesIn(text).map((line) => line.trim());
  const headings = lines.flatMap((line, index) => {
    const name = line.startsWith('[') ? HEADING.exec(line)?.groups!.name : undefined;
    return name === undefined ? [] : { name, index, mark: markOf(name) };
  });
  const byMark = groupBy(headings, ({ mark }) => mark);
  const sections = new Map(headings.map(({ name }): [string, LockSection] => [name, { lines: [], earlier: [] }]));

  let position = -1;
  for (const [index, line] of lines.entries()) {
    if (headings[position + 1]?.index === index) position++;
    const above = headings[position];
    if (!line || line.startsWith('#') || above?.index === index) continue;
    const isMarked = FINGERPRINTS.test(line) || isList(line);
    const marked = (isMarked && byMark.get(line.slice(0, MARK_LENGTH))) || [];
    const distanceTo = (heading: { index: number }): number =>
      heading === above ? 0 : Math.abs(heading.index - index);
    // Someone who replaces a name in every file changes a heading too, and its lines then stay where they are.
    const home = marked.length > 1 ? marked.toSorted((a, b) => distanceTo(a) - distanceTo(b))[0] : (marked[0] ?? above);
    if (above?.name === PACKS && EARLIER_PACK.test(line) && !marked.length) sections.get(PACKS)!.earlier.push(line);
    else if (home && isMarked) sections.get(home.name)!.lines.push(line.slice(MARK_LENGTH));
    else if (above && EARLIER_LINE.test(line)) sections.get(above.name)!.earlier.push(line);
    else {
      const reason =
        'This is no line of a lock file. If it is from a merge conflict, keep both sides without the marks, and run: localepack sync';
      throw new LocalepackError('MALFORMED_FILE', reason, { ...place, line: index + 1 });
    }
  }
  return sections;
}

export function textOfSections(sections: Map<string, LockSection>): string {
  const written = [...sections]
    .filter(([, { lines, earlier }]) => lines.length || earlier.length)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([name, { lines, earlier }]) => {
      const mark = markOf(name);
      return [`[${name}]`, ...lines.toSorted().map((line) => mark + line), ...earlier];
    });
  return `${[HEAD, ...written].join('\n\n')}\n`;
}

export const bigintAsText = (_key: string, value: unknown): unknown =>
  typeof value === 'bigint' ? String(value) : value;

/** JSON leaves some characters as they are that editors take for the end of a line. */
export const lineOfList = (list: [string, ...unknown[]]): string =>
  ` ${JSON.stringify(list, bigintAsText).replace(/[\x85\u2028\u2029]/g, unicodeEscape)}`;

export const listsIn = (section: LockSection | undefined): [string, ...unknown[]][] =>
  section?.lines.flatMap((line) => (line.startsWith(' ') ? [JSON.parse(line) as [string]] : [])) ?? [];
