// A page does not search: the build has done that for every locale. There are too many locales to try, but nearly all
// behave alike, so this file picks the ones that can differ. A property test holds the result equal to the search.
import { once } from '../../portable/base/values.js';
import type { RouteParts } from '../../portable/catalog/routes.js';
import { CHILDREN, LANGUAGE_ALIASES, REGION_ALIASES, REGION_GROUPS } from '../../portable/locale/cldr.js';
import { likely } from '../../portable/locale/closeness.js';
import { distinctLocales, isRoot, Locale, PLATFORM_CODES } from '../../portable/locale/locale.js';
import { candidateLocales, CHINESE, hasOneScript, type Parents } from '../../portable/locale/search-order.js';
import { CURRENCY_REGIONS, OWN_CURRENCIES } from '../../portable/message/intl/cldr.js';
import { mapInSteps } from '../output/slices.js';
import type { Steps } from '../../portable/base/steps.js';

/** A locale to search for, and the route that it stands for. */
export interface Probe {
  parts: RouteParts;
  locale: Locale;
}

/** What is tried for `*`. These codes are for private use, so no rule knows them. */
const ANY = { script: 'Qaaa', country: 'QM', variant: 'other' };

/** The root, and a region with no language, which is not the root. */
const WITHOUT_LANGUAGE: Probe[] = [
  { parts: ['und', '', '', ''], locale: Locale.ROOT },
  { parts: ['und', '', '*', ''], locale: Locale.of('', ANY.country) },
];

/** The locales that the order of the search has a rule for. */
const notableLocales = once(() =>
  [
    ...Object.entries(CHILDREN).flatMap(([parent, children]) => [parent, ...children.split(' ')]),
    ...Object.entries(LANGUAGE_ALIASES).flat(),
    ...Object.entries(PLATFORM_CODES).flat(),
    ...CHINESE.map((language) => `${language}-Hant`),
    ...['no-NO-NY', 'ca-valencia', 'zh-Hans-CN', 'zh-SG', 'zh-Hant-TW'],
  ].map(Locale.parse),
);

const allRegions = once(() => [
  ...OWN_CURRENCIES.split(' ').map((code) => code.slice(0, 2)),
  ...Object.values(CURRENCY_REGIONS).flatMap((regions) => regions.split(' ')),
]);

/** Loads the locale data that probing needs, which is slow the first time in a process. */
export function prepareProbes(): void {
  allRegions();
  likely(notableLocales()[0]!);
}

/**
 * The probes for some families, with the less specific ones of each language first.
 * @param known Every locale that has a layer, is a root's language, or is in a manifest's `parents`.
 */
export function* probesFor(known: Locale[], parents: Parents[]): Steps<Probe[]> {
  const languages = yield* mapInSteps([...known, ...notableLocales()], (locale) => [
    locale.language,
    likely(locale).language,
  ]);
  const probes = [WITHOUT_LANGUAGE];
  for (const language of new Set(languages.flat().filter(Boolean))) {
    const reach = yield* languagesReachedFrom(language, known, parents);
    const isKin = (locale: Locale): boolean => reach.has(locale.language) || reach.has(likely(locale).language);
    const kin = known.filter((locale) => !isRoot(locale) && isKin(locale));
    yield;
    if (kin.length) probes.push(yield* probesIn(language, kin, notableLocales().filter(isKin)));
  }
  return probes.flat();
}

/** The languages that a search in one language can come to. */
function* languagesReachedFrom(language: string, known: Locale[], parents: Parents[]): Steps<Set<string>> {
  const starts = [
    Locale.of(language),
    ...[...known, ...notableLocales()].filter((locale) => locale.language === language),
  ];
  const reached = yield* mapInSteps(distinctLocales(starts), (start) =>
    [undefined, ...parents]
      .flatMap((each) => candidateLocales(start, each))
      .flatMap((locale) => (isRoot(locale) ? [] : [locale.language, likely(locale).language])),
  );
  return new Set(reached.flat());
}

function* probesIn(language: string, kin: Locale[], notable: Locale[]): Steps<Probe[]> {
  const bare = Locale.of(language);
  // With only a bare language installed, every locale of that language finds the same.
  const isPlain = kin.every((locale) => locale.equals(bare));
  const named = isPlain ? [] : [bare, ...kin, ...notable];
  const choices = (parts: string[]): string[] => [...new Set(['', ...(named.length ? ['*', ...parts] : [])])];
  const scripts = choices(named.flatMap((locale) => [locale.script, likely(locale).script]));
  const countries = choices(isPlain ? [] : yield* regionsFor(bare, named, scripts));
  const variants = named.some(({ variant }) => variant) ? choices(named.map(({ variant }) => variant)) : [''];
  const tried = (part: string, any: string): string => (part === '*' ? any : part);
  const all = scripts.flatMap((script) =>
    countries.flatMap((country) => variants.map((variant): RouteParts => [language, script, country, variant])),
  );
  return yield* mapInSteps(all, (parts) => {
    const [, script, country, variant] = parts;
    const locale = Locale.of(
      language,
      tried(country, ANY.country),
      tried(variant, ANY.variant),
      tried(script, ANY.script),
    );
    return { parts, locale };
  });
}

function* regionsFor(bare: Locale, named: Locale[], scripts: string[]): Steps<string[]> {
  const { language, script: usual } = likely(bare);
  // In some regions a language has another script, as Serbian has in Montenegro.
  const withOtherScript = yield* mapInSteps(
    hasOneScript(bare.language) && hasOneScript(language) ? [] : allRegions(),
    (region) => (new Intl.Locale(`${bare.language}-${region}`).maximize().script === usual ? [] : [region]),
  );
  const regions = new Set([
    ...named.flatMap((locale) => [locale.country, likely(locale).region]),
    ...scripts
      .filter((script) => script !== '*')
      .map((script) => likely(Locale.of(bare.language, '', '', script)).region),
    ...(REGION_GROUPS[language]?.split(' ') ?? []),
    ...withOtherScript.flat(),
  ]);
  return [...regions, ...Object.keys(REGION_ALIASES).filter((old) => regions.has(REGION_ALIASES[old]!))];
}
