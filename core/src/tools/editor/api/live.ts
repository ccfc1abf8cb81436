// The calls that only a running product has. Each looks at all its languages.
import { groupBy } from '../../../portable/base/values.js';
import { type Locale, tryParseLocale } from '../../../portable/locale/locale.js';
import { OverrideTexts } from '../../overrides/override-texts.js';
import { faultOfTerm } from '../../overrides/plan.js';
import { type Affected, effectIn } from '../../overrides/term-effect.js';
import type { Row } from '../../texts/row.js';
import type { TermChange } from '../../texts/store.js';
import type { InLanguage, Language, Live, Term, TermEffect } from '../protocol.js';
import { languageView } from './languages.js';
import { mapInSlices } from '../../output/slices.js';
import type { Snapshot } from './snapshot.js';
import { summaryOf } from './summary.js';
import { Rejection, type Workbench } from './workbench.js';

const MOST_REMAINING = 200;
const MOST_TRIED = 20;
const LONGEST_LINE = 300;

export function liveTextsOf({ texts }: Snapshot): OverrideTexts {
  if (texts instanceof OverrideTexts) return texts;
  throw new Rejection(404, 'Only the editor in a product has that.');
}

const viewOf = (locale: Locale, texts: OverrideTexts): Language => languageView(locale, texts.languageOf(locale));

/** @param readers The languages of the person at the page. */
export function liveOf(workbench: Workbench, snapshot: Snapshot, readers: string[]): Live | undefined {
  const { texts } = snapshot;
  if (!(texts instanceof OverrideTexts)) return undefined;
  const { workspace, survey } = texts.opened;
  const standings = workspace.translations.flatMap(({ file }) => survey.standingsIn(file));
  const changes = Array.from(
    groupBy(standings, ({ file }) => String(file.locale)),
    ([tag, some]) => {
      const toReview = some.filter(({ state }) => state !== 'current' && state !== 'missing').length;
      return [tag, { count: some.length, toReview }] as const;
    },
  );
  const home = readers.map((tag) => snapshot.localeFor(tag)).find((each) => typeof each !== 'string');
  return {
    branding: texts.tenancy.branding || undefined,
    unseen: workbench.whyUnseen?.(),
    home: String(home ?? texts.localeFor(texts.sourceLanguage)),
    changes: Object.fromEntries(changes),
  };
}

export async function everywhere({ baseName, key, locale: own }: Row, texts: OverrideTexts): Promise<InLanguage[]> {
  const others = texts.locales.filter((locale) => String(locale) !== own);
  return mapInSlices(others, (locale) => {
    const bundle = { baseName, locale: String(locale) };
    const layering = texts.layeringOf(bundle);
    const serving = layering.find(key);
    const text = summaryOf(serving && layering.wordingOf(key, serving), texts.settingOf(bundle).syntax);
    return {
      language: viewOf(locale, texts),
      text: text.slice(0, LONGEST_LINE),
      isReworded: serving?.file.index.package === texts.package,
    };
  });
}

function checked<Given extends Omit<TermChange, 'expected'>>(given: Given, texts: OverrideTexts): Given {
  const term = { ...given, locale: String(tryParseLocale(given.locale) ?? given.locale) };
  const fault = faultOfTerm(term, texts);
  if (fault) throw new Rejection(422, fault);
  return term;
}

export async function termEffect(given: Term, texts: OverrideTexts): Promise<TermEffect> {
  const term = { ...checked(given, texts), except: texts.locks().exceptions() };
  const effects = await mapInSlices(texts.locales, (locale) => ({
    language: viewOf(locale, texts),
    ...effectIn(locale, term, texts),
  }));
  const earlier = effects.every(({ changed }) => !changed.length) ? texts.wordRenamedTo(term.term) : undefined;
  if (earlier !== undefined && earlier !== term.term)
    throw new Rejection(
      422,
      `“${term.term}” is itself the new word for “${earlier}”. To change it, rename “${earlier}”.`,
    );
  const lineOf = (each: Affected): string =>
    summaryOf(each.wording, texts.settingOf(each).syntax).slice(0, LONGEST_LINE);
  const remaining = effects.flatMap(({ language, remaining: some }) => some.map((each) => ({ language, each })));
  // Where a translation merely lacks the word, it is least sure that anything is left.
  remaining.sort((a, b) => Number(a.each.reason === 'absent') - Number(b.each.reason === 'absent'));
  const shortestOf = (some: Affected[]): string =>
    some
      .slice(0, MOST_TRIED)
      .map(lineOf)
      .reduce((a, b) => (b.length < a.length ? b : a));
  return {
    languages: effects.flatMap(({ language, changed }) =>
      changed[0] ? { language, count: changed.length, example: shortestOf(changed) } : [],
    ),
    remaining: remaining.slice(0, MOST_REMAINING).map(({ language, each }) => {
      const { baseName, key, locale, reason, word } = each;
      return { baseName, key, locale, language, reason, word, text: lineOf(each) };
    }),
    remainingCount: remaining.length,
  };
}

export async function setTerm(workbench: Workbench, given: TermChange): Promise<{ batch: string }> {
  const { batch } = await workbench.apply([], { terms: [checked(given, liveTextsOf(await workbench.read()))] });
  if (batch) return { batch: batch.id };
  throw new Rejection(
    409,
    'Someone else has changed this word meanwhile, or there are too many renamed words. Look at the list again.',
  );
}
