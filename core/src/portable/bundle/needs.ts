// Learns which features some texts need, by parsing them and noting what was asked for. `flatten` is asked for only where
// it would change the result, and then goes into the page's own code.
import type { Locale } from '../locale/locale.js';
import { mayHaveTags } from '../message/compile/rich.js';
import { type FeatureName, survey } from '../message/features.js';
import { hasMasks } from '../message/masks.js';
import { grammarOf, isMessage } from '../message/syntax/parse.js';
import { plainArgumentsOf } from '../message/syntax/plain-arguments.js';
import { unlessMalformed } from '../message/syntax/spans.js';
import { syntaxOf } from '../message/syntax/table.js';
import { correctionsFor } from './flatten.js';
import { type Excerpt, type Layer, textsOf } from './layer.js';
import { hasGaps } from './lists.js';
import { textsIn } from './rewritten.js';

/**
 * The features that a page needs to show some texts. The parsers themselves tell, by asking for them.
 * @param layers All the layers that the texts are among, with the source text last.
 */
export function featuresOf(
  excerpts: Excerpt[],
  layers: readonly Layer[],
  { compat, rootLocale }: { compat?: 'jdk' | undefined; rootLocale: Locale },
): FeatureName[] {
  const asked = (survey.asked = new Set());
  try {
    if (compat) asked.add('exact');
    for (const { layer, keys } of excerpts) {
      const grammar = grammarOf(layer.syntax, compat);
      const texts = textsOf(layer, rootLocale, layers);
      const tried = new Set<string | undefined>();
      for (const key of keys) {
        const value = texts.get(key);
        if (hasGaps(value)) asked.add('gaps');
        if (isMessage(value, texts.rules) && typeof value !== 'string') asked.add('plural-lists');
        for (const text of textsIn(value)) {
          if (mayHaveTags(text)) asked.add('tags');
          if (hasMasks(text)) asked.add('masks');
          // Only an argument can have a type or a style.
          if (!text.includes('{')) continue;
          const plain = plainArgumentsOf(text, syntaxOf(layer.syntax, compat));
          if (plain === undefined || !tried.has(plain)) unlessMalformed(() => grammar.parse(text, { texts, key }));
          tried.add(plain);
        }
      }
    }
    if (needsFlattening(excerpts, rootLocale, compat)) asked.add('flatten');
    return [...asked].sort();
  } finally {
    survey.asked = undefined;
  }
}

/** A syntax with forms always does, since the reader's language may need forms that no layer has. */
function needsFlattening(excerpts: Excerpt[], rootLocale: Locale, compat: 'jdk' | undefined): boolean {
  if (excerpts.some(({ layer }) => grammarOf(layer.syntax).forms)) return true;
  if (excerpts.length < 2) return false;
  const layers = excerpts.map(({ layer, keys }): Layer => {
    const table = layer.table()!;
    const shown = new Set(keys);
    const get = (key: string): unknown => (shown.has(key) ? table.get(key) : undefined);
    return {
      locale: layer.locale,
      syntax: layer.syntax,
      rules: () => layer.rules?.(),
      table: () => ({ get, keys: () => keys }),
    };
  });
  return correctionsFor(layers, { rootLocale, compat, reader: rootLocale, nested: true }).size > 0;
}
