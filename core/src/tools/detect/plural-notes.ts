// A vue-i18n application may have plural rules of its own, in code that localepack never sees.
import { groupBy } from '../../portable/base/values.js';
import type { Locale } from '../../portable/locale/locale.js';
import { positionBy } from '../../portable/message/compile/form-lists.js';
import { tryParseText } from '../../portable/message/syntax/messages.js';
import type { Syntax } from '../../portable/message/syntax/syntax.js';
import type { FormList } from '../../portable/message/tree.js';
import { excerpt } from '../output/wording.js';
import type { BundleFile } from '../project/bundle-file.js';
import { entriesOrNone, faultOf, languageOf, rulesOf } from '../project/contents.js';
import { wholeCategoriesOf } from '../texts/check/form-lists.js';

const COUNTS = [...Array(200).keys()];

interface PluralText {
  key: string;
  language: Locale;
  forms: FormList;
}

/** Tells of `pluralForms`, if the texts of some language seem to be written for another rule than the default. */
export function pluralFormsNotes(files: BundleFile[], sources: BundleFile[], syntax: Syntax): string[] {
  if (!syntax.readsPluralForms) return [];
  const inSource = new Map(
    sources.flatMap((file) => pluralsIn(file, syntax)).map(({ key, forms }) => [key, forms.branches.length]),
  );
  const plurals = files
    .filter((file) => !faultOf(file) && !rulesOf(file)?.pluralForms)
    .flatMap((file) => pluralsIn(file, syntax));
  // Russian's `one | few | many` has no more forms than the default rule, which would read it as `zero | one | other`.
  const hasOneForEachCategory = ({ key, language, forms }: PluralText): boolean =>
    inSource.get(key) === 2 &&
    forms.branches.length > 2 &&
    forms.branches.length === wholeCategoriesOf(language).length;
  const unreachable = plurals.filter(hasUnreachableForm);
  const doubtful = [...unreachable, ...plurals.filter(hasOneForEachCategory)];
  const [example] = doubtful;
  if (!example) return [];

  const tags = [...groupBy(doubtful, ({ language }) => String(language)).keys()].sort();
  const { key, language, forms } = example;
  const categories = wholeCategoriesOf(language);
  const guess = forms.branches.length > categories.length ? ['=0', ...categories] : categories;
  const fault = unreachable.length
    ? 'has more forms than the default rule can reach'
    : 'seems to have a form for each plural category';
  return [
    `In ${language}, ${excerpt(key)} ${fault}, and that rule knows only "none | one | many". ` +
      `If the application has its own rule, add "pluralForms" to the manifest for ${tags.join(', ')}, to say what each position means. ` +
      `For example: "pluralForms": { "${language}": ${JSON.stringify(guess).replaceAll(',', ', ')} }`,
  ];
}

const pluralsIn = (file: BundleFile, syntax: Syntax): PluralText[] =>
  entriesOrNone(file).flatMap(({ key, value }) => {
    const [part] = (typeof value === 'string' && tryParseText(value, syntax)) || [];
    return part?.type === 'forms' ? { key, language: languageOf(file), forms: part } : [];
  });

const hasUnreachableForm = ({ language, forms }: PluralText): boolean =>
  new Set(COUNTS.map(positionBy(forms.rule, language))).size < forms.branches.length;
