import fs from 'node:fs';
import path from 'node:path';
import { Locale, LocalepackError } from 'localepack';
import { columnOf, tagOf } from './texts.js';

interface Entry {
  baseName: string;
  branding: string;
  locale: string;
  key: string;
  text: string;
}

/** Above the packs that `localepack create --override` makes, as the database is. */
const PRIORITY = 1000;

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** Nothing, for a row that no loader could ask for. Such a name could also lead out of the folder. */
function fileOf({ baseName, branding, locale }: Entry): string | undefined {
  const tag = tagOf(locale);
  if (!tag || !/^[^./\\:*]+([./][^./\\:*]+)*$/.test(baseName) || !/^[\w-]*$/.test(branding)) return undefined;
  const { language, script, country, variant } = Locale.parse(tag);
  const suffix = `_${language}${script && `_${script}`}_${country}_${variant}`.replace(/_+$/, '');
  return `resources/${baseName.replaceAll('.', '/')}${branding && `_${branding}`}${suffix}.json`;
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
    const file = fileOf(row);
    if (!file) {
      leftOut.push(row);
      continue;
    }
    const entries = files.get(file) ?? new Map<string, string>();
    if (!entries.has(row.key) || row.locale === columnOf(tagOf(row.locale)!)) entries.set(row.key, row.text);
    files.set(file, entries);
    services.add(row.baseName.replaceAll('/', '.').replace(/[^.]+$/, 'spi.$&Provider'));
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
