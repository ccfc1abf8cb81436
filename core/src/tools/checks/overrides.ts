// The search goes by branding, then by locale, and only then by priority. So an override can lose to a more specific
// locale, and a branding can win over a translation. The order is right, but the author should know.
import type { Package } from '../../node/packages/package.js';
import { isOverride } from '../../node/packages/text-rules.js';
import { groupBy } from '../../portable/base/values.js';
import { isSameLanguage, likely } from '../../portable/locale/closeness.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import { candidateLocales } from '../../portable/locale/search-order.js';
import type { BundleFile } from '../project/bundle-file.js';
import { entriesOrNone, faultOf, languageOf } from '../project/contents.js';
import { localesOf } from '../project/locales.js';
import type { Project } from '../project/project.js';
import { sourceOf } from '../project/source-text.js';
import { at, type Problem, warning } from '../texts/check/problem.js';
import { Originals } from '../texts/originals.js';

const MOST_NAMED = 6;

/** An override with fewer messages is no translation, however small its source is. */
const FEWEST_IN_TRANSLATION = 10;

/** Warns where some readers will not get the text that an override or a branding in one of `packs` means them to. */
export function checkOverrides(project: Project, packs: Package[]): Problem[] {
  const checked = new Set(packs.map(({ directory }) => directory));
  return project.consumers.flatMap((consumer) => {
    const sources = project.sourceFiles(consumer);
    const byName = groupBy(project.filesFor(consumer), ({ name }) => name);
    return [...byName].flatMap(([name, files]) => {
      const source = sourceOf(name, sources);
      if (!source || faultOf(source)) return [];
      const own = files.filter(({ index }) => checked.has(index.package.directory));
      if (name !== source.name)
        return own.flatMap((file) => hidingTranslations(file, files, byName.get(source.name)!, source));
      return own
        .filter((file) => isOverride(file.index))
        .flatMap((file) => [...hiddenByRegions(file, files, source), ...standingAlone(file, files, source)]);
    });
  });
}

const priorityOf = ({ index }: BundleFile): number => index.provision?.priority ?? 0;

const searchOf = ({ locale, index }: BundleFile): Locale[] => candidateLocales(locale, index.consumer.manifest.parents);

const messagesIn = (file: BundleFile, source: BundleFile): Map<string, unknown> =>
  new Map(entriesOrNone(file).map(({ key, value }) => [Originals.of(source).messageOf(key), value]));

/** An override for `es` loses to the product's own `es-MX`. One for the root is meant only for the source language. */
function hiddenByRegions(override: BundleFile, family: BundleFile[], source: BundleFile): Problem[] {
  const isAbove = (file: BundleFile): boolean =>
    !file.locale.equals(override.locale) &&
    isSameLanguage(file.locale, languageOf(override)) &&
    searchOf(file).some((each) => each.equals(override.locale));
  const rivals = family
    .filter((file) => priorityOf(file) < priorityOf(override) && isAbove(file))
    .map((file) => {
      const overriding = family.filter(
        (each) => each.locale.equals(file.locale) && priorityOf(each) > priorityOf(file),
      );
      return { file, texts: messagesIn(file, source), overridden: overriding.map((each) => messagesIn(each, source)) };
    });
  return reportEach(override, source, (message) => {
    const hiding = rivals.filter(
      ({ texts, overridden }) => texts.has(message) && !overridden.some((each) => each.has(message)),
    );
    return hiding.length
      ? `Readers of ${listed(hiding)} do not get this text, because that locale has its own, which comes first. Override it there too, or use a term`
      : undefined;
  });
}

/** An override adds no language, so a translation that has been given a priority loses to a user's second language. */
function standingAlone(override: BundleFile, family: BundleFile[], source: BundleFile): Problem[] {
  const isBeneath = (file: BundleFile): boolean =>
    !isOverride(file.index) && isSameLanguage(languageOf(file), languageOf(override));
  const { size } = messagesIn(override, source);
  if (family.some(isBeneath) || size < FEWEST_IN_TRANSLATION || size * 2 <= Originals.of(source).messages.size)
    return [];
  const message = `Nothing but this override has ${override.locale}, so users who also accept another translation get that one. If this is a translation, provide it with no "priority"`;
  return [at(warning('HIDDEN_OVERRIDE', message), override.file)];
}

/** A branding's text for the root wins over the French text that has no branding. */
function hidingTranslations(
  branded: BundleFile,
  branding: BundleFile[],
  plain: BundleFile[],
  source: BundleFile,
): Problem[] {
  const originals = messagesIn(source, source);
  const rivals = plain
    .filter((file) => !isRoot(file.locale) && likely(file.locale).language !== likely(languageOf(branded)).language)
    .flatMap((file) => {
      const search = searchOf(file);
      const reached = search.findIndex((each) => each.equals(branded.locale));
      const earlier = branding.filter(({ locale }) => search.slice(0, reached).some((each) => each.equals(locale)));
      return reached < 0
        ? []
        : { file, texts: messagesIn(file, source), covered: earlier.map((each) => messagesIn(each, source)) };
    });
  return reportEach(branded, source, (message) => {
    // A text that is the same in that language, such as a name, loses nothing.
    const hidden = rivals.filter(
      ({ texts, covered }) =>
        texts.has(message) &&
        texts.get(message) !== originals.get(message) &&
        !covered.some((each) => each.has(message)),
    );
    return hidden.length
      ? `Readers of ${listed(hidden)} get this text in ${languageOf(branded).displayName('en')}, because a branding comes before a translation. Translate it for the branding, or use a term`
      : undefined;
  });
}

function reportEach(
  file: BundleFile,
  source: BundleFile,
  describe: (message: string) => string | undefined,
): Problem[] {
  return entriesOrNone(file).flatMap(({ key, line }) => {
    const description = describe(Originals.of(source).messageOf(key));
    return description ? at(warning('HIDDEN_OVERRIDE', description), file.file, line, key) : [];
  });
}

function listed(rivals: { file: BundleFile }[]): string {
  const locales = localesOf(rivals.map(({ file }) => file));
  return (
    locales.slice(0, MOST_NAMED).join(', ') +
    (locales.length > MOST_NAMED ? ` and ${locales.length - MOST_NAMED} more` : '')
  );
}
