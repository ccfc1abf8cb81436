import type { Locale } from '../locale/locale.js';
import { mayHaveTags } from '../message/compile/rich.js';
import { type FeatureName, survey } from '../message/features.js';
import { hasMasks } from '../message/masks.js';
import { grammarOf, isMessage } from '../message/syntax/parse.js';
import { plainArgumentsOf } from '../message/syntax/plain-arguments.js';
import { unlessMalformed } from '../message/syntax/spans.js';
import { syntaxOf } from '../message/syntax/table.js';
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
    return [...asked].sort();
  } finally {
    survey.asked = undefined;
  }
}
