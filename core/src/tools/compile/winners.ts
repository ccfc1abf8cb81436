import type { SuppliedLayer } from '../../node/loader/layer.js';
import { groupBy } from '../../portable/base/values.js';
import type { Excerpt } from '../../portable/bundle/layer.js';
import { reachableTexts } from '../../portable/bundle/reachable.js';
import type { BuildSettings } from '../../portable/catalog/catalog.js';
import { outcomeOf, searchForChunk } from '../../portable/catalog/merged-chunks.js';
import { Locale } from '../../portable/locale/locale.js';
import { localesOf } from '../project/coverage.js';
import type { Collected, CollectedFamily } from './collect.js';

/**
 * Returns the locales that get a chunk. Each locale that has layers gets one. So does any other combination of a
 * language's installed scripts and regions, if its search finds layers in a way that no other chunk's does.
 */
export function chunkTags({ families, settings }: Collected): string[] {
  const installed = localesOf(families.flatMap(({ layers }) => layers));
  const mixes = [...groupBy(installed, ({ language }) => language)].flatMap(([language, kin]) => {
    const regions = new Set([...kin.map(({ country }) => country), ...(language === 'zh' ? ['HK', 'MO'] : [])]);
    const scripts = new Set(['', ...kin.map(({ script }) => script)]);
    return [...scripts].flatMap((script) => Array.from(regions, (country) => Locale.of(language, country, '', script)));
  });
  const outcomesOf = (tag: string): string =>
    families.map(({ index }) => outcomeOf(searchForChunk(settings, index, tag))).join('\n');

  const tags = installed.map(String);
  const outcomes = new Set(tags.map(outcomesOf));
  for (const tag of mixes.map(String).filter((each) => !tags.includes(each))) {
    const outcome = outcomesOf(tag);
    if (!outcomes.has(outcome)) tags.push(tag);
    outcomes.add(outcome);
  }
  return tags.sort();
}

/** The texts of a family that a locale can ever show. */
export function winnersOf(
  { index, pageLayers: layers }: CollectedFamily,
  tag: string,
  settings: BuildSettings,
): Excerpt<SuppliedLayer>[] {
  const found = (searchForChunk(settings, index, tag)?.layers ?? []).flatMap((place) => {
    const there = layers.filter(({ name, locale }) => name === place.name && String(locale) === place.tag);
    return settings.compat ? there.slice(0, 1) : there;
  });
  return reachableTexts(found, { compat: settings.compat, rootLocale: Locale.parse(index.rootLocale) });
}
