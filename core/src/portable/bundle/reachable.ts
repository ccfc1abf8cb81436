import { BoundedMap } from '../base/bounded-map.js';
import { startsOf } from '../base/nesting.js';
import type { Steps } from '../base/steps.js';
import { groupBy, isStringArray, remembered } from '../base/values.js';
import { isRoot, type Locale } from '../locale/locale.js';
import { positionBy } from '../message/compile/form-lists.js';
import { pluralCategoriesOf } from '../message/intl/plurals.js';
import { mayHaveSyntax, messageKeyAmong, messageKeyOf, partsOf, tryParseMessage } from '../message/syntax/messages.js';
import { isMessage } from '../message/syntax/parse.js';
import { plainArgumentsOf } from '../message/syntax/plain-arguments.js';
import type { Syntax, Texts } from '../message/syntax/syntax.js';
import { syntaxOf } from '../message/syntax/table.js';
import { tagUseOf } from '../message/tag-use.js';
import { allParts, isArgument, NO_FORM, type Part } from '../message/tree.js';
import { type Excerpt, type Layer, type Table, textsOf } from './layer.js';
import { hasGaps } from './lists.js';

interface Reading {
  compat?: 'jdk' | undefined;
  rootLocale: Locale;
}

/** The texts in some layers that a call can ever show: each key's winner, and each text that it may give way to. */
export function* reachableTexts<Kind extends Layer>(layers: readonly Kind[], reading: Reading): Steps<Excerpt<Kind>[]> {
  const above: Messages[] = [];
  const excerpts: Excerpt<Kind>[] = [];
  for (const layer of layers) {
    const table = layer.table();
    if (!table) continue;
    const texts = textsOf(layer, reading.rootLocale, layers);
    const messages = new Messages(table, texts, syntaxOf(layer.syntax, reading.compat));
    const isSource = above.length > 0 && isRoot(layer.locale);
    const shown = above.length
      ? yield* messages.keysNotHiddenBy(above, isSource ? contestedIn(excerpts) : NOTHING)
      : messages.keys();
    const keys = isSource
      ? withTangledKeys(
          shown,
          table,
          above.flatMap((each) => each.keys()),
        )
      : shown;
    above.push(messages);
    // The placeholders that the source file declares apply to the other layers' texts too.
    if (keys.length || texts.rules?.placeholders) excerpts.push({ layer, keys });
  }
  return excerpts;
}

/** The messages that more than one layer has a text for. `toObject` needs their source text, to choose among those. */
function contestedIn(excerpts: Excerpt[]): ReadonlySet<string> {
  if (excerpts.length < 2) return NOTHING;
  const all = excerpts.flatMap(({ layer, keys }) => [
    ...new Set(keys.map((key) => messageKeyOf(syntaxOf(layer.syntax), key))),
  ]);
  const seen = new Set<string>();
  return new Set(all.filter((message) => seen.has(message) || !seen.add(message)));
}

/**
 * Of `menu` and `menu.open`, `toObject` keeps the one that the source has. So a source key stays, though its text is
 * hidden, if it is tangled in that way with one that stays or with one that only a translation has.
 */
function withTangledKeys(shown: string[], source: Table, translated: string[]): string[] {
  const kept = new Set(shown);
  let added = [...shown, ...translated.filter((key) => source.get(key) === undefined)];
  while (added.length) {
    const [keys, starts] = [new Set(added), new Set(added.flatMap(startsOf))];
    const liesWithin = (key: string): boolean => {
      for (let dot = key.indexOf('.'); dot > 0; dot = key.indexOf('.', dot + 1))
        if (keys.has(key.slice(0, dot))) return true;
      return false;
    };
    added = [...source.keys()].filter((key) => (starts.has(key) || liesWithin(key)) && !kept.has(key));
    for (const key of added) kept.add(key);
  }
  return [...kept];
}

/** The messages of one layer. A text is parsed only if another layer has the same message. */
class Messages {
  readonly #table: Table;
  readonly #texts: Texts;
  readonly #syntax: Syntax;
  /** The keys of each message, in a syntax where a plural may have several. */
  readonly #forms: Map<string, string[]> | undefined;
  /** The demands that took parsing, which each layer below may ask for. */
  readonly #parsed = new Map<string, Demands>();

  constructor(table: Table, texts: Texts, syntax: Syntax) {
    this.#table = table;
    this.#texts = texts;
    this.#syntax = syntax;
    this.#forms = syntax.forms && groupBy(table.keys(), (key) => messageKeyAmong(syntax, texts, key));
  }

  keys(): string[] {
    return this.#forms ? [...this.#forms.values()].flat() : [...this.#table.keys()];
  }

