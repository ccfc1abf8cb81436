import { once } from '../../portable/base/values.js';
import type { AppliedTerm } from '../../portable/bundle/layer.js';
import { likely } from '../../portable/locale/closeness.js';
import { isRoot, Locale } from '../../portable/locale/locale.js';
import { candidateLocales, parentKey } from '../../portable/locale/search-order.js';
import type { Terms } from '../spi/terms.js';
import type { Provision } from './manifest.js';
import type { Package } from './package.js';
import type { Owner } from './text-rules.js';

/** Some terms, with the provision that gives them. */
export interface TermSet {
  package: string;
  priority: number;
  /** Terms with a branding apply only to lookups with that branding. */
  branding: string | undefined;
  terms: Terms;
  /** The keys that the terms leave alone. */
  except?: readonly string[] | undefined;
}

/** How high a package's texts rank for terms. The consumer's are below every provision. */
export const termRankOf = (owner: Owner): number =>
  owner.package === owner.consumer ? -Infinity : (owner.provision?.priority ?? 0);

/**
 * The terms for the texts of one rank and language, by the word that each replaces.
 * @param sets Winner first.
 */
export function termsFor(sets: readonly TermSet[], rank: number, language: Locale): Map<string, AppliedTerm> {
  const tags = once(() =>
    candidateLocales(language).filter((each) => isRoot(each) || likely(each).language === likely(language).language),
  );
  const terms = new Map<string, AppliedTerm>();
  for (const set of sets.filter(({ priority }) => priority > rank)) {
    for (const [from, replacement] of Object.entries(set.terms)) {
      const to = typeof replacement === 'string' ? replacement : replacementIn(replacement, tags());
      if (to !== undefined && !terms.has(from)) terms.set(from, { from, to, package: set.package });
    }
  }
  return terms;
}

function replacementIn(byLanguage: Readonly<Record<string, string>>, locales: Locale[]): string | undefined {
  const byTag = new Map(Object.entries(byLanguage).map(([tag, text]) => [parentKey(Locale.parse(tag)), text]));
  return locales.map((locale) => byTag.get(parentKey(locale))).find((text) => text !== undefined);
}

/** Puts sets that are in the order of their providers into that of their terms: at one priority, a branding's win. */
export const winningTermsFirst = (sets: TermSet[]): TermSet[] =>
  sets.toSorted((a, b) => b.priority - a.priority || Number(Boolean(b.branding)) - Number(Boolean(a.branding)));

/** The terms that a provision has in its manifest. */
export const termSetsOf = (pack: Package, { terms, branding, priority, except }: Provision): TermSet[] =>
  terms ? [{ package: pack.name, priority, branding, terms, except }] : [];
