import { bytesIfAny, destinationOf, type Files, writeAtomically } from '../../node/disk/atomic-write.js';
import { isInside, realPath, statOf } from '../../node/disk/files.js';
import { fs, path } from '../../node/disk/node.js';
import {
  DEFAULT_RESOURCES,
  DEFAULT_ROOT_LOCALE,
  findPackageRoot,
  readPackageText,
} from '../../node/disk/package-root.js';
import { ResourceFolder } from '../../node/disk/resource-folder.js';
import type { Manifest } from '../../node/packages/manifest.js';
import { type Package, readPackage } from '../../node/packages/package.js';
import { located } from '../../portable/base/errors.js';
import { groupBy, isPlainObject } from '../../portable/base/values.js';
import { markedEncoding } from '../../portable/formats/decode.js';
import { addToJson, replaceInJson } from '../../portable/formats/json/edit.js';
import { parseJson } from '../../portable/formats/json/syntax.js';
import { script } from '../../portable/formats/module/format.js';
import { formatOfFile, TEXT_EXTENSIONS } from '../../portable/formats/table.js';
import { isRoot, Locale, sortedLocales } from '../../portable/locale/locale.js';
import type { SyntaxName } from '../../portable/message/syntax/syntax.js';
import { DEFAULT_SYNTAX, syntaxOf } from '../../portable/message/syntax/table.js';
import { covers, serviceOf } from '../../portable/naming/base-names.js';
import { localizedPaths } from '../../portable/naming/detect-layout.js';
import { Layout } from '../../portable/naming/layout.js';
import { type SyntaxChoice, syntaxOfDependencies } from '../detect/choose-syntax.js';
import {
  brandingsIn,
  bundlePaths,
  type Decisions,
  detect,
  type DetectOptions,
  prefixOf,
  withBrandings,
} from '../detect/detect.js';
import { extensionNotes, topKeyNotes } from '../detect/left-out.js';
import { refuseLists } from '../detect/lists.js';
import { dependenciesAround } from '../detect/surroundings.js';
import { syntaxNotes } from '../detect/syntax-report.js';
import { isVsCodeFile } from '../detect/vs-code.js';
import { Failure, UsageFailure } from '../output/failure.js';
import { shown } from '../output/wording.js';
import { packageJson } from '../output/written-files.js';
import type { BundleFile } from '../project/bundle-file.js';
import { entriesOrNone, faultOf, isUntranslated } from '../project/contents.js';
import type { Inventory } from '../project/inventory.js';
import { fieldsOf } from '../project/manifest-fields.js';
import { publishingNotes } from '../project/publishing.js';
import { scriptMismatchOf } from '../project/scripts.js';
import { sourceOf, sourcesAmong } from '../project/source-text.js';
import { isInUnknownFormat, whyUnread } from '../project/unread.js';
import { reEncode } from '../texts/write/re-encode.js';
import { servicesFor } from './services.js';

export interface InitOptions extends Pick<DetectOptions, keyof Decisions | 'prefix'> {
  force?: boolean;
}

export interface InitResult {
  syntax: SyntaxName;
  /** What told the syntax, in words that follow "going by". It is `null` if nothing did. */
  syntaxEvidence: string | null;
  empty: NonNullable<Manifest['empty']>;
  valueField: string | undefined;
  /** The package.json. */
  file: string;
  /** The first source file of a new project. */
  created: string[];
  resources: string;
  bundleName: string;
  rootLocale: Locale;
  baseNames: string[];
  locales: Locale[];
  unplaced: Inventory['strays'];
  /** What the user has still to see to. */
  notes: string[];
}

const USUAL_PLACES = [
  '',
  'src/',
  'public/',
  'lib/',
  'app/',
  'config/',
  'assets/',
  'src/assets/',
  'public/assets/',
].flatMap((parent) =>
  ['locales', 'locale', 'messages', 'i18n', 'l10n', 'lang', 'translations', 'resources', 'po'].map(
    (name) => parent + name,
  ),
);
const DECIDED_FIELDS = ['uses', 'resources', 'bundleName', 'rootLocale', 'syntax', 'empty', 'valueField', 'encoding'];

