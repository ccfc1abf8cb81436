// Turns what staff ask for into an edit of the store, or says why it cannot be made. Every way in ends here.
import { groupBy } from '../../portable/base/values.js';
import { isRoot, Locale, tryParseLocale } from '../../portable/locale/locale.js';
import { brandSuffixes } from '../../portable/locale/suffixes.js';
import { entriesOf, withEntries } from '../project/contents.js';
import { faultsAfter, placeChange, type Placed, refused, stampsAfter } from '../texts/judge.js';
import { originsOf } from '../texts/records/origins.js';
import type { Refusal, TermChange, TextChange } from '../texts/store.js';
import { markupInPlain } from './markup-guard.js';
import type { OverrideTexts } from './override-texts.js';
import type { WordsEdit } from './store.js';

export function planTexts(texts: OverrideTexts, changes: TextChange[]): WordsEdit['texts'] | { refusals: Refusal[] } {
  const { survey, workspace } = texts.opened;
  const outcomes = changes.map((change) => place(change, texts));
  const unplaced = outcomes.filter((each) => 'reason' in each);
  if (unplaced.length) return { refusals: unplaced };

  const byFile = groupBy(
    outcomes.filter((each) => 'translation' in each),
    ({ translation }) => translation,
  );
  const goneIn = (placed: Placed[]): string[] =>
    placed.flatMap(({ old, entries }) =>
      old.flatMap(({ key }) => (entries.some((each) => each.key === key) ? [] : key)),
    );
  const edited = new Map(
    Array.from(byFile, ([{ file }, placed]) => {
      const replaced = new Set(placed.flatMap(({ old }) => old.map(({ key }) => key)));
      const added = placed.flatMap(({ entries }) => entries.map((entry) => ({ ...entry, line: 1 })));
      return [file, withEntries(file, [...entriesOf(file).filter(({ key }) => !replaced.has(key)), ...added])];
    }),
  );
  const refusals = faultsAfter(survey, byFile, edited);
  if (refusals.length) return { refusals };

  return [...byFile].flatMap(([{ file, source }, placed]) => {
    const stamps = stampsAfter(placed, { file: edited.get(file)!, source }, workspace.sources);
    const origins = originsOf(stamps, source, () => undefined);
    const bundle = { baseName: source.name, locale: String(file.locale) };
    return [
      ...goneIn(placed).map((key) => ({ ...bundle, key, text: undefined })),
      ...placed.flatMap(({ entries }) =>
        entries.map(({ key, value }) => ({ ...bundle, key, text: value, origin: JSON.stringify(origins.get(key)) })),
      ),
    ];
  });
}

function place(change: TextChange, texts: OverrideTexts): Placed | Refusal {
  const { sources } = texts.opened.workspace;
  const { baseName, wording } = change;
  if (!sources.has(baseName)) return refused(change, 'unknown', `The product has no bundle ${baseName}`);
  if (!texts.mayHave(Locale.parse(change.locale)))
    return refused(change, 'unknown', `The product has no translation into ${change.locale}`);
  const brand = brandSuffixes(texts.tenancy.branding)[0]!;
  // Its texts would be everyone's texts for the other bundle.
  if (brand && sources.has(baseName + brand))
    return refused(
      change,
      'unwritable',
      `The product has a bundle ${baseName}${brand}, so this branding needs another name`,
    );
  const placed = placeChange(change, texts.translationOf(change), texts.opened.survey);
  const objection = 'reason' in placed ? undefined : texts.objectionTo(change, wording);
  return objection ? refused(change, 'faulty', objection.message) : placed;
}

const LONGEST_TERM = 200;
const MOST_TERMS = 500;

/** Why a term cannot be saved, or `undefined` if it can. */
export function faultOfTerm(
  { term, locale, replacement }: Omit<TermChange, 'expected'>,
  texts: OverrideTexts,
): string | undefined {
  if (replacement === undefined) return undefined;
  if (!term || term !== term.trim()) return 'The word must not be empty, or have a space around it.';
  if (Math.max(term.length, replacement.length) > LONGEST_TERM)
    return `A word may have ${LONGEST_TERM} characters at most.`;
  if (/[\p{Cc}\p{Cs}]/u.test(term + replacement)) return 'A word must be on one line.';
  // The text around a word could make a tag or a link of what is none by itself.
  if (/[<>\]]|^\(/.test(replacement) || markupInPlain(replacement).length)
    return 'The new word cannot have <, > or ], since those may be markup.';
  const language = tryParseLocale(locale);
  if (
    !language ||
    (!isRoot(language) && !texts.locales.some((each) => texts.languageOf(each).language === language.language))
  )
    return `The product has no translation into ${locale}.`;
  return undefined;
}

/** The changes of terms that can be made. One is left out if it is faulty, or if its term has been changed meanwhile. */
export function planTerms(texts: OverrideTexts, changes: TermChange[]): WordsEdit['terms'] {
  const allowed = changes.filter((change) => {
    const now = texts.terms.find(({ term, locale }) => term === change.term && locale === change.locale);
    return (
      now?.replacement === change.expected && change.expected !== change.replacement && !faultOfTerm(change, texts)
    );
  });
  const tooMany = allowed
    .filter(({ expected }) => expected === undefined)
    .slice(Math.max(0, MOST_TERMS - texts.terms.length));
  const except = allowed.length ? texts.locks().exceptions() : [];
  return allowed.flatMap((change) =>
    tooMany.includes(change)
      ? []
      : { term: change.term, locale: change.locale, replacement: change.replacement, except },
  );
}
