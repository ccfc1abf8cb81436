import { once } from '../base/values.js';
import type { Layer } from '../bundle/layer.js';
import { LayeredBundle, type LayeredOptions, type ResourceBundle } from '../bundle/resource-bundle.js';
import { Stack, type StackSettings } from '../bundle/stack.js';
import type { Keywords } from '../locale/keywords.js';
import { isPseudoLocale } from '../locale/locale.js';
import { feature } from '../message/features.js';
import { conventionsOf } from '../message/intl/conventions.js';
import { grammarOf } from '../message/syntax/parse.js';
import { type Found, type Layers, narrow } from './found.js';

/** What a bundle may have in common with others. */
export interface Surroundings extends Pick<LayeredOptions, 'sibling'> {
  /** May return an equal stack that exists already, in place of calling `create`. */
  share?(create: () => Stack): Stack;
}

/** Makes a bundle of what a search found. `keywords` are those of the tag that was asked for. */
export function toBundle(
  baseName: string,
  keywords: Keywords,
  found: Found<Layer>,
  settings: StackSettings,
  { share = (create) => create(), sibling }: Surroundings = {},
): ResourceBundle {
  const conventions = conventionsOf(found.asked, { ...settings, keywords }, settings.rootLocale);

  /** The parent has the layers of the later candidates, and is built when it is first asked for. */
  function chain({ layers, locales: [locale, ...later] }: Layers<Layer>, stack: Stack): ResourceBundle {
    const parent = once(() => {
      const inherited = layers.filter((layer) => !layer.locale.equals(locale));
      const rest = narrow(inherited, later, (layer) => layer.table());
      return rest && chain(rest, new Stack(rest.layers, settings));
    });
    return new LayeredBundle({ baseName, locale }, { stack, conventions, parent, sibling });
  }

  const locale = found.asked;
  if (isPseudoLocale(locale)) {
    // A pseudo-locale is one more candidate, before those of the source text that it is made from.
    const layers = found.layers.map((layer) => feature('pseudo')(layer, locale, grammarOf(layer.syntax)));
    return chain({ layers: found.layers, locales: [locale, ...found.locales] }, new Stack(layers, settings));
  }
  return chain(
    found,
    share(() => new Stack(found.layers, settings)),
  );
}
