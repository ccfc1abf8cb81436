// A message with one of ICU's plurals. Each box has a branch together with the text around the plural.
import { applyEdits } from '../../../portable/base/edits.js';
import type { Span } from '../../../portable/formats/format.js';
import { PLURAL_CATEGORIES } from '../../../portable/message/intl/plurals.js';
import { partsOf } from '../../../portable/message/syntax/messages.js';
import type { Syntax } from '../../../portable/message/syntax/syntax.js';
import type { Part, Plural } from '../../../portable/message/tree.js';
import { type Box, type Boxes, type BoxSetting, lackOf } from './box.js';
import { codeCountOf, maskOf } from './codes.js';
import { countsOfCategories, sourceForForm } from './counts.js';

/** A pattern with its plural found. */
interface Split {
  pattern: string;
  part: Plural;
  /** Such as `{count, plural,`. */
  head: string;
  before: string;
  after: string;
  /** Where the text of each branch is, by its selector. */
  branches: Map<string, Span>;
}

const HEAD = /\{[^{},]+,\s*(?:plural|selectordinal)\s*,(?:\s*offset:\s*\d+)?/i;

/** Flutter takes each of these for the category of its name. */
const ALIASES: Readonly<Record<string, string>> = { '=0': 'zero', '=1': 'one', '=2': 'two' };

const choicesIn = (pattern: string, syntax: Syntax): Part[] | undefined =>
  partsOf(pattern, syntax)?.filter((part) => 'branches' in part);

/** It is `undefined` unless the pattern has one plural and no other choice. */
function split(pattern: string, syntax: Syntax): Split | undefined {
  const [part, another] = (HEAD.test(pattern) && choicesIn(pattern, syntax)) || [];
  if (!part || another || !('offset' in part && 'branches' in part)) return undefined;
  const mask = maskOf(pattern, syntax);
  const head = HEAD.exec(mask);
  if (!head) return undefined;
  const branches = new Map<string, Span>();
  const [selector, brace] = [/\s*([^\s{}]+)\s*\{/y, /[{}]/g];
  let at = head.index + head[0].length;
  for (let found; (selector.lastIndex = at), (found = selector.exec(mask)); at = brace.lastIndex) {
    brace.lastIndex = selector.lastIndex;
    for (let depth = 1; depth;) depth += brace.exec(mask)?.[0] === '{' ? 1 : -1;
    if (!brace.lastIndex || branches.has(found[1]!)) return undefined;
    branches.set(found[1]!, { start: selector.lastIndex, end: brace.lastIndex - 1 });
  }
  if (!branches.has('other')) return undefined;
  const [before, after] = [pattern.slice(0, head.index), pattern.slice(mask.indexOf('}', at) + 1)];
  return { pattern, part, head: head[0], before, after, branches };
}

/** The arguments and words of a pattern, or `undefined` if it does not parse. */
const shapeOf = (pattern: string, syntax: Syntax): string | undefined =>
  partsOf(pattern, syntax)
    ?.map((part) => (part.type === 'text' ? part.value : 'branches' in part ? '' : `\0${part.type}`))
    .join('');

/** A text from outside the plural as it must be written inside, where `#` is syntax. It is `undefined` if it cannot be. */
function asBranch(text: string, syntax: Syntax): string | undefined {
  const isSame = (each: string): boolean => shapeOf(`{n, plural, other {${each}}}`, syntax) === shapeOf(text, syntax);
  const quoted = text.replace(/#+/g, "'$&'");
  return /[#']/.test(text) ? [text, quoted, `${text}'`, `${quoted}'`].find(isSame) : text;
}

/** The whole sentence of each branch. */
function sentencesOf({ pattern, before, after, branches }: Split, syntax: Syntax): Map<string, string> | undefined {
  const [start, end] = [asBranch(before, syntax), asBranch(after, syntax)];
  if (start === undefined || end === undefined) return undefined;
  return new Map(Array.from(branches, ([key, span]) => [key, start + pattern.slice(span.start, span.end) + end]));
}

/** It is `undefined` for a message that must stay in one box. */
export function pluralBoxes(
  source: string,
  text: string | undefined,
  { syntax, language }: BoxSetting,
): Boxes | undefined {
  const original = split(source, syntax);
  const sources = original && sentencesOf(original, syntax);
  if (!sources) return undefined;
  const own = text === undefined ? undefined : split(text, syntax);
  // A translation may do without the plural, and then has one sentence for every count.
  const plain = text !== undefined && choicesIn(text, syntax)?.length === 0 ? asBranch(text, syntax) : undefined;
  const texts = own && sentencesOf(own, syntax);
  if (text !== undefined && !texts && plain === undefined) return undefined;

  const { head, part } = own ?? original;
  const categories = countsOfCategories(language, part.type === 'plural' ? 'cardinal' : 'ordinal');
  const nameOf = (key: string): string => (part.standIns && ALIASES[key]) || key;
  const written = [...(texts?.keys() ?? [])];
  const exact = [...sources.keys()].filter(
    (key) => key.startsWith('=') && !written.some((each) => nameOf(each) === nameOf(key)),
  );
  const taken = new Set([...written, ...exact].map(nameOf));
  const countsOf = (key: string): number[] | undefined =>
    categories
      .get(nameOf(key))
      ?.map((count) => count + part.offset)
      .filter((count) => !taken.has(`=${count}`));
  const needed = [...categories.keys()].filter(
    (key) => !taken.has(key) && (key === 'other' || countsOf(key)!.length || !categories.get(key)!.length),
  );
  const rankOf = (key: string): number =>
    key.startsWith('=') ? Number(key.slice(1)) - 1e9 : PLURAL_CATEGORIES.indexOf(key);
  const forms = [...written, ...exact, ...needed].sort((a, b) => rankOf(a) - rankOf(b));

  const boxes = forms.map((form): Box => {
    const namesake = [...sources].find(([key]) => nameOf(key) === nameOf(form))?.[1];
    const counts = countsOf(form) ?? (form.startsWith('=') ? [Number(form.slice(1))] : undefined);
    const shown = sourceForForm(namesake, sources.get('other')!, counts, (each) => codeCountOf(each, syntax, true));
    return { form, source: shown, text: texts?.get(form) ?? (form.startsWith('=') ? undefined : plain), counts };
  });

  function compose(changed: ReadonlyMap<string, string>): ReturnType<Boxes['compose']> {
    const all = boxes.flatMap(({ form, text: present }) => {
      const sentence = changed.get(form) ?? present;
      return sentence === undefined ? [] : { form, sentence };
    });
    const lack = lackOf(all.some(({ form }) => form === 'other') ? [] : ['other']);
    const inPlace = own && withBranchesChanged(own, changed);
    const pattern = inPlace ?? `${head} ${all.map(({ form, sentence }) => `${form} {${sentence}}`).join(' ')}}`;
    // A brace too many would end its branch, and might still parse.
    const stray = [...changed].find(([, sentence]) => {
      const alone = split(`${head} other {${sentence}}}`, syntax);
      return alone?.after !== '' || alone.branches.size > 1;
    });
    return (
      lack ??
      (stray
        ? { reason: `The form "${stray[0]}" has a brace or a quote that does not belong there` }
        : { text: pattern })
    );
  }
  return { boxes, areBranches: true, compose };
}

/** The pattern with only some branches changed. It is `undefined` if a sentence needs more than that. */
function withBranchesChanged(
  { pattern, before, after, branches }: Split,
  changed: ReadonlyMap<string, string>,
): string | undefined {
  const edits = [...changed].flatMap(([form, sentence]) => {
    const span = branches.get(form);
    const text = sentence.slice(before.length, sentence.length - after.length);
    const isCutSafely = !/[#']/.test(before + after) && !text.endsWith("'");
    return span && before + text + after === sentence && isCutSafely ? { ...span, text } : [];
  });
  return edits.length === changed.size ? applyEdits(pattern, edits) : undefined;
}
