import { isUtf8 } from 'node:buffer';
import { PropertiesEditor } from 'properties-file/editor';
import { type Files, writeAtomically } from '../disk/atomic-write.js';
import { readFile } from '../disk/files.js';
import { fs, path } from '../disk/node.js';
import { decode, encodingName, markedEncoding } from '../formats/decode.js';
import { properties } from '../formats/properties.js';
import { isRoot, type Locale } from '../locale/locale.js';
import { covers, serviceOf } from '../lookup/names.js';
import { type Package, readPackage } from '../packages/package.js';
import { projectAround, sourcesFor } from '../project/consumers.js';
import { decodingOf, entriesOf, requireReadable } from '../project/contents.js';
import { lineageOf, localesOf } from '../project/coverage.js';
import { UsageFailure } from '../project/failure.js';
import { type BundleFile, takeInventory } from '../project/inventory.js';
import { silently } from '../project/progress.js';
import type { Sources } from '../project/source-text.js';
import { shown } from '../project/wording.js';
import { templateFile, templateLines, templatePath } from './template.js';

export interface SyncedPack {
  name: string;
  /** Those that lacked keys. */
  files: { file: string; keys: string[]; added: boolean }[];
}

interface Change {
  file: string;
  keys: string[];
  /** The new content. A format without comments gets none. */
  content?: string | Uint8Array;
}

/** Adds a pack's missing keys as comments, and keeps all that is there. */
export function syncPack(folder: string, consumer: string | undefined, progress = silently): SyncedPack {
  const pack = readPackage(folder);
  if (pack.error) throw pack.error;
  if (!pack.manifest.provides.length)
    throw new UsageFailure(`${shown(folder)} is not a pack: its package.json has no "provides" under "localepack".`);
  const project = projectAround(pack, consumer);
  if (!project)
    throw new UsageFailure(`The package that ${pack.name} translates was not found. Name it with --consumer.`);

  const sources = sourcesFor(pack, project);
  requireReadable(sources.values());
  const changes = changesFor(pack, sources);
  const edited: Files = new Map(changes.flatMap(({ file, content }) => (content ? [[file, content]] : [])));
  writeAtomically(progress('Writing', [...edited]));
  return {
    name: pack.name,
    files: changes.map(({ file, keys, content }) => ({ file, keys, added: content !== undefined })),
  };
}

function changesFor(pack: Package, sources: Sources): Change[] {
  const { files } = takeInventory(pack, false, sources.keys());
  const resources = path.join(pack.directory, pack.manifest.resources);
  const changes = new Map<string, Change>();
  // An override is meant to be sparse.
  for (const provision of pack.manifest.provides.filter(({ priority }) => priority <= 0)) {
    const locales = (provision.locales ?? localesOf(files)).filter((locale) => !isRoot(locale));
    for (const [baseName, source] of sources) {
      if (!covers(provision.service, serviceOf(baseName))) continue;
      for (const locale of locales.filter((each) => !isRefinement(each, locales))) {
        const existing = files.find((file) => file.name === baseName && file.locale.equals(locale));
        // Only a provider's code knows where its new files go.
        if (!existing && provision.with) continue;
        const change = existing
          ? extend(existing, source)
          : start(templatePath(resources, provision, baseName, locale), source, pack.manifest.encoding);
        if (change.keys.length) changes.set(change.file, change);
      }
    }
  }
  return [...changes.values()];
}

/** `fr-CA` beside `fr` holds only what differs. */
const isRefinement = (locale: Locale, locales: Locale[]): boolean =>
  lineageOf(locale).some((each) => `${locale}`.startsWith(`${each}-`) && locales.some((other) => other.equals(each)));

function start(file: string, source: BundleFile, encoding: string | undefined): Change {
  // A file that is there, but was not recognised, is still someone's work, which a new one must not replace or hide.
  if (['.properties', '.json', '.xml'].some((extension) => fs.existsSync(file.replace(/\.properties$/, extension))))
    return { file, keys: [] };
  const { lines, keys } = templateLines(source, () => true, encoding !== undefined);
  return { file, keys, content: templateFile(lines) };
}

function extend(target: BundleFile, source: BundleFile): Change {
  const { file } = target;
  const present = new Set(entriesOf(target).map(({ key }) => key));
  if (target.format !== 'properties') return { file, keys: templateLines(source, (key) => !present.has(key)).keys };

  const bytes = readFile(file);
  const decoding = decodingOf(target);
  const editor = new PropertiesEditor(decode(bytes, decoding));
  for (const { body } of editor.getComments()) present.add(keyInComment(body));
  const encoding = markedEncoding(bytes) ?? encodingName(decoding.encoding ?? (isUtf8(bytes) ? 'utf-8' : 'latin1'))!;
  const { lines, keys } = templateLines(source, (key) => !present.has(key), !encoding.startsWith('utf'));

  // Only the new lines are encoded, so that every byte that is there stays. The blank line ends a dangling "\".
  const before = editor.format();
  if (/[^\r\n]$/.test(before)) editor.insertBlankLine();
  editor.insertComment(lines.map((line) => line.replace(/^ /, '')).join('\n'));
  editor.insertBlankLine();
  const tail = editor.format().slice(before.length).replace(/^# #/gm, '##');
  const added = Buffer.from(tail, encoding.startsWith('utf-16') ? 'utf16le' : 'utf8');
  return { file, keys, content: Buffer.concat([bytes, encoding === 'utf-16be' ? added.swap16() : added]) };
}

/** The key of an entry that is commented out. Prose has no `=` or `:` straight after its first word. */
function keyInComment(body: string): string {
  const key = /^\s*(?:\\.|[^\s=:\\])+(?=\s*[=:])/.exec(body)?.[0] ?? '';
  try {
    return properties.entries(key)[0]?.key ?? '';
  } catch {
    return '';
  }
}
