import fs from 'node:fs';
import path from 'node:path';
import { LocalepackError } from 'localepack';
import { type PlaceInPack, placeInPack } from 'localepack/check';
import { columnOf, tagOf } from './texts.js';

interface Entry {
  baseName: string;
  branding: string;
  locale: string;
  key: string;
  text: string;
}

/** An exported pack wins over those that `localepack create --override` makes, as the database does. */
const PRIORITY = 1000;

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** Where a row belongs in the pack, or `undefined` if no loader could ask for it. */
function placeOf(row: Entry): PlaceInPack | undefined {
  try {
    return placeInPack(row);
  } catch {
    return undefined;
  }
}

export function writePack<Row extends Entry>(
  folder: string,
  name: string | undefined,
  rows: Row[],
): { count: number; leftOut: Row[] } {
  const target = path.resolve(folder);
  if (fs.existsSync(target) && fs.readdirSync(target).length)
    throw new LocalepackError('INVALID_ARGUMENT', `${folder} is not empty; choose a new folder`);

  const files = new Map<string, Map<string, string>>();
  const services = new Set<string>();
  const leftOut: Row[] = [];
  for (const row of rows) {
    const place = placeOf(row);
    if (!place) {
      leftOut.push(row);
      continue;
    }
    const file = `resources/${place.path}.json`;
    const entries = files.get(file) ?? new Map<string, string>();
    if (!entries.has(row.key) || row.locale === columnOf(tagOf(row.locale)!)) entries.set(row.key, row.text);
    files.set(file, entries);
    services.add(place.service);
  }
  if (!files.size) throw new LocalepackError('INVALID_ARGUMENT', 'There are no overrides to export');

  const provides = Array.from(services, (service) => ({ service, priority: PRIORITY }));
  const manifest = {
    name: name ?? path.basename(target),
    version: '1.0.0',
    keywords: ['localepack'],
    files: ['resources'],
    localepack: { empty: 'value', provides },
  };
  const contents = Array.from(files, ([file, entries]) => [file, json(Object.fromEntries(entries))] as const);
  writeFolder(target, [['package.json', json(manifest)], ...contents]);
  return { count: rows.length - leftOut.length, leftOut };
}

/** The folder appears whole or not at all. */
function writeFolder(target: string, files: (readonly [string, string])[]): void {
  const draft = `${target}.${process.pid}.tmp`;
  try {
    for (const [file, content] of files) {
      fs.mkdirSync(path.dirname(path.join(draft, file)), { recursive: true });
      fs.writeFileSync(path.join(draft, file), content);
    }
    if (fs.existsSync(target)) fs.rmdirSync(target);
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
}
