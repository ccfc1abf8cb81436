// `format` goes from layer to layer for each call. Another library gets one object, so `toObject` must choose beforehand.
// Mostly the first layer that has a key wins, and this file finds the keys for which that would be wrong.
import { type PathValue, startsOf, stepsOf } from '../base/nesting.js';
import { groupBy, remembered } from '../base/values.js';
import { isRoot, Locale } from '../locale/locale.js';
import type { Conventions } from '../message/intl/conventions.js';
import { PLURAL_CATEGORIES, pluralSelector } from '../message/intl/plurals.js';
import { messageKeyAmong, tryParseMessage } from '../message/syntax/messages.js';
import { grammarOf, valueOfMessage } from '../message/syntax/parse.js';
import { unlessMalformed } from '../message/syntax/spans.js';
import type { Grammar, Texts } from '../message/syntax/syntax.js';
import { allParts, isArgument, isLink, keyOfLink, type Part } from '../message/tree.js';
import { asWritten, type Layer, textsOf } from './layer.js';
import type { Stack } from './stack.js';

/** The value that a key is to have in place of its first one, or `undefined` if it is to be left out. */
export type Corrections = Map<string, [value: unknown, layer: Layer] | undefined>;

/** What one layer has for a message. */
interface Holding {
  layer: Layer;
  grammar: Grammar;
  texts: Texts;
  keys: string[];
}

export interface Flattening {
  rootLocale: Locale;
  compat?: 'jdk' | undefined;
  /** The locale by whose plural rules the other library will choose. */
  reader: Locale;
  nested: boolean;
}

/** As much of a bundle as it takes to choose its texts. */
interface Flattened {
  stack: Stack;
  conventions: Conventions;
  isMapped?: boolean;
}

/** @param firsts Each key with its value in the first layer that has one. */
export function flattened(
  firsts: PathValue[],
  { stack, conventions, isMapped }: Flattened,
  nested: boolean,
): PathValue[] {
  if (isMapped) return firsts;
  const values = new Map(firsts.map((each) => [each.path.join('.'), each]));
  const reader = Locale.parse(conventions.settings.tag);
  for (const [key, found] of correctionsFor(stack.layers, { ...stack.settings, reader, nested })) {
    if (found) values.set(key, { path: nested ? stepsOf(key) : [key], value: asWritten(...found, true) });
    else values.delete(key);
  }
  return [...values.values()];
}

/** @param layers Winner first, with the source text last. */
export function correctionsFor(
  layers: readonly Layer[],
  { rootLocale, compat, reader, nested }: Flattening,
): Corrections {
  const corrections: Corrections = new Map();
  const messages = new Map<string, Holding[]>();
  for (const layer of layers) {
    const [grammar, texts] = [grammarOf(layer.syntax), textsOf(layer, rootLocale, layers)];
    for (const [message, keys] of groupBy(layer.table()?.keys() ?? [], (key) => messageKeyAmong(grammar, texts, key)))
      remembered(messages, message, () => []).push({ layer, grammar, texts, keys });
  }
  const exists = (key: string): boolean =>
    key.includes(':') ||
    messages.has(key) ||
    layers.some((layer) => valueOfMessage(grammarOf(layer.syntax), textsOf(layer, rootLocale), key) !== undefined);

  // With `compat`, no text gives way: one that does not parse throws.
  for (const [message, holdings] of compat ? [] : messages) {
    const serving = holdings.length > 1 ? servingAmong(message, holdings, exists) : holdings;
    const chosen = formsAmong(message, serving, reader);
    const [first] = holdings;
    // What the first layer has under the same key needs no correction.
    for (const key of new Set([...holdings.flatMap(({ keys }) => keys), ...chosen.keys()])) {
      const isAsItIs = first!.keys.includes(key) && chosen.get(key)?.[1] === first!.layer;
      if (!isAsItIs) corrections.set(key, chosen.get(key));
    }
  }
  for (const key of nested ? keysInTheWay(layers) : []) corrections.set(key, undefined);
  return corrections;
}

/** The parts of one text, or `undefined` if it does not parse. */
const partsIn = (value: unknown, { grammar, texts }: Holding, key: string): Part[] | undefined => {
  const tree = typeof value === 'string' ? unlessMalformed(() => grammar.parse(value, { texts, key })) : [];
  return tree && allParts(tree);
};