/** Writes the manifest for the files in a folder. If there are none, it starts a project with one. */
export async function initProject(given: string | undefined, options: InitOptions): Promise<InitResult> {
  const root = packageAround(path.resolve(given ?? '.'));
  const folder = destinationOf(path.resolve(given ?? usualFolder(root)));
  if (!isInside(root, folder))
    throw new UsageFailure(`${shown(folder)} is outside the package. Run this where its package.json is.`);
  if (statOf(folder)?.isFile()) throw new UsageFailure(`${shown(folder)} is a file. Name the folder that it is in.`);
  const bytes = bytesIfAny(path.join(root, 'package.json'));
  const text =
    readPackageText(root) ?? packageJson({ name: prefixOf(path.basename(root)).toLowerCase(), private: true });
  const pack = readPackage(root, text);
  const json = packageFields(pack, text);
  const prefix = options.prefix ?? prefixOf(pack.name);

  const isNew = !new ResourceFolder(folder, '.', false).files().length;
  // A manifest that names a syntax keeps it, unless the flag names another.
  const named = options.syntax ?? pack.manifest.syntax;
  const { pluralForms, brandings } = pack.manifest;
  const settings = { ...options, syntax: named, pluralForms, brandings };
  const plan = isNew
    ? newProject(pack, folder, prefix, settings)
    : existingFiles(folder, prefix, !json.private, settings);
  const { manifest, created, files, choice, ...found } = plan;
  const resources = path.relative(root, folder).replaceAll(path.sep, '/') || '.';
  const plugins = json.localepack === undefined && json.bin && json.name ? patternsBeside(pack.name) : undefined;
  const fields = {
    uses: manifest.uses,
    resources: resources === DEFAULT_RESOURCES ? undefined : resources,
    ...fieldsOf(manifest),
    ...(named && named === pack.manifest.syntax && { syntax: named }),
    plugins,
  };
  const edited = withManifest(text, json.localepack, fields, pack, options.force);

  const { error } = readPackage(root, edited);
  if (error)
    throw new Failure(`Nothing was written, because the manifest for these files would be wrong: ${error.reason}.`);
  const content = bytes ? reEncode(bytes, text, edited, markedEncoding(bytes) ?? 'utf-8')! : edited;
  writeAtomically([...created, [pack.file, content]], new Map([[pack.file, bytes]]));
  const { bundleName, rootLocale, syntax = DEFAULT_SYNTAX, empty = 'value' } = manifest;
  const notes = [
    ...found.notes,
    ...extensionNotes(root, folder),
    ...(plugins ? [trustNote(pack.name, plugins)] : []),
    ...(await publishingNotes(readPackage(root), [...created.keys(), ...files])),
  ];
  return {
    ...found,
    file: pack.file,
    created: [...created.keys()],
    resources,
    bundleName,
    rootLocale,
    syntax,
    syntaxEvidence: named ? (options.syntax ? '--syntax' : 'the manifest') : (choice?.evidence ?? null),
    empty,
    valueField: manifest.valueField || undefined,
    notes,
  };
}

/** Matches the packs of anyone that are installed beside a command, in any scope or none. */
function patternsBeside(name: string): string[] {
  const up = '../'.repeat(name.split('/').length);
  const pattern = `${name.replace(/^@.*\//, '')}-locale-*`;
  return [up + pattern, `${up}@*/${pattern}`];
}

const trustNote = (name: string, [pattern]: string[]): string =>
  `${name} is a command, so "plugins" lets it use any package named ${path.posix.basename(pattern!)} that is installed beside it. ` +
  'That trusts whoever published such a package: it can change every text, and run code. To take only your own packs, remove "plugins".';

/**
 * The package that is to get the manifest. A package.json with no name counts here, though the loader passes over it
 * until it has a manifest. Only a build folder's `{ "type": "module" }` does not, unless the command runs beside it.
 */
function packageAround(start: string): string {
  const named = findPackageRoot(start);
  const here = realPath(process.cwd());
  for (
    let folder = destinationOf(start);
    folder !== named && folder !== path.dirname(folder);
    folder = path.dirname(folder)
  ) {
    const text = statOf(folder)?.isDirectory() ? readPackageText(folder) : undefined;
    const isMarker = /^\s*\{\s*"type"\s*:\s*"\w+"\s*\}\s*$/.test(text ?? '');
    if (text !== undefined && (folder === here || (!isMarker && (named || isInside(here, folder))))) return folder;
  }
  return named ?? here;
}

function usualFolder(root: string): string {
  const found = USUAL_PLACES.filter(
    (each) => statOf(path.join(root, each))?.isDirectory() && bundlePaths(path.join(root, each)).length,
  );
  if (found.length > 1)
    throw new UsageFailure(`There are several folders that could be meant: ${found.join(', ')}. Name one.`);
  // Starting an empty project beside translations that cannot be read would hide them.
  if (!found.length) for (const each of USUAL_PLACES) refuseUnreadFiles(path.join(root, each));
  if (!found.length && fs.readdirSync(root).some(isVsCodeFile)) return root;
  return path.join(root, found[0] ?? 'locales');
}

