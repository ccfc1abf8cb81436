import { stepsOf } from '../../portable/base/nesting.js';
import { groupBy } from '../../portable/base/values.js';
import type { Table } from '../../portable/bundle/layer.js';
import { likely } from '../../portable/locale/closeness.js';
import { Locale } from '../../portable/locale/locale.js';
import { parentKey } from '../../portable/locale/search-order.js';
import { tableOfTexts } from '../../portable/catalog/catalog.js';
import type { BuiltInLayer, BuiltInPackage } from '../packages/built-in-text.js';
import { type Dialect, dialectOf, type FilesOf } from '../packages/package-index.js';
import type { Package } from '../packages/package.js';
import { RESOURCE } from '../spi/provider.js';
import type { Resource } from '../spi/resource.js';

/** The layers of each package, by provision and name. */
const indexes = new WeakMap<BuiltInPackage, Map<string, BuiltInLayer[]>>();

/** A package's text that a build has put inside the program. It is parsed when a key first reaches it, as a file is. */
export class BuiltInSource {
  readonly id: string;
  readonly package: Package;
  readonly locales = undefined;
  readonly file = undefined;
  readonly dialect: Dialect;
  readonly #provision: number | undefined;

  constructor({ package: pack, provision, consumer }: FilesOf) {
    this.#provision = provision && pack.manifest.provides.indexOf(provision);
    this.id = `built-in ${pack.name} ${this.#provision}`;
    this.package = pack;
    this.dialect = dialectOf(pack, consumer);
  }

  prepare(name: string, locale: Locale): (() => unknown) | undefined {
    const layer = this.#layers(name).find((each) => each.locale.toLowerCase() === parentKey(locale));
    return layer && (() => ({ [RESOURCE]: resourceOf(layer) }));
  }

  /** Only bundles are built in. */
  localizedFile(): undefined {
    return undefined;
  }

  availableLocales(name: string, language?: string): Locale[] {
    const locales = this.#layers(name).map(({ locale }) => Locale.parse(locale));
    return locales.filter((locale) => !language || likely(locale).language === language);
  }

  #layers(name: string): BuiltInLayer[] {
    const builtIn = this.package.builtIn!;
    if (!indexes.has(builtIn))
      indexes.set(
        builtIn,
        groupBy(builtIn.layers, (layer) => `${layer.provision} ${layer.name}`),
      );
    return indexes.get(builtIn)!.get(`${this.#provision} ${name}`) ?? [];
  }
}

const ids = new WeakMap<BuiltInLayer, string>();
let layersSeen = 0;

function resourceOf(layer: BuiltInLayer): Omit<Resource, 'file'> & { file: string | undefined } {
  if (!ids.has(layer)) ids.set(layer, `built-in ${layersSeen++}`);
  function parse(): Table {
    const table = tableOfTexts(layer.texts());
    return {
      get: (key) => table.get(key),
      keys: () => table.keys(),
      path: (key) => (layer.nested ? stepsOf(key) : undefined),
    };
  }
  return { file: layer.file, format: 'built-in', id: ids.get(layer), read: () => '', parse };
}
