import { isRoot, type Locale } from '../locale/locale.js';
import { faultOf } from '../project/contents.js';
import { type Coverage, coverageOf, localesOf } from '../project/coverage.js';
import { at, error, type Problem } from './problem.js';
import type { Subject } from './subjects.js';

/** Each locale's coverage, and a problem for each that is under `minimum` percent. */
export function checkCoverage(subject: Subject, minimum: number): { coverage: Coverage[]; shortfalls: Problem[] } {
  const measured = translatedLocales(subject).map(({ locale, file }) => ({
    file,
    coverage: coverageOf(locale, subject.groups),
  }));
  const shortfalls = measured.flatMap(({ file, coverage: { locale, translated, total, percent } }) => {
    if (translated * 100 >= minimum * total) return [];
    const message = `${locale} has ${translated} of ${total} keys (${percent}%), under the minimum of ${minimum}%`;
    return at(error('LOW_COVERAGE', message), file);
  });
  return { coverage: measured.map(({ coverage }) => coverage), shortfalls };
}

/** The locales to measure, each with a file to report it on. An override is meant to be sparse, so it names none. */
function translatedLocales({ groups, packages }: Subject): { locale: Locale; file: string }[] {
  // Without all of the source text, any figure would be wrong.
  const sourceFiles = groups.flatMap(({ sources }) => [...sources.values()]);
  if (!sourceFiles.length || sourceFiles.some(faultOf)) return [];
  const written = groups.flatMap(({ files, sources }) =>
    files.filter((file) => sources.has(file.name) && (file.provision?.priority ?? 0) <= 0),
  );
  const promised = packages.flatMap(({ file, manifest }) =>
    manifest.provides
      .filter((each) => !each.with && each.priority <= 0)
      .flatMap(({ locales = [] }) => locales.map((locale) => ({ locale, file }))),
  );
  const places = [...written, ...promised].filter(({ locale }) => !isRoot(locale));
  return localesOf(places).flatMap((locale) => places.find((place) => place.locale.equals(locale)) ?? []);
}
