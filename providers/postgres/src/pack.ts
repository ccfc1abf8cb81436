import fs from 'node:fs';
import path from 'node:path';
import { LocalepackError } from 'localepack';
import { type PlaceInPack, placeInPack } from 'localepack/check';
import { isTerm, type Replacements, type Term, Terms } from './terms.js';
import { columnOf, tagOf } from './texts.js';

interface Entry {
  baseName: string;
  branding: string;
  locale: string;
  key: string;
  text: string;
}

export interface Exported {
  /** How many texts the pack has. */
  count: number;
  /** How many rows of terms it has. */
  termCount: number;
  /** The rows that no loader could ask for. */
  leftOut: (Entry | Term)[];
}

interface TermsProvision {
  service: string;
  priority: number;
  branding?: string;
  terms?: Replacements;
  except?: string[];
}

/** The keys that one of a branding's terms leaves alone. */
export interface Exceptions {
  branding: string;
  keys: string[] | null;
}

/** Stands in for the base name that a term lacks, where only a branding or a locale is to be checked. */
const ANY_BASE_NAME = 'any.Messages';

/** Throws if no loader could ask for this branding. */
export function checkBranding(branding: string): void {
  placeInPack({ baseName: ANY_BASE_NAME, branding });
}

/** An exported pack wins over those that `localepack create --override` makes, as the database does. */
const PRIORITY = 1000;

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** Where a row belongs in the pack, or `undefined` if no loader could ask for it. */
function placeOf(row: Omit<Entry, 'key' | 'text'>): PlaceInPack | undefined {
  try {
    return placeInPack(row);
  } catch {
    return undefined;
  }
}

const isUsable = (row: Term): boolean => isTerm(row.term) && placeOf({ ...row, baseName: ANY_BASE_NAME }) !== undefined;

/** Gives one provision for each branding. With a base name, the terms apply only to its service. */
function provisionsOf(rows: Term[], baseName: string | undefined, exceptions: Exceptions[]): TermsProvision[] {
  // These rows are all usable, so there is nothing to warn of.
  const terms = new Terms(() => {});
  terms.replace(rows.map(({ branding, locale, term, replacement }) => [branding, locale, term, replacement]));
  const exceptionsOf = (branding: string): string[] | undefined => {
    const keys = exceptions.flatMap((each) => (each.branding === branding && each.keys) || []);
    return keys.length ? [...new Set(keys)] : undefined;
  };
  return Array.from(new Set(rows.map(({ branding }) => branding)), (branding) => ({
    service: baseName === undefined ? '*' : placeInPack({ baseName }).service,
    priority: PRIORITY,
    branding: branding || undefined,
    terms: terms.of(branding),
    except: exceptionsOf(branding),
  }));
}

export function writePack(
  folder: string,
  rows: (Entry | Term)[],
  { name, baseName, exceptions }: { name?: string; baseName?: string; exceptions: Exceptions[] },
): Exported {
  const target = path.resolve(folder);
  if (fs.existsSync(target) && fs.readdirSync(target).length)
    throw new LocalepackError('INVALID_ARGUMENT', `${folder} is not empty; choose a new folder`);

  const files = new Map<string, Map<string, string>>();
  const services = new Set<string>();
  const terms: Term[] = [];
  const leftOut: Exported['leftOut'] = [];
  for (const row of rows) {
    if ('kind' in row) {
      (isUsable(row) ? terms : leftOut).push(row);
      continue;
    }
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
  if (!files.size && !terms.length)
    throw new LocalepackError('INVALID_ARGUMENT', 'There are no overrides or terms to export');

  const provides = [
    ...Array.from(services, (service) => ({ service, priority: PRIORITY })),
    ...provisionsOf(terms, baseName, exceptions),
  ];
  const manifest = {
    name: name ?? path.basename(target),
    version: '1.0.0',
    keywords: ['localepack'],
    files: ['resources'],
    localepack: { empty: 'value', provides },
  };
  const contents = Array.from(files, ([file, entries]) => [file, json(Object.fromEntries(entries))] as const);
  writeFolder(target, [['package.json', json(manifest)], ...contents]);
  return { count: rows.length - leftOut.length - terms.length, termCount: terms.length, leftOut };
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
