import { isRoot, type Locale } from '../../portable/locale/locale.js';
import { faultOf } from '../project/contents.js';
import { at, error, type Problem } from '../texts/check/problem.js';
import { type Coverage, coverageOf, type Group, localesOf } from '../texts/coverage.js';
import type { Subject } from './subjects.js';

/** Measures each locale's coverage, and reports a problem for each locale that is under `minimum` percent. */
export class CoverageCheck {
  readonly #groups: Group[];
  readonly #minimum: number;
  readonly #locales: { locale: Locale; file: string; coverage?: Coverage }[];

  constructor(subject: Subject, minimum: number) {
    this.#groups = subject.groups;
    this.#minimum = minimum;
    this.#locales = translatedLocales(subject);
  }

  /** Measures a language's locales, while its files are in memory. */
  measure(language: string): void {
    for (const each of this.#locales)
      if (each.locale.language === language) each.coverage = coverageOf(each.locale, this.#groups);
  }

  finish(): { coverage: Coverage[]; shortfalls: Problem[] } {
    const coverage = this.#locales.map((each) => each.coverage ?? coverageOf(each.locale, this.#groups));
    const shortfalls = coverage.flatMap(({ locale, translated, total, percent }, index) => {
      if (translated * 100 >= this.#minimum * total) return [];
      const message = `${locale} has ${translated} of ${total} keys (${percent}%), under the minimum of ${this.#minimum}%`;
      return at(error('LOW_COVERAGE', message), this.#locales[index]!.file);
    });
    return { coverage, shortfalls };
  }
}

/**
 * Returns the locales to measure, each with a file to report it on. An override pack, whose priority is above 0, is
 * meant to be sparse, so it adds no locale to the list.
 */
function translatedLocales({ groups, packages }: Subject): { locale: Locale; file: string }[] {
  // Without all of the source text, any figure would be wrong.
  const sourceFiles = groups.flatMap(({ sources }) => [...sources.values()]);
  if (!sourceFiles.length || sourceFiles.some(faultOf)) return [];
  const written = groups.flatMap(({ files, sources }) =>
    files.filter((file) => sources.has(file.name) && (file.index.provision?.priority ?? 0) <= 0),
  );
  const promised = packages.flatMap(({ file, manifest }) =>
    manifest.provides
      .filter((each) => !each.with && each.priority <= 0)
      .flatMap(({ locales = [] }) => locales.map((locale) => ({ locale, file }))),
  );
  const places = [...written, ...promised].filter(({ locale }) => !isRoot(locale));
  const first = new Map(places.toReversed().map(({ locale, file }) => [String(locale), file]));
  return localesOf(places).map((locale) => ({ locale, file: first.get(String(locale))! }));
}
