// Checks the plurals that are lists of forms, and the rule that chooses among them.
import type { LocalepackError } from '../../../portable/base/errors.js';
import { isStringArray } from '../../../portable/base/values.js';
import type { Entry } from '../../../portable/formats/format.js';
import type { Locale } from '../../../portable/locale/locale.js';
import { positionBy } from '../../../portable/message/compile/form-lists.js';
import { partsOf } from '../../../portable/message/syntax/messages.js';
import { parsePluralRule } from '../../../portable/message/syntax/plural-rule.js';
import type { TextRules } from '../../../portable/message/syntax/syntax.js';
import { isArgument } from '../../../portable/message/tree.js';
import { count } from '../../output/wording.js';
import type { MessageContext } from './messages.js';
import { error, type Finding } from './problem.js';

const COUNTS_TRIED = 1000;

/** A form for no more counts than this, such as "one file" or "a pair of files", need not show the number. */
const FEW_COUNTS = 2;

type CheckText = (text: string, source: string | undefined, context: MessageContext) => Finding[];

/** The plurals of one file. */
export class PluralLists {
  /** What is wrong with the file's rule. */
  readonly findings: Finding[] = [];
  readonly #hasRule: boolean;
  readonly #inEnglish: ReadonlySet<string>;
  /** How many of the counts tried choose each form. It is empty if the rule is missing or does not parse. */
  readonly #uses: number[] = [];

  constructor(rules: TextRules | undefined, language: Locale) {
    this.#hasRule = rules?.pluralRule !== undefined;
    this.#inEnglish = new Set(rules?.englishPlurals);
    if (rules?.pluralRule === undefined) return;
    try {
      const { forms, expression } = parsePluralRule(rules.pluralRule);
      const positionOf = positionBy({ expression }, language);
      const positions = Array.from({ length: COUNTS_TRIED }, (_, count) => positionOf(count));
      const odd = positions.findIndex((position) => !(position >= 0 && position < forms));
      if (odd >= 0) this.#report(`The plural rule gives form ${positions[odd]} for ${odd}, but nplurals is ${forms}`);
      this.#uses = Array.from({ length: Math.min(forms, COUNTS_TRIED) }, () => 0);
      for (const position of positions) if (position in this.#uses) this.#uses[position]!++;
    } catch (thrown) {
      this.#report((thrown as LocalepackError).reason);
    }
  }

  #report(reason: string): void {
    this.findings.push(error('PLURAL_FORMS', reason));
  }

  /** Checks an entry if it is one of gettext's plurals, or the translation of one. */
  check(entry: Entry, original: Entry | undefined, context: MessageContext, checkText: CheckText): Finding[] {
    const { key, value } = entry;
    if (!Array.isArray(value) || (entry.plural ?? original?.plural) === undefined) return [];
    if (!this.#hasRule) {
      const advice = `add "pluralForms" to the manifest, with gettext's rule for ${context.language}`;
      return [error('PLURAL_FORMS', `Nothing says which form is for which count; ${advice}`)];
    }
    const wanted = this.#inEnglish.has(key) ? 0 : this.#uses.length;
    const findings =
      wanted && value.length !== wanted
        ? [error('PLURAL_FORMS', `The plural rule has nplurals=${wanted}, and this has ${count(value.length, 'form')}`)]
        : [];
    const forms = isStringArray(original?.value) ? original.value : undefined;
    const told = new Set<string>();
    for (const [position, form] of value.entries()) {
      if (typeof form !== 'string' || !form) continue;
      const needsCount = (this.#uses[position] ?? 0) > FEW_COUNTS;
      for (const finding of checkForm(form, { ...context, forms, needsCount }, checkText)) {
        if (!told.has(finding.message)) findings.push({ ...finding, message: `Form ${position}: ${finding.message}` });
        told.add(finding.message);
      }
    }
    return findings;
  }
}

/** A form is held against the source's plural. One for few counts may follow the singular instead. */
function checkForm(form: string, context: MessageContext, checkText: CheckText): Finding[] {
  const { forms, needsCount, sourceSyntax } = context;
  const findings = checkText(form, forms?.at(-1), context);
  if (!forms || needsCount || !findings.length) return findings;
  const names = new Set((partsOf(forms.at(-1)!, sourceSyntax) ?? []).filter(isArgument).map(({ name }) => name));
  if (names.size === 1) return findings.filter(({ code }) => code !== 'DROPPED_ARGUMENT');
  return checkText(form, forms[0], context).length ? findings : [];
}

/** Whether an entry's flags say that its `%` is no conversion, as `no-c-format` does. */
export const isNoFormat = (entry: Entry | undefined): boolean => {
  if (!entry?.flags) return false;
  const flags = entry.flags.filter((flag) => flag.endsWith('-format'));
  return flags.length > 0 && flags.every((flag) => flag.startsWith('no-'));
};