/** The names of the arguments that are shown or chosen by. vue-i18n has two names for its count. */
const namesIn = (parts: Part[] = []): string[] =>
  parts.flatMap((part) => (isArgument(part) && part.type !== 'forms' ? (part.countRule ?? part.name) : []));

/** Leaves out each text that `format` passes over: it does not parse, has a dead link, or has misnamed an argument. */
function servingAmong(message: string, holdings: Holding[], exists: (key: string) => boolean): Holding[] {
  const source = holdings.at(-1)!;
  const originals = source.keys.flatMap((key) => partsIn(source.texts.get(key), source, key) ?? []);
  const wanted = namesIn(originals);
  // A call for a plural has a count, whether or not the source shows it.
  const passed = [...wanted, ...originals.map((part) => part.type === 'forms' && part.countRule)];
  function serves(holding: Holding, key: string): boolean {
    const value = holding.texts.get(key);
    if (Array.isArray(value))
      return !holding.grammar.readsListItems || value.every((item) => partsIn(item, holding, key));
    const parts = partsIn(value, holding, key);
    const names = namesIn(parts);
    const isMisnamed = names.some((name) => !passed.includes(name)) && wanted.some((name) => !names.includes(name));
    return Boolean(parts?.filter(isLink).every((link) => exists(keyOfLink(link) ?? message))) && !isMisnamed;
  }
  const serving = holdings
    .map((holding) => ({ ...holding, keys: holding.keys.filter((key) => serves(holding, key)) }))
    .filter(({ keys }) => keys.length);
  return serving.length ? serving : holdings;
}

/** The keys of a message. They are the first layer's, and for a count that it has no form for, those of the next. */
function formsAmong(message: string, holdings: Holding[], reader: Locale): Corrections {
  const chosen: Corrections = new Map();
  for (const { layer, grammar, texts, keys } of holdings) {
    const { forms } = grammar;
    const isPlural = forms && keys.some((key) => key !== message);
    // A library takes `files_zero` for 0 before any other form, so it must not come from below the form that serves 0.
    const categoryOfZero =
      isPlural && chosen.size ? PLURAL_CATEGORIES[pluralSelector(reader, 'cardinal')(0)] : undefined;
    const hasZero = [...chosen.keys()].some((key) => categoryOfZero && key.endsWith(categoryOfZero));
    const own = keys.filter((key) => !(hasZero && key.endsWith('zero')));
    for (const key of own) if (!chosen.has(key)) chosen.set(key, [texts.get(key), layer]);
    if (!isPlural) break;

    // The library will ask a text in another language for the reader's forms too.
    const general = forms.generalKeysOf(message).find((key) => keys.includes(key));
    const isForeign = texts.language.language !== reader.language;
    const needed = isForeign
      ? forms.keysIn(reader, message, (key) => own.includes(key))
      : forms.keysServedByOther?.(texts, message);
    for (const key of (general && needed) || []) if (!chosen.has(key)) chosen.set(key, [texts.get(general!), layer]);
    const [plural] = tryParseMessage(grammar, texts, message) ?? [];
    const isComplete = keys.includes(message) || (plural && 'partial' in plural && !plural.partial);
    if (isComplete) break;
  }
  return chosen;
}

/** `menu` and `menu.open` cannot both be in nested objects. If the source has only one of them, the other is left out. */
function keysInTheWay(layers: readonly Layer[]): string[] {
  const keysOf = (some: readonly Layer[]): Set<string> =>
    new Set(some.flatMap((layer) => [...(layer.table()?.keys() ?? [])]));
  const roots = layers.filter(({ locale }) => isRoot(locale));
  const [all, source] = [keysOf(layers), keysOf(roots)];
  // A translation may give `steps.0` as a key of its own, where the source has the list `steps`.
  const isList = (key: string): boolean => roots.some((layer) => Array.isArray(layer.table()?.get(key)));
  return [...all].flatMap((key) =>
    startsOf(key)
      .filter((start) => all.has(start) && source.has(start) !== source.has(key) && !isList(start))
      .map((start) => (source.has(key) ? start : key)),
  );
}

declare module '../message/features.js' {
  interface Extras {
    flatten: typeof flattened;
  }
}
