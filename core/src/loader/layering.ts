import type { Layer } from '../bundle/layer.js';
import { LayeredBundle, type ResourceBundle } from '../bundle/resource-bundle.js';
import { Stack, type StackSettings } from '../bundle/stack.js';
import { Locale, type LocaleInput } from '../locale/locale.js';
import { conventionsOf } from '../message/conventions.js';
import { pseudoTranslator } from '../message/pseudo.js';
import { type Found, narrow } from './search.js';

/**
 * Makes a bundle of what a search found. Numbers and dates follow `asked`. `share` may return an equal stack that
 * exists already.
 */
export function toBundle(
  baseName: string,
  asked: LocaleInput,
  found: Found<Layer>,
  settings: StackSettings,
  share = (create: () => Stack): Stack => create(),
): ResourceBundle {
  const conventions = conventionsOf(asked, settings, settings.rootLocale);
  const locale = Locale.parse(asked);
  const translate = pseudoTranslator(locale);

  const build = (
    { layers, locales: [first, ...others] }: Found<Layer>,
    stack: Stack,
    locale = first,
  ): ResourceBundle => {
    let made: ResourceBundle | undefined;
    const parent = (): ResourceBundle | undefined => {
      const rest = narrow(
        layers.filter((layer) => !layer.locale.equals(locale)),
        locale === first ? others : [first!, ...others],
        (layer) => layer.table(),
      );
      return rest && build(rest, new Stack(rest.layers, settings));
    };
    return new LayeredBundle({ baseName, locale }, { stack, conventions, parent: () => (made ??= parent()) });
  };
  if (!translate)
    return build(
      found,
      share(() => new Stack(found.layers, settings)),
    );
  return build(
    found,
    new Stack(
      found.layers.map((layer) => translated(layer, translate)),
      settings,
    ),
    locale,
  );
}

function translated(layer: Layer, translate: (text: string) => string): Layer {
  const convert = (value: unknown): unknown =>
    typeof value === 'string' ? translate(value) : Array.isArray(value) ? value.map(convert) : value;
  return {
    ...layer,
    table() {
      const table = layer.table();
      return table && { get: (key) => convert(table.get(key)), keys: () => table.keys() };
    },
  };
}
