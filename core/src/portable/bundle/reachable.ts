import { groupBy, isStringArray } from '../base/values.js';
import type { Locale } from '../locale/locale.js';
import { positionBy } from '../message/compile/form-lists.js';
import { pluralCategoriesOf } from '../message/intl/plurals.js';
import { mayHaveSyntax, messageKeyAmong, tryParseMessage } from '../message/syntax/messages.js';
import { isMessage } from '../message/syntax/parse.js';
import type { Syntax, Texts } from '../message/syntax/syntax.js';
import { syntaxOf } from '../message/syntax/table.js';
import { tagUseOf } from '../message/tag-use.js';
import { allParts, isArgument, NO_FORM, type Part } from '../message/tree.js';
import { type Excerpt, type Layer, type Table, textsOf } from './layer.js';
import { hasGaps } from './lists.js';

/** The texts in some layers that a call can ever show: each key's winner, and each text that it may give way to. */
export function reachableTexts<Kind extends Layer>(
  layers: readonly Kind[],
  { compat, rootLocale }: { compat?: 'jdk' | undefined; rootLocale: Locale },
): Excerpt<Kind>[] {
  const above = new Map<string, Demands[]>();
  return layers.flatMap((layer) => {
    const table = layer.table();
    if (!table) return [];
    const syntax = syntaxOf(layer.syntax, compat);
    const texts = textsOf(layer, rootLocale, layers);
    const keys: string[] = [];
    for (const [message, own] of messagesIn(table, texts, syntax)) {
      const demands = demandsOf(texts, message, own, syntax);
      const earlier = above.get(message);
      if (earlier?.some((each) => hides(each, demands))) continue;
      above.set(message, earlier ? [...earlier, demands] : [demands]);
      keys.push(...own);
    }
    // The placeholders that the source file declares apply to the other layers' texts too.
    return keys.length || texts.rules?.placeholders ? { layer, keys } : [];
  });
}

/** Each message with its keys, of which a plural may have several. */
function* messagesIn(table: Table, texts: Texts, syntax: Syntax): Generator<[message: string, keys: string[]]> {
  if (syntax.forms) yield* groupBy(table.keys(), (key) => messageKeyAmong(syntax, texts, key));
  else for (const key of table.keys()) yield [key, [key]];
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
  (upper.needs === NOTHING || [...upper.needs].every((need) => lower.needs?.has(need)));

function demandsOf(texts: Texts, message: string, keys: string[], syntax: Syntax): Demands {
  const { language, rules } = texts;
  const value = texts.get(keys[0]!);
  const kind = isStringArray(value) ? 'array' : typeof value;
  if (hasGaps(value)) return { kind: 'list with gaps', keys, needs: undefined };
  // Each item of such a list is a message that may give way.
  if (Array.isArray(value) && syntax.readsListItems && !rules?.pluralRule) return { kind, keys, needs: undefined };
  const isPlain = typeof value === 'string' && !value.includes('<') && !mayHaveSyntax(value, syntax);
  if (!isMessage(value, rules) || (isPlain && keys[0] === message && keys.length === 1))
    return { kind, keys, needs: NOTHING };

  const tree = tryParseMessage(syntax, texts, message);
  const parts = allParts(tree ?? []);
  if (
    !tree ||
    parts.some((part) => part.type === 'link' || lacksForms(part, language)) ||
    tagUseOf(tree).unbalanced(() => true)
  )
    return { kind, keys, needs: undefined };
  const needs = parts.flatMap((part) => {
    if (!isArgument(part) || part.type === 'select') return [];
    if (part.type === 'printf') return [part.name, `${part.name} ${JSON.stringify(part)}`];
    const type = 'branches' in part ? 'number' : part.type;
    return type === 'argument' ? part.name : [part.name, `${part.name} ${type}`];
  });
  return { kind, keys, needs: new Set(needs) };
}

const COUNTS = [...Array(200).keys(), 1000, 1_000_000, 0.5];

function lacksForms(part: Part, language: Locale): boolean {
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