  *keysNotHiddenBy(above: Messages[], wanted: ReadonlySet<string>): Steps<string[]> {
    const keys: string[] = [];
    for (const message of this.#forms?.keys() ?? this.#table.keys()) {
      if (wanted.has(message) || !this.#isHidden(message, above))
        keys.push(...(this.#forms?.get(message) ?? [message]));
      yield;
    }
    return keys;
  }

  #isHidden(message: string, above: Messages[]): boolean {
    let own: Demands | undefined;
    for (const layer of above) {
      const upper = layer.#demandsOf(message);
      if (upper && hides(upper, (own ??= this.#demandsOf(message)!))) return true;
    }
    return false;
  }

  /** It is `undefined` if the layer has no such message. */
  #demandsOf(message: string): Demands | undefined {
    const keys = this.#forms ? this.#forms.get(message) : [message];
    const value = keys && this.#table.get(keys[0]!);
    if (!keys || value === undefined) return undefined;
    const isOneText = typeof value === 'string' && keys[0] === message && keys.length === 1;
    const needs = isOneText ? needsOfSimpleText(value, this.#syntax) : undefined;
    if (needs) return { kind: 'string', keys, needs };
    return remembered(this.#parsed, message, () => demandsOf(this.#texts, message, keys, this.#syntax));
  }
}

const NOTHING: ReadonlySet<string> = new Set();

/** What a call must be like for a text to serve it. */
interface Demands {
  kind: string;
  keys: string[];
  /** Each argument, as `name` and as `name type`. It is `undefined` if some calls fail whatever they pass. */
  needs: ReadonlySet<string> | undefined;
}

/** Whether every call that `lower` could serve is served by `upper` first. */
const hides = (upper: Demands, lower: Demands): boolean =>
  upper.kind === lower.kind &&
  lower.keys.every((key) => upper.keys.includes(key)) &&
  upper.needs !== undefined &&
  (upper.needs === NOTHING || upper.needs === lower.needs || [...upper.needs].every((need) => lower.needs?.has(need)));

function demandsOf(texts: Texts, message: string, keys: string[], syntax: Syntax): Demands {
  const { language, rules } = texts;
  const value = texts.get(keys[0]!);
  const kind = isStringArray(value) ? 'array' : typeof value;
  if (hasGaps(value)) return { kind: 'list with gaps', keys, needs: undefined };
  // Each item of such a list is a message that may give way.
  if (Array.isArray(value) && syntax.readsListItems && !rules?.pluralRule) return { kind, keys, needs: undefined };
  if (!isMessage(value, rules)) return { kind, keys, needs: NOTHING };

  const tree = tryParseMessage(syntax, texts, message);
  const parts = allParts(tree ?? []);
  if (
    !tree ||
    parts.some((part) => part.type === 'link' || lacksForms(part, language)) ||
    (parts.some((part) => part.type === 'text' && part.value.includes('<')) && tagUseOf(tree).unbalanced(() => true))
  )
    return { kind, keys, needs: undefined };
  return { kind, keys, needs: needsOf(parts) };
}

const needsOf = (parts: Part[]): Set<string> =>
  new Set(
    parts.flatMap((part) => {
      if (!isArgument(part) || part.type === 'select') return [];
      if (part.type === 'printf') return [part.name, `${part.name} ${JSON.stringify(part)}`];
      const type = 'branches' in part ? 'number' : part.type;
      return type === 'argument' ? part.name : [part.name, `${part.name} ${type}`];
    }),
  );

/** The needs of some plain arguments, or `null` if they do not parse. */
const knownNeeds = new Map<Syntax, BoundedMap<string, ReadonlySet<string> | null>>();

/** The needs of a text that has no syntax, or only plain arguments. For any other text it is `undefined`. */
function needsOfSimpleText(text: string, syntax: Syntax): ReadonlySet<string> | undefined {
  if (!text.includes('<') && !mayHaveSyntax(text, syntax)) return NOTHING;
  const written = plainArgumentsOf(text, syntax);
  if (written === undefined) return undefined;
  const known = remembered(knownNeeds, syntax, () => new BoundedMap(2000));
  return (
    remembered(known, written, () => {
      const parts = partsOf(written, syntax);
      return parts ? needsOf(parts) : null;
    }) ?? undefined
  );
}

const COUNTS = [...Array(200).keys(), 1000, 1_000_000, 0.5];

/** Whether a plural leaves some counts to the next layer. */
export function lacksForms(part: Part, language: Locale): boolean {
  if (part.type === 'forms') {
    const positionOf = positionBy(part.rule, language);
    const keys = part.branches.map(({ key }) => key);
    return !keys.includes(NO_FORM) && !COUNTS.every((count) => keys.includes(String(positionOf(count))));
  }
  if (!('partial' in part) || !part.partial) return false;
  const type = part.type === 'plural' ? 'cardinal' : 'ordinal';

  const has = (form: string): boolean => part.branches.some(({ key }) => key === form);
  return !has(NO_FORM) && !pluralCategoriesOf(language, type).every(has);
}
