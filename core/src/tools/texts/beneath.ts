// What readers get of a bundle from the layers around an override: by the loader's own search, and with the terms applied.
import { bySetsOfKey } from '../../node/layers/terms.js';
import type { Package } from '../../node/packages/package.js';
import { winnerFirst } from '../../node/packages/providers.js';
import { termRankOf, type TermSet, termSetsOf, termsFor, winningTermsFirst } from '../../node/packages/terms.js';
import { isOverlay, skipsStaleTexts } from '../../node/packages/text-rules.js';
import { remembered } from '../../portable/base/values.js';
import type { AppliedTerm } from '../../portable/bundle/layer.js';
import { rewrittenTable } from '../../portable/bundle/rewritten.js';
import { unmaskedValue } from '../../portable/bundle/unmask.js';
import type { Entry } from '../../portable/formats/format.js';
import type { Locale } from '../../portable/locale/locale.js';
import { TermFinder } from '../../portable/message/terms/finder.js';
import { covers, serviceOf } from '../../portable/naming/base-names.js';
import { search } from '../../portable/search/search.js';
import { type BundleFile, syntaxOfFile } from '../project/bundle-file.js';
import { faultOf, isUntranslated, languageOf, rulesOf } from '../project/contents.js';
import { localesOf } from '../project/locales.js';
import { Originals } from './originals.js';
import { type Wording, wordingOf } from './row.js';
import type { Survey } from './survey.js';

/** Whose bundle it is, and all that may serve them. */
export interface Readers {
  source: BundleFile;
  locale: Locale;
  branding: string | undefined;
  application: Package;
  /** Those of other bundles and brandings may be among them. */
  files: BundleFile[];
  /** The winner comes first. */
  terms: TermSet[];
  surveyOf(file: BundleFile): Survey;
}

/** What one file has for a message, before any term. */
export interface Serving {
  file: BundleFile;
  entries: Entry[];
}

/** The terms of one file's texts. */
export interface Rewriting {
  terms: Map<string, AppliedTerm>;
  finder: TermFinder;
}

/** The terms that some packs have for a bundle and a branding, the winner first. */
export function termSetsIn(
  packs: Package[],
  application: Package,
  baseName: string,
  branding: string | undefined,
): TermSet[] {
  const provided = packs.flatMap((pack) =>
    pack.manifest.provides.flatMap((provision) =>
      provision.terms &&
      [undefined, branding].includes(provision.branding) &&
      covers(provision.service, serviceOf(baseName))
        ? { package: pack, provision }
        : [],
    ),
  );
  return winningTermsFirst(
    provided.sort(winnerFirst(application)).flatMap((each) => termSetsOf(each.package, each.provision)),
  );
}

export class Layering {
  /** In the order of the search. */
  readonly files: BundleFile[];
  readonly #readers: Readers;
  readonly #rewritings: (key: string) => (file: BundleFile) => Rewriting;

  constructor(readers: Readers) {
    this.#readers = readers;
    this.files = filesFoundFor(readers);
    this.#rewritings = bySetsOfKey(readers.terms, readers.source.name, (sets) => {
      const known = new Map<BundleFile, Rewriting>();
      return (file) =>
        remembered(known, file, () => {
          const terms = termsFor(sets, termRankOf(file.index), languageOf(file));
          return { terms, finder: new TermFinder(terms.keys()) };
        });
    });
  }

  /** The first of some of the files in which a message serves. */
  find(message: string, files = this.files): Serving | undefined {
    for (const file of files) {
      const entries = this.#servingIn(file, message);
      if (entries?.length) return { file, entries };
    }
    return undefined;
  }

  rewritingOf(file: BundleFile, key: string): Rewriting {
    return this.#rewritings(key)(file);
  }

  /** A message with its terms, written so that it can be saved as it is. */
  wordingOf(message: string, { file, entries }: Serving): Wording {
    if (!this.#readers.terms.length) return wordingOf(message, entries)!;
    const syntax = syntaxOfFile(file);
    const rewritten = entries.map(({ key, value }) => {
      const { terms, finder } = this.rewritingOf(file, key);
      const table = { get: () => value, keys: () => [key] };
      const masked = rewrittenTable(table, terms, (...text) => finder.find(...text), syntax, rulesOf(file)).get(key);
      return { key, value: unmaskedValue(masked, syntax, true) };
    });
    return wordingOf(message, rewritten)!;
  }

  #servingIn(file: BundleFile, message: string): Entry[] | undefined {
    const { source, surveyOf } = this.#readers;
    if (file === source)
      return Originals.of(source).messages.has(message) ? Originals.of(source).entriesOf(message) : [];
    const survey = surveyOf(file);
    const { state, entries = [] } = survey.standingOf(file, message) ?? {};
    // A text with a mistaken argument is broken, and readers get it all the same.
    const isUnusable = (entry: Entry): boolean =>
      (survey.findingsIn(file).get(entry) ?? []).some(
        ({ code, isUnparsable }) => isUnparsable || code === 'WRONG_TYPE',
      );
    const serves =
      state === 'current' ||
      (state === 'missing' && entries[0]?.value === '') ||
      (state === 'broken' && !entries.some(isUnusable)) ||
      (state === 'stale' && !skipsStaleTexts(file.index) && !entries[0]!.isHeldBack);
    return serves ? entries : undefined;
  }
}

function filesFoundFor({ source, locale, branding, application, files }: Readers): BundleFile[] {
  const { rootLocale, parents } = source.index.consumer.manifest;
  const family = [...new Set([source, ...files])].filter(({ name }) => name.startsWith(source.name));
  const byWinner = winnerFirst(application);
  const at = (brand: string, candidate: Locale): { locale: Locale; isOverlay: boolean; file: BundleFile }[] => {
    const here = family.filter((file) => file.name === source.name + brand && file.locale.equals(candidate));
    const provided = here.flatMap((file) => {
      const { package: owner, provision } = file.index;
      return provision ? { file, package: owner, provision } : [];
    });
    const ordered = [
      ...provided.sort(byWinner).map(({ file }) => file),
      ...here.filter(({ index }) => !index.provision),
    ];
    return ordered.map((file) => ({ locale: candidate, isOverlay: isOverlay(file.index, brand), file }));
  };
  const installed = (): Locale[] => localesOf(family.filter(({ name }) => name === source.name));
  const query = { locales: [locale] as [Locale], branding, rootLocale, parents, fallback: () => [], installed };
  const found = search(query, at, ({ file }) => !faultOf(file) && !isUntranslated(file));
  return found?.layers.flatMap(({ file }) => (faultOf(file) ? [] : file)) ?? [source];
}
