import { destinationOf } from '../../node/disk/atomic-write.js';
import { path } from '../../node/disk/node.js';
import { findPackageRoot } from '../../node/disk/package-root.js';
import { ResourceFolder } from '../../node/disk/resource-folder.js';
import type { Manifest } from '../../node/packages/manifest.js';
import { isConsumer, type Package, readPackage } from '../../node/packages/package.js';
import { script } from '../../portable/formats/module/format.js';
import { formatOfFile } from '../../portable/formats/table.js';
import { namesLocale } from '../../portable/locale/languages.js';
import { Locale } from '../../portable/locale/locale.js';
import { isBranding } from '../../portable/locale/suffixes.js';
import type { SyntaxName } from '../../portable/message/syntax/syntax.js';
import { DEFAULT_SYNTAX } from '../../portable/message/syntax/table.js';
import { serviceOf } from '../../portable/naming/base-names.js';
import { detectTemplate } from '../../portable/naming/detect-layout.js';
import { UsageFailure } from '../output/failure.js';
import { guessesIn, hasJavaNames } from '../project/brandings.js';
import type { BundleFile } from '../project/bundle-file.js';
import { entriesOf, faultOf } from '../project/contents.js';
import { withoutDataPaths } from '../project/data-files.js';
import { isBundleFile } from '../project/file-kinds.js';
import { type Inventory, takeInventory } from '../project/inventory.js';
import { sharedPart, sourceOf, type Sources, sourcesAmong } from '../project/source-text.js';
import { Originals } from '../texts/originals.js';
import type { SyntaxChoice } from './choose-syntax.js';
import { refuseLists } from './lists.js';
import { type SourceLanguage, sourceLanguageOf } from './source-language.js';
import { detectSyntax } from './syntax-report.js';
import { detectValueField } from './value-field.js';
import { vsCodeTemplateOf } from './vs-code.js';

/** How a folder of files is to be read. Each field that the user leaves out is detected. */
export interface Decisions {
  bundleName?: string;
  rootLocale?: Locale;
  syntax?: SyntaxName;
  empty?: Manifest['empty'];
  encoding?: string;
  valueField?: Manifest['valueField'];
}

export interface DetectOptions extends Decisions {
  /** What base names start with, where the paths do not spell them whole. */
  prefix?: string;
  /** What the package's manifest has already. */
  pluralForms?: Manifest['pluralForms'] | undefined;
  brandings?: Manifest['brandings'];
  /** Files for which this is false say nothing of the layout. */
  isInput?(file: string): boolean;
}

/** A folder of files, seen as a consumer whose resources it is. */
export interface Detected {
  package: Package;
  inventory: Inventory;
  /** How the syntax was told. It is `undefined` if a flag or a manifest named it. */
  choice?: SyntaxChoice | undefined;
  /** How the source language was told. */
  source?: SourceLanguage;
}

/** The start of a package's base names: `acme.ui` for `@acme/ui`. */
export const prefixOf = (packageName: string): string =>
  packageName
    .split(/[^\w-]+/)
    .filter(Boolean)
    .join('.') || 'app';

/** Reads a folder by the manifest of the package around it, if that describes the folder, or else by detection. */
export function readFolder(folder: string, options: DetectOptions): Detected {
  const root = findPackageRoot(folder);
  const around = root ? readPackage(root) : undefined;
  const resources = around && path.join(around.directory, around.manifest.resources);
  const isDescribed = around && isConsumer(around) && resources && destinationOf(resources) === folder;
  if (!isDescribed) return detect(folder, options);
  const { manifest } = around;
  if ((manifest.bundleName === '{name}' && !manifest.syntax) || options.bundleName)
    return detect(folder, {
      ...options,
      syntax: options.syntax ?? manifest.syntax,
      pluralForms: manifest.pluralForms,
      brandings: manifest.brandings,
    });
  const {
    rootLocale = manifest.rootLocale,
    syntax = manifest.syntax,
    empty = manifest.empty,
    encoding = manifest.encoding,
    valueField = manifest.valueField,
  } = options;
  return asConsumer(folder, { ...manifest, provides: [], rootLocale, syntax, empty, encoding, valueField });
}

