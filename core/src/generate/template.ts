import { escapeKey, escapeValue } from 'properties-file/escape';
import { propertiesParser } from '../base/dependencies.js';
import { readFile } from '../disk/files.js';
import { path } from '../disk/node.js';
import { decode } from '../formats/decode.js';
import { tableOf } from '../formats/format.js';
import type { Locale } from '../locale/locale.js';
import { fillTemplate, segmentsOf, toBundleName } from '../lookup/names.js';
import type { Provision } from '../packages/manifest.js';
import { decodingOf, entriesOf } from '../project/contents.js';
import type { BundleFile } from '../project/inventory.js';
import { unicodeEscape } from './literal.js';

export const INSTRUCTIONS = [
  '## To translate a line, remove its "# " and replace the text after "=". Keep what is in {braces}.',
  '## A line that stays a comment falls back to the source text. Save this file as UTF-8.',
];

/** Where a pack's `.properties` file for a base name belongs. */
export function templatePath(
  resources: string,
  { bundleName }: Pick<Provision, 'bundleName'>,
  baseName: string,
  locale: Locale,
): string {
  const name = fillTemplate(bundleName, toBundleName(baseName, locale), baseName, locale, [locale])!;
  return `${path.join(resources, ...segmentsOf(name))}.properties`;
}

/** The source's texts as comment bodies that are entries once the comment mark is gone, each after its author's note. */
export function templateLines(
  source: BundleFile,
  wanted: (key: string) => boolean,
  ascii = false,
): { lines: string[]; keys: string[] } {
  const notes = notesOf(source);
  const texts = [...tableOf(entriesOf(source))].filter(([key, value]) => typeof value === 'string' && wanted(key));
  const lines = texts.flatMap(([key, text]) => [
    ...(notes.get(key) ?? []).map((note) => `#${note}`),
    ` ${escapeKey(key)} = ${escapeValue(text as string).replace(/\\(.)/gs, (escape, character: string) => ('=:#!'.includes(character) ? character : escape))}`,
  ]);
  const toAscii = (line: string): string => line.replace(/[^\t -~]/g, unicodeEscape);
  return { lines: ascii ? lines.map(toAscii) : lines, keys: texts.map(([key]) => key) };
}

export const templateFile = (lines: string[], instructions = INSTRUCTIONS): string =>
  [...instructions, '', ...lines.map((line) => `#${line}`), ''].join('\n');

/** The comments directly above each key. A long one at the top of the file is its licence. */
function notesOf(source: BundleFile): Map<string, string[]> {
  const notes = new Map<string, string[]>();
  if (source.format !== 'properties') return notes;
  let above: string[] = [];
  for (const node of new (propertiesParser().Properties)(decode(readFile(source.file), decodingOf(source))).nodes) {
    if (node.type === 'comment') above.push(node.body);
    else {
      if (node.type === 'property' && above.length <= 5) notes.set(node.key, above);
      above = [];
    }
  }
  return notes;
}
