// Works on exported files as a translator's tool would, by other means than the product's own readers.
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'csv-parse/sync';
import { cli, folder, read } from './fixtures.js';

export const EXCHANGE_FORMATS = ['xliff', 'xliff2', 'csv', 'po'];
const EXTENSIONS = { xliff: 'xlf', xliff2: 'xlf', csv: 'csv', po: 'po' };

/** Exports a locale into a folder of its own, and gives the file's path. */
export function exported(directory, locale, format, ...flags) {
  const file = path.join(folder(), `${locale}.${EXTENSIONS[format]}`);
  const { status, stderr } = cli(directory, 'export', '--locale', locale, '--format', format, '--out', file, ...flags);
  if (status !== 0) throw new Error(stderr);
  return file;
}

export function imported(directory, file, ...flags) {
  const { status, json } = cli(directory, 'import', file, '--json', ...flags);
  return { status, ...json };
}

export function changed(file, change) {
  fs.writeFileSync(file, change(read(file)));
  return file;
}

export const rowsOfCsv = (text) => parse(text, { bom: true });
export const csvOfRows = (rows, separator = ',') =>
  rows.map((row) => `${row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(separator)}\r\n`).join('');

const inXliff = (unit, translate, mark) => (text) =>
  text.replace(unit, (whole, name) => {
    const target = translate(/<source[^>]*>([^]*?)<\/source>/.exec(whole)[1], name);
    return target === undefined ? whole : mark(whole.replace(/\s*<target[^]*<\/target>/, ''), target);
  });

const FILLERS = {
  xliff: (translate) =>
    inXliff(/<trans-unit [^>]*resname="([^"]*)"[^]*?<\/trans-unit>/g, translate, (unit, target) =>
      unit.replace('</source>', () => `</source><target state="translated">${target}</target>`),
    ),
  xliff2: (translate) =>
    inXliff(/<unit [^>]*name="([^"]*)"[^]*?<\/unit>/g, translate, (unit, target) =>
      unit
        .replace(/<segment[^>]*>/, '<segment state="translated">')
        .replace('</source>', () => `</source><target xml:space="preserve">${target}</target>`),
    ),
  csv: (translate) => (text) => {
    const [headings, ...rows] = rowsOfCsv(text);
    const filled = rows.map((row) =>
      row.with(5, translate(row[4], row[2] ? `${row[1]}[${row[2].replace(/^'/, '')}]` : row[1]) ?? row[5]),
    );
    return csvOfRows([headings, ...filled]);
  },
  po: (translate) => (text) =>
    text.replace(
      /^(?:#, fuzzy\n(?:#\|.*\n)?)?(msgctxt "[^:]*:(.*)"\nmsgid "(.*)"\n)msgstr .*$/gm,
      (whole, start, name, source) => {
        const target = translate(source, name);
        return target === undefined ? whole : `${start}msgstr "${target}"`;
      },
    ),
};

/**
 * Translates the units of an exported file, and marks them as done.
 * @param translate Takes a unit's source as the file has it, and its name, such as `files[few]`. It gives the target in
 *   the same way, or nothing. An object gives the targets by name.
 */
export function filled(file, format, translate) {
  const byName = (_, name) => (Object.hasOwn(translate, name) ? translate[name] : undefined);
  return changed(file, FILLERS[format](typeof translate === 'function' ? translate : byName));
}
