import type { Package } from '../../node/packages/package.js';
import { isOverride } from '../../node/packages/text-rules.js';
import { groupBy } from '../../portable/base/values.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import { faultOf } from '../project/contents.js';
import { localesOf } from '../project/locales.js';
import type { Group } from '../project/source-text.js';
import { at, error, type Problem } from '../texts/check/problem.js';
import { type Coverage, measure, type Scope } from '../texts/coverage.js';

const MOST_NAMED = 20;

interface Measured {
  coverage: Coverage;
  shortfall?: Problem;
}

/** Measures each locale's coverage, and reports a problem for each locale that is under `minimum` percent. */
export class CoverageCheck {
  readonly #scopes: Scope[];
  readonly #minimum: number;
  readonly #locales: { locale: Locale; file: string; measured?: Measured }[];

  constructor(scopes: Scope[], packages: Package[], minimum: number) {
    this.#scopes = scopes;
    this.#minimum = minimum;
    this.#locales = translatedLocales(scopes, packages);
  }

  /** Measures a language's locales, while its files are in memory. */
  measure(language: string): void {
    for (const each of this.#locales) if (each.locale.language === language) each.measured = this.#measure(each);
  }

  finish(): { coverage: Coverage[]; shortfalls: Problem[] } {
    const all = this.#locales.map((each) => each.measured ?? this.#measure(each));
    return {
      coverage: all.map(({ coverage }) => coverage),
      shortfalls: all.flatMap(({ shortfall }) => shortfall ?? []),
    };
  }

  #measure({ locale, file }: { locale: Locale; file: string }): Measured {
    const { coverage, faulty } = measure(locale, this.#scopes);
    const { translated, total, percent } = coverage;
    if (translated * 100 >= this.#minimum * total) return { coverage };
    const reasons = Array.from(
      groupBy(faulty, ({ state }) => state),
      ([state, some]) => {
        const keys = some.slice(0, MOST_NAMED).map(({ key }) => key);
        const more = some.length > MOST_NAMED ? ` and ${some.length - MOST_NAMED} more` : '';
        return `. Not counted, since ${state}: ${keys.join(', ')}${more}`;
      },
    );
    const message = `${locale} has ${translated} of ${total} keys (${percent}%), under the minimum of ${this.#minimum}%`;
    return { coverage, shortfall: at(error('LOW_COVERAGE', message + reasons.join('')), file) };
  }
}

/** The figure in a `LOW_COVERAGE` message. A baseline stores the message, so it must always begin in this way. */
export function coverageIn(message: string): { locale: string; percent: number } | undefined {
  const { locale, percent } = /^(?<locale>\S+) has \d+ of \d+ keys \((?<percent>[\d.]+)%\)/.exec(message)?.groups ?? {};
  return locale === undefined ? undefined : { locale, percent: Number(percent) };
}

/**
 * Returns the locales to measure, each with a file to report it on. An override pack, whose priority is above 0, is
 * meant to be sparse, so it adds no locale to the list.
 */
function translatedLocales(groups: Group[], packages: Package[]): { locale: Locale; file: string }[] {
  // Without all of the source text, any figure would be wrong.
  const sourceFiles = groups.flatMap(({ sources }) => [...sources.values()]);
  if (!sourceFiles.length || sourceFiles.some(faultOf)) return [];
  const written = groups.flatMap(({ files, sources }) =>
    files.filter((file) => sources.has(file.name) && !isOverride(file.index)),
  );
  const promised = packages.flatMap(({ file, manifest }) =>
    manifest.provides
      .filter((provision) => !provision.with && !isOverride({ provision }))
      .flatMap(({ locales = [] }) => locales.map((locale) => ({ locale, file }))),
  );
  const places = [...written, ...promised].filter(({ locale }) => !isRoot(locale));
  const first = new Map(places.toReversed().map(({ locale, file }) => [String(locale), file]));
  return localesOf(places).map((locale) => ({ locale, file: first.get(String(locale))! }));
}
