import { LocalepackError } from '../base/errors.js';
import { isInside } from '../disk/files.js';
import { path } from '../disk/node.js';
import { Lookup } from '../loader/lookup.js';
import { type BundleLoaderOptions, checkOptions } from '../loader/options.js';
import { Resolver } from '../loader/resolver.js';
import type { Family } from '../loader/snapshot.js';
import type { SourceLayer } from '../loader/source-layer.js';
import { CodeSource } from '../loader/sources.js';
import { distinctLocales, Locale, tryParseLocale } from '../locale/locale.js';
import { brandSuffixes } from '../locale/suffixes.js';
import type { CompiledFamily } from '../lookup/catalog.js';
import { type FormatOptions, formatOptionsOf } from '../message/format-options.js';
import { type Grammar, grammarOf } from '../message/grammar.js';
import type { Part } from '../message/tree.js';
import { partsOf } from '../project/contents.js';
import { GENERATED } from '../project/generated.js';
import { Project } from '../project/project.js';
import { literal, quote } from './literal.js';

export interface CompileOptions extends Pick<
  BundleLoaderOptions,
  'branding' | 'fallbackLocale' | keyof FormatOptions | 'strict' | 'onWarning' | 'container'
> {
  /** Folders of libraries with bundles that the application does not depend on directly. */
  libraries?: readonly string[];
}

/** How the generated modules name each other. */
export interface Specifiers {
  runtime: string;
  styles: string;
  chunk(tag: string): string;
}

export interface Compilation {
  index: string;
  /** The source of each locale's module, by tag. */
  chunks: Map<string, string>;
  /** The files that it was made from. */
  files: string[];
  consumers: string[];
  /** The resources folders of every package. */
  resources: string[];
}

/** The folder of the browser build, which is beside the library. */
export const BROWSER_BUILD = path.join(__dirname, 'browser');

/** Turns everything that a project has installed into ES modules, one for each locale. */
export async function compileProject(
  folder: string,
  options: CompileOptions,
  specifiers: Specifiers,
): Promise<Compilation> {
  checkOptions(options);
  const project = new Project(folder, options.libraries);
  const [missing] = project.missingLocales();
  if (missing) throw missing;
  const families: CompiledFamily[] = [];
  const byLocale = new Map<string, SourceLayer[]>();

  for (const consumer of project.consumers) {
    const resolver = new Resolver({
      ...options,
      module: consumer.directory,
      application: project.application.directory,
    });
    const snapshot = resolver.snapshot();
    const baseNames = project.baseNames(consumer);
    // The files of the chosen branding are layers of their family, not a family of their own.
    const branded = new Set(options.branding ? baseNames.map((name) => `${name}_${options.branding}`) : []);
    for (const baseName of baseNames.filter((name) => !branded.has(name))) {
      const lookup = new Lookup(snapshot, baseName, Infinity, true);
      requireCompilable(lookup.family);
      const available = resolver.availableLocales(lookup);
      const layers = await allLayers(resolver, lookup, available, options.branding);
      if (!layers.length) continue;
      if (families.some((family) => family.baseName === baseName))
        throw notCompilable(`Two packages have the base name ${baseName}`, consumer.name);
      const parents = Object.fromEntries(
        Array.from(consumer.manifest.parents, ([tag, parent]) => [tag, String(parent)]),
      );
      families.push({
        baseName,
        rootLocale: `${consumer.manifest.rootLocale}`,
        parents,
        available: available.map(String),
      });
      for (const layer of layers) byLocale.set(`${layer.locale}`, [...(byLocale.get(`${layer.locale}`) ?? []), layer]);
    }
  }
  if (!families.length)
    throw notCompilable("No bundles were found; run this in the application's folder", project.application.name);

  const locales = [...byLocale].sort(([a], [b]) => (a < b ? -1 : 1));
  const { branding, fallbackLocale } = options;
  const settings = {
    branding,
    ...formatOptionsOf(options),
    fallbackLocale:
      fallbackLocale === undefined || fallbackLocale === null ? fallbackLocale : `${Locale.parse(fallbackLocale)}`,
    families,
  };
  const index = [
    GENERATED,
    `import { openCatalog } from ${quote(specifiers.runtime)};`,
    `export { Locale, LocalepackError, MissingResourceError } from ${quote(specifiers.runtime)};`,
    'export const { loadBundle, availableLocales } = openCatalog({',
    `  ...${JSON.stringify(settings).replaceAll('<', '\\u003c')},`,
    '  chunks: [',
    ...locales.map(
      ([tag, layers]) =>
        `    { tag: ${quote(tag)}, names: [${namesOf(layers).map(quote).join(', ')}], load: () => import(${quote(specifiers.chunk(tag))}) },`,
    ),
    '  ],',
    '});\n',
  ];
  return {
    index: index.join('\n'),
    chunks: new Map(locales.map(([tag, layers]) => [tag, chunkSource(layers, project, options, specifiers)])),
    files: [
      ...project.packages.map((pack) => pack.file),
      ...locales.flatMap(([, layers]) => layers.flatMap((layer) => layer.file ?? [])),
    ],
    consumers: project.consumers.map((consumer) => consumer.directory),
    resources: project.packages.map(({ directory, manifest }) => path.join(directory, manifest.resources)),
  };
}

