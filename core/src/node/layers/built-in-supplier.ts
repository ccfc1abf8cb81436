import { stepsOf } from '../../portable/base/nesting.js';
import { groupBy, remembered } from '../../portable/base/values.js';
import type { Table } from '../../portable/bundle/layer.js';
import { tableOfTexts } from '../../portable/catalog/catalog.js';
import { Locale } from '../../portable/locale/locale.js';
import { parentKey } from '../../portable/locale/search-order.js';
import type { BundleName } from '../../portable/naming/base-names.js';
import type { BuiltInLayer, BuiltInPackage } from '../packages/built-in-text.js';
import { unpackTexts } from '../packages/packed-texts.js';
import type { Owner } from '../packages/text-rules.js';
import type { Resource } from '../spi/resource.js';
import { type Answer, type Ask, inLanguage, type Supplier } from './supplier.js';

/** The layers of each package, by provision and name. */
const indexes = new WeakMap<BuiltInPackage, Map<string, BuiltInLayer[]>>();

/** A package's text that a build has put inside the program. It is parsed when a key first reaches it, as a file is. */
export class BuiltInSupplier implements Supplier {
  readonly id: string;
  readonly #provision: number | undefined;
  readonly #layers: Map<string, BuiltInLayer[]>;

  constructor(
    readonly owner: Owner,
    builtIn: BuiltInPackage,
  ) {
    const { package: pack, provision } = owner;
    this.#provision = provision && pack.manifest.provides.indexOf(provision);
    this.id = `built-in ${pack.name} ${this.#provision}`;
    this.#layers = remembered(indexes, builtIn, () =>
      groupBy(builtIn.layers, (layer) => `${layer.provision} ${layer.name}`),
    );
  }

  open({ baseName, brand, locale }: BundleName): Ask<Answer> | undefined {
    const layer = this.#layersOf(baseName + brand).find((each) => each.locale.toLowerCase() === parentKey(locale));
    return layer && (() => ({ kind: 'file', resource: resourceOf(layer) }));
  }

  availableLocales(baseName: string, brand: string, language?: string): Locale[] {
    return inLanguage(
      this.#layersOf(baseName + brand).map(({ locale }) => Locale.parse(locale)),
      language,
    );
  }

  #layersOf(name: string): BuiltInLayer[] {
    return this.#layers.get(`${this.#provision} ${name}`) ?? [];
  }
}

const ids = new WeakMap<BuiltInLayer, string>();
let layersSeen = 0;

export function tableOfBuiltIn(layer: BuiltInLayer): Table {
  const texts = layer.texts();
  const table = 'packed' in texts ? unpackTexts(texts) : tableOfTexts(texts);
  return {
    get: (key) => table.get(key),
    keys: () => table.keys(),
    path: (key) => (layer.nested ? stepsOf(key) : undefined),
    rules: layer.rules,
    untranslated: () => layer.untranslated ?? [],
  };
}

function resourceOf(layer: BuiltInLayer): Resource {
  const id = remembered(ids, layer, () => `built-in ${layersSeen++}`);
  return { file: layer.file, format: 'built-in', id, read: () => '', parse: () => tableOfBuiltIn(layer) };
}
