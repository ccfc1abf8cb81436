// The rules of gettext's plurals, for packs whose files cannot hold one.
import type { LocalepackError } from '../../portable/base/errors.js';
import { groupBy } from '../../portable/base/values.js';
import { positionBy } from '../../portable/message/compile/form-lists.js';
import { parsePluralRule } from '../../portable/message/syntax/plural-rule.js';
import { Failure } from '../output/failure.js';
import { shown } from '../output/wording.js';
import type { BundleFile } from '../project/bundle-file.js';
import { rulesOf } from '../project/contents.js';

const COUNTS = [...Array(1000).keys(), 1000, 1_000_000];

/** The rule of a file, if it has one. This fails for a rule that does not parse. */
export function pluralRuleOf(file: BundleFile): string | undefined {
  const rule = rulesOf(file)?.pluralRule;
  try {
    if (rule) parsePluralRule(rule);
    return rule;
  } catch (error) {
    throw new Failure(`Nothing was written. ${shown(file.file)}: ${(error as LocalepackError).reason}.`);
  }
}

/** The `pluralForms` of a pack that has the texts of some files as JSON. It has room for one rule in each locale. */
export function pluralFormsOf(files: BundleFile[]): Record<string, string | string[]> | undefined {
  const entries = [...groupBy(files, ({ locale }) => String(locale))].flatMap(([tag, own]) => {
    const [first, ...others] = own.flatMap((file) => {
      const rule = pluralRuleOf(file);
      if (!rule) return [];
      const positionOf = positionBy(parsePluralRule(rule), file.locale);
      return { file: shown(file.file), rule, choices: COUNTS.map(positionOf).join() };
    });
    const rival = others.find(({ choices }) => choices !== first!.choices);
    if (rival)
      throw new Failure(
        `Nothing was written, because ${first!.file} and ${rival.file} choose plural forms differently. Give them the same Plural-Forms.`,
      );
    const forms = first?.rule ?? rulesOf(own[0]!)?.pluralForms;
    return forms ? [[tag, forms] as const] : [];
  });
  return entries.length ? Object.fromEntries(entries) : undefined;
}