const MOST_NAMED = 6;

/** Fails if a folder has files that are named as translations, in a format that localepack does not read. */
function refuseUnreadFiles(folder: string): void {
  refuseLists(folder);
  const paths = new ResourceFolder(folder, '.', false).files().filter(isInUnknownFormat).sort();
  const files = localizedPaths(paths).map((each) => shown(path.join(folder, each)));
  if (!files.length) return;
  const more = files.length > MOST_NAMED ? ` and ${files.length - MOST_NAMED} more` : '';
  throw new Failure(
    `Nothing was written, because ${files.slice(0, MOST_NAMED).join(', ')}${more} cannot be used: ${whyUnread(files[0]!)}. Do so for each file, and run init again.`,
  );
}

function packageFields(pack: Package, text: string): Record<string, unknown> {
  try {
    const json = parseJson(text, 'INVALID_MANIFEST');
    if (!isPlainObject(json)) throw new Error('Expected an object');
    return json;
  } catch (error) {
    throw located(error, 'INVALID_MANIFEST', { file: pack.file });
  }
}

type Plan = Pick<InitResult, 'baseNames' | 'locales' | 'unplaced' | 'notes'> & {
  manifest: Manifest;
  choice: SyntaxChoice | undefined;
  created: Files;
  files: string[];
};

const WEB_FRAMEWORKS =
  /^(react(-dom|-native)?|preact|next|vue|nuxt|svelte|@sveltejs\/kit|solid-js|astro|lit|vite|@angular\/core)$/;

const missingKeyNote = (framework: string): string =>
  `This project uses ${framework}, so the manifest has "missingKey": "key". A key that has no text is then shown as it is, ` +
  'with a warning, and does not take the page down. To have it throw, remove the field.';

function newProject(pack: Package, folder: string, prefix: string, options: InitOptions): Plan {
  const dependencies = dependenciesAround(pack.directory);
  const choice = options.syntax ? undefined : syntaxOfDependencies(dependencies);
  const framework = pack.manifest.missingKey ? undefined : dependencies.find((name) => WEB_FRAMEWORKS.test(name));
  const missingKey = framework ? 'key' : pack.manifest.missingKey;
  const {
    bundleName = '{locale}',
    rootLocale = Locale.of(DEFAULT_ROOT_LOCALE),
    syntax = choice?.syntax,
    empty = 'missing',
    valueField,
    encoding,
  } = options;
  const baseName = `${prefix}.Messages`;
  const layout = new Layout(bundleName, rootLocale);
  const uses = [layout.spellsName ? `${prefix}.*` : serviceOf(baseName)];
  const greeting = `Hello, ${syntaxOf(syntax).placeholder('name')}!`;
  const file = path.join(folder, `${layout.pathOf(baseName, Locale.ROOT)}.json`);
  return {
    manifest: { ...pack.manifest, uses, bundleName, rootLocale, syntax, empty, valueField, encoding, missingKey },
    choice,
    created: new Map([[file, packageJson({ greeting })]]),
    files: [],
    baseNames: [baseName],
    locales: [rootLocale],
    unplaced: [],
    notes: framework ? [missingKeyNote(framework)] : [],
  };
}

