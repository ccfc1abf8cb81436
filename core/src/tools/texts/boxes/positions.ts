// Plurals whose forms go by position: gettext's lists, and vue-i18n's `a | b | c`.
import { positionBy } from '../../../portable/message/compile/form-lists.js';
import { PLURAL_CATEGORIES } from '../../../portable/message/intl/plurals.js';
import { tryParseText } from '../../../portable/message/syntax/messages.js';
import { parsePluralRule } from '../../../portable/message/syntax/plural-rule.js';
import type { Syntax } from '../../../portable/message/syntax/syntax.js';
import type { FormList } from '../../../portable/message/tree.js';
import { asText, type Box, type Boxes, type BoxSetting, lackOf } from './box.js';
import { codeCountOf, maskOf } from './codes.js';
import { countsBy, namesOfPositions, sourceForForm } from './counts.js';

const WHOLE_NUMBERS = [...Array(201).keys(), 1000, 1_000_000];

function boxesBy(
  rule: FormList['rule'],
  size: number,
  { sources, texts }: { sources: string[]; texts: (string | undefined)[] },
  { language, sourceSyntax }: BoxSetting,
): Box[] {
  const byPosition = countsBy(positionBy(rule, language), WHOLE_NUMBERS);
  const counts = Array.from({ length: size }, (_, position) => byPosition.get(position));
  const usual = { '1': ['one', 'other'], '0 1': ['=0', 'one', 'other'] }[counts.slice(0, -1).join(' ')];
  const names =
    'categories' in rule && rule.categories.length === size
      ? rule.categories
      : (usual ?? namesOfPositions(counts, language));
  return names.map((form, position) => {
    const own = counts[position];
    // The source has a singular and a plural, and before them perhaps a form for none.
    const namesake =
      String(own) === '0' && sources.length > 2
        ? sources[0]
        : own?.includes(1) && size > 1
          ? sources.at(-2)
          : undefined;
    const source = sourceForForm(namesake, sources.at(-1)!, own, (each) => codeCountOf(each, sourceSyntax));
    return { form, source, text: texts[position], counts: own, need: 'needed' };
  });
}

function composer(boxes: Box[], join: (forms: string[]) => unknown): Boxes['compose'] {
  return (changed) => {
    const texts = boxes.map(({ form, text }) => changed.get(form) ?? text);
    return (
      lackOf(boxes.filter((_, index) => !texts[index]).map(({ form }) => form)) ?? { text: join(texts as string[]) }
    );
  };
}

export function gettextBoxes(sources: string[], value: unknown, setting: BoxSetting): Boxes {
  const { forms, expression } = parsePluralRule(setting.pluralRule!);
  const texts = Array.isArray(value) ? value.map(asText) : [];
  const boxes = boxesBy({ expression }, Math.min(forms, PLURAL_CATEGORIES.length), { sources, texts }, setting);
  return { boxes, compose: composer(boxes, (all) => all) };
}

/** The forms of a text. It is `undefined` if the text does not parse. */
function formsIn(text: string, syntax: Syntax): string[] | undefined {
  const tree = tryParseText(text, syntax);
  if (tree?.[0]?.type !== 'forms') return tree && [text];
  const bars = [...maskOf(text, syntax).matchAll(/\{\s*'(?:[^'\\]|\\.)*'\s*\}|\|/g)].flatMap(({ 0: found, index }) =>
    found === '|' ? index : [],
  );
  return [-1, ...bars].map((start, index) => text.slice(start + 1, bars[index]).replace(/^[ \n]+|[ \n]+$/g, ''));
}

const LITERAL_OR_SIGN = /\{\s*'(?:[^'\\]|\\.)*'\s*\}|(\||@(?![:.]))/g;

/** In vue-i18n, a typed `|` would end the form, and an `@` that begins no link would not parse. */
export const asOneForm = (typed: string): string =>
  typed.replace(LITERAL_OR_SIGN, (found, sign?: string) => (sign ? `{'${sign}'}` : found));

/** It is `undefined` for a message that must stay in one box. */
export function barBoxes(source: string, text: string | undefined, setting: BoxSetting): Boxes | undefined {
  const { syntax, language, pluralForms } = setting;
  const sources = source.includes('|') ? formsIn(source, syntax) : undefined;
  const own = text === undefined ? [] : formsIn(text, syntax);
  if (!sources || sources.length < 2 || !own) return undefined;
  const size = own.length > 1 ? own.length : (pluralForms?.length ?? sources.length);
  // The parser knows which rule a text with so many forms follows.
  const texts = { get: () => undefined, language, rules: { pluralForms } };
  const [plural] = syntax.parse(Array(size).fill('x').join('|'), { texts, key: '' });
  if (plural?.type !== 'forms') return undefined;
  const boxes = boxesBy(
    plural.rule,
    size,
    { sources, texts: own.length === 1 ? Array(size).fill(own[0]) : own },
    setting,
  );
  return {
    boxes,
    tidy: (typed) => asOneForm(typed).trim(),
    compose: composer(boxes, (all) => all.join(' | ')),
  };
}
