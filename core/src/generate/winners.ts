import { groupBy } from '../base/values.js';
import type { Table } from '../bundle/layer.js';
import { isStringArray } from '../bundle/resource-bundle.js';
import type { SourceLayer } from '../loader/source-layer.js';
import { intlTag, isRoot, Locale } from '../locale/locale.js';
import type { BuildSettings } from '../lookup/catalog.js';
import { outcomeOf, searchForChunk } from '../lookup/merged-chunks.js';
import { type Grammar, grammarOf } from '../message/grammar.js';
import { parseWithForms, splitFormKey } from '../message/i18next.js';
import { allParts, NO_FORM, type Part } from '../message/tree.js';
import { partsOf } from '../project/contents.js';
import { localesOf } from '../project/coverage.js';
import type { Collected, CollectedFamily } from './collect.js';

/** Some of a layer's keys. */
export interface Excerpt {
  layer: SourceLayer;
  keys: string[];
}

/** The locales that get a chunk: each that has layers, and each mix of their parts whose search finds something else. */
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

/** The texts of a family that a locale can ever show: each key's winner, and what that may have to give way to. */
export function winnersOf({ index, layers }: CollectedFamily, tag: string, settings: BuildSettings): Excerpt[] {
  const found = (searchForChunk(settings, index, tag)?.layers ?? []).flatMap((place) => {
    const there = layers.filter(({ name, locale }) => name === place.name && String(locale) === place.tag);
    return settings.compat ? there.slice(0, 1) : there;
  });
  const above = new Map<string, Demands[]>();
  return found.flatMap((layer) => {
    const table = layer.table()!;
    const grammar = grammarOf(layer.syntax, settings.compat);
    const messageOf = (key: string): string => (grammar === 'i18next' ? (splitFormKey(key)?.stem ?? key) : key);
    const language = isRoot(layer.locale) ? Locale.parse(index.rootLocale) : layer.locale;

    const keys = [...groupBy(table.keys(), messageOf)].flatMap(([message, own]) => {
      const demands = demandsOf(table, message, own, grammar, language);
      const earlier = above.get(message) ?? [];
      const isHidden = earlier.some((each) => hides(each, demands));
      above.set(message, [...earlier, demands]);
      return isHidden ? [] : own;
    });
    return keys.length ? { layer, keys } : [];
  });
}

/** What a call must be like for a text to serve it. */
interface Demands {
  kind: string;
  keys: string[];
  /** Each argument, as `name` and as `name type`. Nothing, if there are calls that it cannot serve whatever they pass. */
  needs: Set<string> | undefined;
}

/** Whether every call that `lower` could serve is served by `upper` first. */
const hides = (upper: Demands, lower: Demands): boolean =>
  upper.kind === lower.kind &&
  lower.keys.every((key) => upper.keys.includes(key)) &&
  upper.needs !== undefined &&
  [...upper.needs].every((need) => lower.needs?.has(need));

function demandsOf(table: Table, message: string, keys: string[], grammar: Grammar, language: Locale): Demands {
  const value = table.get(keys[0]!);
  const kind = isStringArray(value) ? 'array' : typeof value;
  if (typeof value !== 'string') return { kind, keys, needs: new Set() };

  const parts =
    grammar === 'i18next' ? allParts(parseWithForms((key) => table.get(key), message)) : partsOf(value, grammar);
  if (!parts || parts.some((part) => lacksForms(part, language))) return { kind, keys, needs: undefined };
  const needs = parts.flatMap((part) => {
    if (part.type === 'text' || part.type === 'select') return [];
    const type = 'branches' in part ? 'number' : part.type;
    return type === 'argument' ? part.name : [part.name, `${part.name} ${type}`];
  });
  return { kind, keys, needs: new Set(needs) };
}

function lacksForms(part: Part, language: Locale): boolean {
  if (!('partial' in part) || !part.partial) return false;
  const type = part.type === 'plural' ? 'cardinal' : 'ordinal';
  const { pluralCategories } = new Intl.PluralRules([intlTag(language), 'en'], { type }).resolvedOptions();
  const has = (form: string): boolean => part.branches.some(({ key }) => key === form);
  return !has(NO_FORM) && !pluralCategories.every(has);
}