function existingFiles(folder: string, prefix: string, isPublishable: boolean, options: DetectOptions): Plan {
  // Code beside the translations, such as an index.js that imports them, is no reason to go on.
  if (bundlePaths(folder).every((file) => formatOfFile(file) === script) && !localizedPaths(bundlePaths(folder)).length)
    refuseUnreadFiles(folder);
  let detected = detect(folder, { ...options, prefix });
  const { choice, source } = detected;
  // Java's base names come from the paths. If those have no folders, another template adds the package's prefix.
  const { files } = detected.inventory;
  const isFlatJava =
    detected.package.manifest.bundleName === '{name}' && files.every(({ name }) => !name.includes('.'));
  if (isFlatJava && files.length && !options.bundleName && (isPublishable || options.prefix)) {
    const { syntax = DEFAULT_SYNTAX, empty = 'value', rootLocale } = detected.package.manifest;
    const prefixed = detect(folder, {
      ...options,
      prefix,
      bundleName: '{simpleName}_{locale}',
      syntax,
      empty,
      rootLocale,
    });
    if (prefixed.inventory.files.length === files.length) detected = prefixed;
  }

  const brandings = options.brandings ?? brandingsIn(detected);
  const {
    inventory,
    package: { manifest },
  } = brandings ? withBrandings(detected, brandings) : detected;
  if (!inventory.files.length) refuseUnreadFiles(folder);
  if (!inventory.files.length)
    throw new UsageFailure(
      `No bundles were found in ${shown(folder)}. localepack reads ${TEXT_EXTENSIONS.join(', ')} and JavaScript files.`,
    );
  const sources = sourcesAmong(inventory.files, manifest.rootLocale);
  const names = inventory.files.map(({ name }) => sourceOf(name, sources)?.name ?? name);
  const baseNames = [...new Set(names)].sort();
  const isCovered = baseNames.every((name) => manifest.uses.some((service) => covers(service, serviceOf(name))));
  const translations = inventory.files.filter((file) => !isRoot(file.locale) && !isUntranslated(file));

  const isInKeys = ({ file }: BundleFile): boolean => Boolean(source?.isInKeys) || file.includes('bundle.l10n.');
  const made = sourcesFromKeys(inventory.files.filter((file) => !sources.has(file.name) && isInKeys(file)));
  const rootless = baseNames.filter((name) => !sources.has(name) && !made.has(name));
  const advice = inventory.files.find(({ format }) => format.adviceWithoutSource)?.format.adviceWithoutSource;
  const hint = advice ? ` ${advice}` : '';
  const notes = [
    ...(choice?.notes ?? []),
    ...(source?.note ? [source.note] : []),
    ...Array.from(
      made.values(),
      ({ file }) =>
        `The keys are the source text, and no file had that. ${shown(file)} now has each key as its own text; add new ones there.`,
    ),
    ...inventory.files.flatMap((file) => {
      const mismatch = scriptMismatchOf(file, sourceOf(file.name, sources));
      return mismatch ? `${shown(file.file)}: ${mismatch}.` : [];
    }),
    ...(brandings && !options.brandings
      ? [
          `Some names end as a branding's would, so the manifest says which are: "brandings": ${JSON.stringify(brandings)}. Correct that if it is wrong.`,
        ]
      : []),
    ...topKeyNotes(inventory.files),
    ...syntaxNotes(detected.package, inventory.files),
    ...(rootless.length
      ? [`There is no file in the source language, ${manifest.rootLocale}, for ${rootless.join(', ')}.${hint}`]
      : []),
    ...(isPublishable && !baseNames.every((name) => name.includes('.'))
      ? ["Another package may have the same base names, and get this one's packs."]
      : []),
    ...inventory.files.flatMap((file) => faultOf(file)?.message ?? []),
  ];
  return {
    manifest: { ...manifest, uses: isCovered ? manifest.uses : servicesFor(baseNames) },
    choice,
    created: new Map(Array.from(made.values(), ({ file, content }) => [file, content])),
    files: inventory.files.map(({ file }) => file),
    baseNames,
    locales: sortedLocales([manifest.rootLocale, ...translations.map(({ locale }) => locale)]),
    unplaced: [...inventory.strays, ...inventory.unread],
    notes,
  };
}

/** The source file of each bundle whose keys are its source text, by the bundle's name. */
function sourcesFromKeys(translations: BundleFile[]): Map<string, { file: string; content: string }> {
  return new Map(
    Array.from(
      groupBy(translations, ({ name }) => name),
      ([name, files]) => {
        const { file: example, index } = files[0]!;
        const keys = files.flatMap(entriesOrNone).map(({ key }) => [key, key]);
        const file = isVsCodeFile(example)
          ? example.replace(/\.[\w-]+\.json$/, '.json')
          : path.join(index.folder.path, `${index.layout.pathOf(name, Locale.ROOT)}.json`);
        return [name, { file, content: packageJson(Object.fromEntries(keys)) }];
      },
    ),
  );
}

/** The text of a package.json with these fields under `localepack`. All else in it stays as it is. */
function withManifest(text: string, present: unknown, fields: object, pack: Package, force = false): string {
  if (present === undefined) return addToJson(text, [{ path: ['localepack'], value: fields }]);
  const old = isPlainObject(present) ? present : {};
  const kept = Object.entries(old).filter(([name]) => !DECIDED_FIELDS.includes(name));
  const merged = JSON.parse(JSON.stringify({ ...fields, ...Object.fromEntries(kept) })) as Record<string, unknown>;
  const differs = (name: string): boolean => JSON.stringify(old[name]) !== JSON.stringify(merged[name]);
  if (!DECIDED_FIELDS.some(differs)) return text;
  if (!force && DECIDED_FIELDS.some((name) => name in old))
    throw new Failure(
      `${shown(pack.file)} has a manifest already, with another "${DECIDED_FIELDS.find(differs)}". Use --force to replace it.`,
    );
  return replaceInJson(text, ['localepack'], merged);
}