export function detect(folder: string, options: DetectOptions): Detected {
  const { prefix, pluralForms, encoding, brandings } = options;
  const bundleName =
    options.bundleName ??
    templateOf(bundlePaths(folder).filter((file) => options.isInput?.(path.join(folder, file)) ?? true));
  refuseLists(folder);
  const isJava = bundleName === '{name}';
  const uses =
    isJava || !prefix || bundleName === '{baseName}.{locale}'
      ? []
      : [bundleName.includes('{simpleName}') ? `${prefix}.*` : serviceOf(`${prefix}.Messages`)];
  const plain = { bundleName, uses, encoding, brandings };
  const valueField =
    options.valueField ?? detectValueField(asConsumer(folder, { ...plain, rootLocale: NO_FILE }).inventory.files);
  const draft = { ...plain, valueField };

  // With a source language that no file has, every file is read as a translation.
  const source =
    options.rootLocale || isJava
      ? { locale: options.rootLocale }
      : sourceLanguageOf(asConsumer(folder, { ...draft, rootLocale: NO_FILE }).inventory.files, folder);
  const rootLocale = source.locale;
  const located = { ...draft, ...(rootLocale && { rootLocale }) };
  const { package: pack, inventory } = asConsumer(folder, located);
  const sources = sourcesAmong(inventory.files, pack.manifest.rootLocale);
  const choice = options.syntax ? undefined : detectSyntax(pack, inventory.files);
  const syntax = options.syntax ?? choice?.syntax;
  const empty = options.empty ?? (!isJava && hasUntranslated(inventory.files, sources) ? 'missing' : 'value');
  return syntax === DEFAULT_SYNTAX && empty === 'value'
    ? { package: pack, inventory, choice, source }
    : { ...asConsumer(folder, { ...located, syntax, empty, ...(pluralForms && { pluralForms }) }), choice, source };
}

/**
 * The brandings to declare for a folder, or `undefined` if no name could be one. A branding rewords some of a bundle's
 * texts. Java's names have them by custom, and elsewhere a file with a key of its own is a bundle.
 */
export function brandingsIn({ package: { manifest }, inventory: { files } }: Detected): string[] | undefined {
  const guesses = guessesIn(files, sourcesAmong(files, manifest.rootLocale));
  const likely = guesses.filter(({ file, family, isBranding }) =>
    hasJavaNames(file) ? isBranding : sharedPart(file, family) === 1,
  );
  const names = likely.map(({ branding }) => branding).filter((name) => isBranding(name) && !namesLocale(name));
  return guesses.length ? [...new Set(names)].sort() : undefined;
}

export const withBrandings = ({ package: pack }: Detected, brandings: string[]): Detected =>
  asConsumer(pack.directory, { ...pack.manifest, brandings });

function templateOf(paths: string[]): string {
  const ofVsCode = vsCodeTemplateOf(paths);
  if (ofVsCode) return ofVsCode;
  const detected = detectTemplate(paths);
  if ('template' in detected) return detected.template;
  throw new UsageFailure(`The layout is ambiguous: ${detected.ambiguity}. Choose one with --bundle-name.`);
}

/** ISO 639's code for "no language". */
const NO_FILE = Locale.of('zxx');

function asConsumer(folder: string, fields: Partial<Manifest>): Detected {
  const plain = readPackage(folder, '{}');
  const manifest = { ...plain.manifest, ...fields, resources: '.' };
  // Modules are run only where their paths have marked them as bundles.
  const pack = { ...plain, manifest, declared: manifest.bundleName !== '{name}' && !dataPaths(folder).length };
  return { package: pack, inventory: takeInventory(pack, { own: true }) };
}

const filesIn = (folder: string): string[] => new ResourceFolder(folder, '.', false).files().toSorted();

const dataPaths = (folder: string): string[] =>
  withoutDataPaths(
    filesIn(folder).filter((file) => formatOfFile(file) !== script && isBundleFile(path.join(folder, file), false)),
    () => filesIn(folder).some((file) => formatOfFile(file) === script),
  );

export function bundlePaths(folder: string): string[] {
  const data = dataPaths(folder);
  return data.length ? data : filesIn(folder).filter((file) => formatOfFile(file) === script);
}

/** Translation platforms write an empty text, or an empty file, for what is still to do. */
function hasUntranslated(files: BundleFile[], sources: Sources): boolean {
  return files.some((file) => {
    const source = sourceOf(file.name, sources);
    if (!source || source === file || faultOf(source) || faultOf(file) || file.format.listsSourceTexts) return false;
    const entries = entriesOf(file);
    return (
      !entries.length || entries.some(({ key, value }) => value === '' && Originals.of(source).entryFor(key)?.value)
    );
  });
}