const namesOf = (layers: SourceLayer[]): string[] => [...new Set(layers.map((layer) => layer.name))];

const notCompilable = (reason: string, owner: string | undefined, file?: string): LocalepackError =>
  new LocalepackError('NOT_COMPILABLE', reason, { package: owner, file });

/** Locales that a search finds though `availableLocales` is in doubt of them, such as `Messages_war` and `Messages__US`. */
const writtenLocales = (suffixes: string[]): Locale[] =>
  suffixes.flatMap((suffix) => tryParseLocale(suffix) ?? []).filter(({ language }) => language.length <= 3);

/** Refuses a family that needs code at run time, and loads its providers. */
function requireCompilable({ baseName, sources, control }: Family): void {
  const unlisted = sources.find((source) => source instanceof CodeSource && !source.locales);
  if (unlisted) {
    throw notCompilable(
      `Its provider of ${baseName} lists no locales; add "locales" to its entry in "provides"`,
      unlisted.package.name,
      unlisted.package.file,
    );
  }
  if (control.getCandidateLocales ?? control.getFallbackLocale) {
    throw notCompilable(
      `A control changes the order of the search for ${baseName}, and cannot run in a browser`,
      undefined,
    );
  }
  // A server would try again; a build would ship without the language.
  for (const source of sources) if (source instanceof CodeSource) source.provider();
}

async function allLayers(
  resolver: Resolver,
  lookup: Lookup,
  available: Locale[],
  branding: string | undefined,
): Promise<SourceLayer[]> {
  const { baseName, sources } = lookup.family;
  const written = sources.flatMap((source) =>
    source instanceof CodeSource ? [] : writtenLocales(source.folder.suffixes(baseName)),
  );
  const locales = distinctLocales([Locale.ROOT, ...available, ...written]);
  const slots = brandSuffixes(branding).flatMap((brand) => locales.map((locale) => [brand, locale] as const));
  const layers = await lookup.settle(() =>
    slots.flatMap(([brand, locale]) => resolver.layersAt(lookup, brand, locale)),
  );
  if (lookup.failures.length) throw lookup.failures[0];
  return layers.filter((layer) => layer.isUsable());
}

function chunkSource(
  layers: SourceLayer[],
  project: Project,
  { compat }: CompileOptions,
  specifiers: Specifiers,
): string {
  let needsStyles = false;
  const layerSource = (layer: SourceLayer): string[] => {
    const table = layer.table()!;
    const entries = Array.from(table.keys(), (key) => {
      const value = table.get(key);
      needsStyles ||= typeof value === 'string' && hasCustomStyle(value, grammarOf(layer.syntax, compat));
      const refuse = (what: string): never => {
        throw notCompilable(
          `The value of "${key}" is or holds ${what}; only data can be compiled`,
          layer.package,
          layer.file,
        );
      };
      return `    [${quote(key)}, ${literal(value, refuse)}],`;
    });
    const syntax = layer.syntax === 'java' ? '' : `, syntax: ${quote(layer.syntax!)}`;
    const head = `name: ${quote(layer.name)}, package: ${quote(layer.package!)}, file: ${publicPath(layer, project)}${syntax}`;
    return [`  { ${head}, entries: [`, ...entries, '  ] },'];
  };
  const body = layers.flatMap(layerSource);
  return [
    GENERATED,
    ...(needsStyles ? [`import ${quote(specifiers.styles)};`] : []),
    'export default [',
    ...body,
    '];\n',
  ].join('\n');
}

/** A file's path within its package: the build machine's folders are nobody else's business. */
function publicPath({ file, package: owner }: SourceLayer, project: Project): string {
  if (!file) return 'undefined';
  const directory = project.packages.find((pack) => pack.name === owner)?.directory;
  const relative = !path.isAbsolute(file)
    ? file
    : directory && isInside(directory, file)
      ? path.relative(directory, file)
      : path.basename(file);
  return quote(relative.replaceAll(path.sep, '/'));
}

function hasCustomStyle(pattern: string, grammar: Grammar): boolean {
  const isCustom = (part: Part): boolean => {
    if ((part.type !== 'date' && part.type !== 'number') || !part.style || grammar === 'i18next') return false;
    const isPattern = part.type === 'date' ? Array.isArray(part.style) : !('options' in part.style);
    return isPattern || /^\s*(::|compact_)/i.test(part.written ?? '');
  };
  return pattern.includes(',') && (partsOf(pattern, grammar) ?? []).some(isCustom);
}
