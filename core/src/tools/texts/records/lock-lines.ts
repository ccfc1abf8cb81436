// The text of `localepack.lock`, as sections of lines.
//
// Git can merge two changes only if a line lies between them, so every other line is empty. A merge can still put a line
// under another section's heading, so each line begins with a mark of its own section, by which it finds its way back.
import { LocalepackError } from '../../../portable/base/errors.js';
import { unicodeEscape } from '../../../portable/base/escapes.js';
import { fingerprint } from '../../../portable/base/fingerprint.js';
import { groupBy, once } from '../../../portable/base/values.js';

const HEAD = `# localepack lock file, version 2. Commit it. "localepack sync" and "localepack release" keep it up to date.
# It says which source text each translation was made from. After a merge conflict, keep both sides and run sync.`;

/** The section with the names of the packs that `release` has listed in package.json. */
export const PACKS = '* packs';

export interface LockSection {
  /** Without their marks. Each is a list in JSON after a space, or some fingerprints. */
  lines: string[];
  /** The lines of version 1, which have no mark. */
  earlier: string[];
  /** The whole section as the file has it. It is set while that needs no mending, and nothing has been added to it. */
  written?: string | undefined;
}

const MARK_LENGTH = 2;
const HEADING = /^[^\S\n]*\[(?<name>.+)\][^\S\n]*$/gm;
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

/** A heading, with the place of the text below it. */
interface Block {
  name: string;
  mark: string;
  start: number;
  /** Where the heading ends. */
  body: number;
  end: number;
}

/** @param place The package and the file, for an error. */
export function readSections(given: string, place: { package: string; file: string }): Map<string, LockSection> {
  const text = given.includes('\r') ? given.replace(/\r\n?/g, '\n') : given;
  const headings = [...text.matchAll(HEADING)];
  const blocks = headings.map(({ 0: line, index, groups }, position): Block => {
    const name = groups!.name!;
    const end = headings[position + 1]?.index ?? text.length;
    return { name, mark: markOf(name), start: index, body: index + line.length, end };
  });
  const byMark = groupBy(blocks, ({ mark }) => mark);
  const byName = groupBy(blocks, ({ name }) => name);
  // Nearly every section is as it was written. Reading all their lines would take a second in a large project.
  const isTidy = ({ name, mark, body, end }: Block): boolean =>
    byName.get(name)!.length === 1 &&
    !new RegExp(String.raw`\n(?!\n${mark}[\w-]{13}(?: [\w-]{9})*\n|\n?$|(?<=\n\n)${mark})`).test(text.slice(body, end));
  const tidy = new Set(blocks.filter(isTidy));
  const sections = new Map(
    blocks.map((block): [string, LockSection] => [
      block.name,
      tidy.has(block) ? tidySection(text.slice(block.start, block.end).trim()) : { lines: [], earlier: [] },
    ]),
  );

  function readLine(line: string, offset: number, above: Block | undefined): void {
    const isMarked = FINGERPRINTS.test(line) || isList(line);
    const marked = (isMarked && byMark.get(line.slice(0, MARK_LENGTH))) || [];
    const distanceTo = (block: Block): number => (block === above ? 0 : Math.abs(block.start - offset));
    // Someone who replaces a name in every file changes a heading too, and its lines then stay where they are.
    const home = marked.length > 1 ? marked.toSorted((a, b) => distanceTo(a) - distanceTo(b))[0] : (marked[0] ?? above);
    if (above?.name === PACKS && EARLIER_PACK.test(line) && !marked.length) sections.get(PACKS)!.earlier.push(line);
    else if (home && isMarked) {
      sections.get(home.name)!.lines.push(line.slice(MARK_LENGTH));
      sections.get(home.name)!.written = undefined;
    } else if (above && EARLIER_LINE.test(line)) sections.get(above.name)!.earlier.push(line);
    else {
      const reason =
        'This is no line of a lock file. If it is from a merge conflict, keep both sides without the marks, and run: localepack sync';
      throw new LocalepackError('MALFORMED_FILE', reason, { ...place, line: text.slice(0, offset).split('\n').length });
    }
  }
  for (const above of [undefined, ...blocks.filter((block) => !tidy.has(block))]) {
    const [start, end] = above ? [above.body, above.end] : [0, blocks[0]?.start];
    for (const { 0: line, index } of text.slice(start, end).matchAll(/\S[^\n]*/g))
      if (!line.startsWith('#')) readLine(line.trim(), start + index, above);
  }
  return sections;
}

/** A section that has only fingerprints with its own mark. Its lines are cut when they are first needed. */
function tidySection(written: string): LockSection {
  const lines = once(() =>
    written
      .split('\n\n')
      .slice(1)
      .map((line) => line.slice(MARK_LENGTH)),
  );
  return {
    get lines() {
      return lines();
    },
    earlier: [],
    written: written.includes('\n') ? written : undefined,
  };
}

export function textOfSections(sections: Map<string, LockSection>): string {
  const written = [...sections]
    .filter(([, section]) => section.written || section.lines.length || section.earlier.length)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([name, section]) => {
      const mark = markOf(name);
      return (
        section.written ?? [`[${name}]`, ...section.lines.toSorted().map((line) => mark + line), ...section.earlier]
      );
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
