import type { Message, PluralExpression } from '../tree.js';
import { ENGLISH_PLURALS, parsePluralRule } from './plural-rule.js';
import type { Grammar, ParseContext } from './syntax.js';

/** Parses a gettext plural, whose forms are the items of a list. */
export function parsePluralList(grammar: Grammar, forms: string[], context: ParseContext): Message {
  const { englishPlurals, pluralRule } = context.texts.rules!;
  const rule = parsePluralRule(englishPlurals?.includes(context.key) ? ENGLISH_PLURALS : pluralRule!);
  // Where the rule chooses a form that there is not, gettext takes the first.
  const isThere: PluralExpression = ['<', rule.expression, Math.min(rule.forms, forms.length)];
  const expression: PluralExpression = ['?', isThere, rule.expression, 0];
  const branches = forms.map((form, position) => ({ key: String(position), message: grammar.parse(form, context) }));
  return [
    { type: 'forms', name: 'count', countRule: 'first number', rule: { expression }, branches, placeholder: forms[0] },
  ];
}
