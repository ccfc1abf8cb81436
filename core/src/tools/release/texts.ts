import { isDeepStrictEqual } from 'node:util';
import { fs, path } from '../../node/disk/node.js';
import { usesService } from '../../node/packages/providers.js';
import { nest, type PathValue } from '../../portable/base/nesting.js';
import { groupBy } from '../../portable/base/values.js';
import type { Entry } from '../../portable/formats/format.js';
import { formatOfFile, isBuiltInFormat } from '../../portable/formats/table.js';
import { serviceOf } from '../../portable/naming/base-names.js';
import { type BundleFile, syntaxOfFile, type Translation } from '../project/bundle-file.js';
import { entriesOf } from '../project/contents.js';
import type { Inventory } from '../project/inventory.js';
import { isInUnknownFormat } from '../project/unread.js';
import { Originals } from '../texts/originals.js';
import type { Standing } from '../texts/standing.js';
import type { Survey } from '../texts/survey.js';

/** One file of a released pack. */
export interface ReleasedFile extends Pick<BundleFile, 'name' | 'locale'> {
  /** The path in the resources folder. */
  relative: string;
  content: string | Uint8Array;
  /** For a bundle: the file that it is made from, its source file, and the entries that it has. */
  texts?: { file: BundleFile; source: BundleFile; entries: Entry[] };
}

/** Some texts of one file that no pack has. */
export interface LeftOut {
  file: string;
  reason: 'stale' | 'broken' | 'obsolete' | 'not text' | 'not in "uses"' | 'a branding that is not in --brandings';
  keys: string[];
}

/** JSON has no way to write other values, and would turn an object into dotted keys. */
const isPlainValue = (value: unknown): boolean =>
  ['string', 'number', 'boolean'].includes(typeof value) ||
  (Array.isArray(value) && isDeepStrictEqual(JSON.parse(JSON.stringify(value)), value));

/**
 * The current texts of a translation, as JSON whatever its own format is. That is the quickest to read, has no encoding
 * to declare, and carries none of the comments and obsolete entries that were meant for translators. A translation
 * with placeholder formats of its own is written as ARB, which is JSON with a place for them. A blank that serves is
 * kept, so that the pack gives what the repository gives.
 * @param isPrivate The file is a tenant's, and none of it may be released.
 */
export function releasedBundle(
  { file, source }: Translation,
  survey: Survey,
  isPrivate: boolean,
): { released: ReleasedFile | undefined; leftOut: LeftOut[] } {
  const isProvidable = usesService(file.index.consumer, serviceOf(source.name));
  function reasonToLeave(standing: Standing): LeftOut['reason'] | undefined {
    if (isPrivate) return 'a branding that is not in --brandings';
    if (!isProvidable) return 'not in "uses"';
    if (standing.state !== 'current' && standing.state !== 'missing') return standing.state;
    return standing.entries.every(({ value }) => isPlainValue(value)) ? undefined : 'not text';
  }
  const reasons = new Map(
    survey
      .standingsIn(file)
      .flatMap((standing) => standing.entries.map(({ key }) => [key, reasonToLeave(standing)] as const)),
  );
  const groups = groupBy(new Map(entriesOf(file).map((entry) => [entry.key, entry])).values(), ({ key }) =>
    reasons.get(key),
  );
  const leftOut = [...groups].flatMap(([reason, some]) =>
    reason ? { file: file.file, reason, keys: some.map(({ key }) => key) } : [],
  );
  const entries = groups.get(undefined) ?? [];
  if (!entries.length) return { released: undefined, leftOut };

  const formats = syntaxOfFile(file).readsPlaceholders ? ownFormats(entries, Originals.of(source)) : [];
  const relative = path
    .relative(file.index.folder.path, file.file)
    .replace(/\.[^.]+$/, formats.length ? '.arb' : '.json');
  const values = entries.map(({ key, path: steps = [key], value }) => ({ path: steps, value }));
  const content = `${JSON.stringify(nest([...values, ...formats]), null, 1)}\n`;
  return {
    released: { name: file.name, locale: file.locale, relative, content, texts: { file, source, entries } },
    leftOut,
  };
}

/** ARB's `@key` for each text whose placeholders write a value in another way than the source's do. */
function ownFormats(entries: Entry[], originals: Originals): PathValue[] {
  return entries.flatMap(({ key, placeholders = {} }) => {
    const inSource = originals.entryFor(key)?.placeholders ?? {};
    const own = Object.entries(placeholders).filter(
      ([name, placeholder]) =>
        (placeholder.format ?? inSource[name]?.format) && !isDeepStrictEqual(placeholder, inSource[name]),
    );
    return own.length ? { path: [`@${key}`], value: { placeholders: Object.fromEntries(own) } } : [];
  });
}

/** The translated files of other kinds that `getLocalizedFile` finds, such as `Help_fr.html`. */
export function releasedLocalizedFiles({ others, indexes }: Inventory): (ReleasedFile & { file: string })[] {
  const index = indexes.get(undefined)!;
  const { folder, consumer } = index;
  const relatives = others
    .filter((file) => !isInUnknownFormat(file) && !isBuiltInFormat(formatOfFile(file).name))
    .map((file) => path.relative(folder.path, file).replaceAll(path.sep, '/'));
  return [...index.readNames(relatives)].flatMap(([relative, { baseName, locale }]) => {
    const file = path.join(folder.path, relative);
    const isTranslation = locale.language !== '' && !locale.equals(consumer.manifest.rootLocale);
    const isFound =
      isTranslation && index.find({ baseName, brand: '', locale }, [path.extname(file).slice(1)])?.file === file;
    return isFound && usesService(consumer, serviceOf(baseName))
      ? { name: baseName, locale, relative, file, content: fs.readFileSync(file) }
      : [];
  });
}
