// The closest locale serves only where a language has no file at all. So a file for `de` with three texts takes all the
// others of `de-DE` from whoever asks for `de` or `de-AT`.
import type { Package } from '../../node/packages/package.js';
import { isOverride } from '../../node/packages/text-rules.js';
import { groupBy } from '../../portable/base/values.js';
import { closestLocales, likely } from '../../portable/locale/closeness.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import { candidateLocales } from '../../portable/locale/search-order.js';
import { count } from '../output/wording.js';
import type { BundleFile } from '../project/bundle-file.js';
import { entriesOf, faultOf, forgetEntries, isUntranslated } from '../project/contents.js';
import { localesOf } from '../project/locales.js';
import type { Project } from '../project/project.js';
import { at, type Problem, warning } from '../texts/check/problem.js';
import { Originals } from '../texts/originals.js';

/** Warns of each file in `packs` that has less than half of the messages which its readers would get without it. */
export function checkThinFiles(project: Project, packs: Package[]): Problem[] {
  const checked = new Set(packs.map(({ directory }) => directory));
  return project.consumers.flatMap((consumer) => {
    const sources = project.sourceFiles(consumer);
    const { parents, rootLocale } = consumer.manifest;
    const translations = project
      .filesFor(consumer)
      .filter(
        ({ name, locale, index }) =>
          sources.has(name) && !isOverride(index) && !isRoot(locale) && locale.language !== rootLocale.language,
      );
    const kindred = groupBy(
      translations,
      ({ name, locale }) => `${name} ${likely(locale).language}-${likely(locale).script}`,
    );
    return [...kindred.values()].flatMap((all) => {
      const source = sources.get(all[0]!.name)!;
      if (localesOf(all).length < 2 || faultOf(source)) return [];
      const files = all.filter((file) => !faultOf(file) && !isUntranslated(file));
      const filesFor = (locale: Locale): BundleFile[] => {
        const candidates = candidateLocales(locale, parents);
        return files.filter((file) => candidates.some((each) => each.equals(file.locale)));
      };
      const sizeAt = (locale: Locale): number => {
        const messages = new Set<string>();
        for (const file of filesFor(locale))
          for (const each of Originals.of(source).belongingsOf(entriesOf(file))) if (each) messages.add(each.message);
        return messages.size;
      };
      const problems = files.flatMap((file) => {
        const own = filesFor(file.locale);
        const isAlone = own.every(({ locale }) => locale.equals(file.locale));
        const [hidden] = closestLocales(file.locale, localesOf(files.filter((each) => !own.includes(each))));
        if (!checked.has(file.index.package.directory) || !isAlone || !hidden) return [];
        const size = sizeAt(file.locale);
        // No locale has more messages than the source, so the hidden one seldom has to be counted.
        if (size * 2 >= entriesOf(source).length) return [];
        const fullSize = sizeAt(hidden);
        if (size * 2 >= fullSize) return [];
        const message =
          `Readers of ${file.locale} get ${count(size, 'message')} from this locale and the source text for the rest. Without it, they would get the ${fullSize} of ${hidden}. ` +
          `Translate the rest, move these texts to ${hidden}, or put "parents": { "${file.locale}": "${hidden}" } in the manifest of ${consumer.name}`;
        return at(warning('HIDDEN_TRANSLATION', message), file.file);
      });
      forgetEntries(all);
      return problems;
    });
  });
}
