// Writes a page's index and chunks as modules.
import type { SuppliedLayer } from '../../node/layers/layer.js';
import { groupBy, once, remembered } from '../../portable/base/values.js';
import type { Excerpt } from '../../portable/bundle/layer.js';
import { GENERATED, INTERNAL_ENTRY } from '../output/generated.js';
import { jsonCode, quote } from '../output/literal.js';
import type { Project } from '../project/project.js';
import type { Collected } from './collect.js';
import { forgetTranslations, placeOfLayer, textsCode } from './layer-code.js';
import { chunkLayerOf, linesCode } from './lines.js';
import { type PagePlan, planPage } from './page-plan.js';

/** How the generated modules name what they import. */
export interface Specifiers {
  /** The module that exports a function of the library. */
  runtime: string;
  /** @param file Such as `dates.js`. */
  feature(file: string): string;
  chunk(id: string): string;
}

/** Where an application finds the library. */
export const INSTALLED: Omit<Specifiers, 'chunk'> = {
  runtime: INTERNAL_ENTRY,
  feature: (file) => `${INTERNAL_ENTRY}/${file.replace(/\.js$/, '')}`,
};

/** The code for an object with a function that imports each of some modules. */
export const importsCode = (names: string[], specifierOf: (name: string) => string): string =>
  `{\n${names.map((each) => `  ${quote(each)}: () => import(${quote(specifierOf(each))}),\n`).join('')}}`;

/** The modules of one build. */
export class PageModules {
  readonly #collected: Collected;
  readonly #plan: PagePlan;
  readonly #whole = once(() => this.#plan.wholeChunks());
  readonly #common = once(() => this.#plan.commonFeatures());
  /** The code of each chunk, with the features that it needs. */
  readonly #written = new Map<string, { code: string; features: string[] }>();
  readonly #layersByLocale: Map<string, SuppliedLayer[]>;
  /** The locales whose layers the last chunk has read. */
  #open = new Set<string>();

  constructor(collected: Collected, separate?: readonly string[]) {
    this.#collected = collected;
    this.#plan = planPage(collected.families, collected.settings, separate);
    this.#layersByLocale = groupBy(
      collected.families.flatMap(({ layers }) => layers),
      ({ locale }) => String(locale),
    );
  }

  /** With `whole`, the list also has the chunks that only `loadBundle` reads. */
  ids(whole: boolean): string[] {
    return [...this.#plan.chunks.keys(), ...(whole ? this.#whole().keys() : [])];
  }

  /** The features that a page may load. */
  features(whole: boolean): string[] {
    return [...new Set([...this.#common(), ...this.ids(whole).flatMap((id) => this.#chunk(id).features), 'pseudo.js'])];
  }

  /** The module that gives `getBundle` its text. */
  register(specifiers: Specifiers): string {
    return this.#entry('registerPage', (call) => `${call};`, specifiers, false);
  }

  /** Under a dev server, the same module for the first text and for that of each edit. It exports the promise of the change. */
  editable(specifiers: Specifiers): string {
    return this.#entry('registerEditable', (call) => `export const registered = ${call};`, specifiers, false);
  }

  /** The module that exports `loadBundle`. */
  index(specifiers: Specifiers): string {
    const errors = `export { Locale, LocalepackError, MissingResourceError } from ${quote(specifiers.runtime)};`;
    return this.#entry(
      'openCatalog',
      (call) => `${errors}\nexport const { loadBundle, availableLocales } = ${call};`,
      specifiers,
      true,
    );
  }

  /** The code of a chunk. One that an edit has just removed is empty. */
  chunk(id: string): string {
    return this.#chunk(id).code;
  }

  #entry(name: string, statement: (call: string) => string, specifiers: Specifiers, whole: boolean): string {
    const all = this.features(whole);
    // `flatten` shares so much with the page's own code that splitting it off costs about as much as it saves.
    const common = all.filter((file) => this.#common().includes(file) || file === 'flatten.js');
    const lazy = all.filter((file) => !common.includes(file));

    return [
      GENERATED,
      `import { ${name} } from ${quote(specifiers.runtime)};`,
      ...common.map((file) => `import ${quote(specifiers.feature(file))};`),
      statement(
        `${name}(${jsonCode(this.#plan.index)}, ${importsCode(this.ids(whole), specifiers.chunk)}, ${importsCode(lazy, specifiers.feature)})`,
      ),
      '',
    ].join('\n');
  }

  #chunk(id: string): { code: string; features: string[] } {
    return remembered(this.#written, id, () => {
      const { project } = this.#collected;
      const { features = [], bundles = [] } = (this.#plan.chunks.get(id) ?? this.#whole().get(id))?.() ?? {};
      this.#keepOpenOnly(new Set(bundles.flatMap(({ locales }) => locales)));
      const lines = bundles.flatMap(({ baseName, locales, excerpts }) => [
        `{ ${jsonCode({ baseName, locales }).slice(1, -1)}, layers: [`,
        ...excerpts.map((excerpt) => chunkLayerCode(excerpt, baseName, project)),
        '] },',
      ]);
      return {
        features,
        code: [GENERATED, `export default { features: ${jsonCode(features)}, bundles: [`, ...lines, '] };\n'].join(
          '\n',
        ),
      };
    });
  }

  /** Chunks are in the order of their tags, so `de-AT` finds the layers of `de` still open, and need not read them again. */
  #keepOpenOnly(tags: Set<string>): void {
    for (const tag of this.#open) if (!tags.has(tag)) forgetTranslations(this.#layersByLocale.get(tag) ?? []);
    this.#open = tags;
  }
}

/** The code for a `ChunkLayer`, with a comma after it. */
export function chunkLayerCode(excerpt: Excerpt<SuppliedLayer>, baseName: string, project: Project): string {
  const { keys, values, ...place } = chunkLayerOf(excerpt, placeOfLayer(excerpt.layer, project), baseName);
  // This throws the error that names the key.
  const refuse = (): never => textsCode(excerpt.layer, excerpt.keys) as never;
  return `{ ${jsonCode(place).slice(1, -1)},\nkeys: ${linesCode(keys, refuse)},\nvalues: ${linesCode(values, refuse)} },`;
}
