import { formatOfFile, isTemplateFile } from '../formats/table.js';
import { distinctLocales, isRoot, Locale, sortedLocales } from '../locale/locale.js';
import { dottedStem, leafOf } from './base-names.js';
import { splitNames } from './bundle-names.js';
import { isTemplate, Layout } from './layout.js';
import { localeInPath } from './locale-in-name.js';
import { localizedReading } from './read-paths.js';

/** A template, and the files that it finds a locale for. */
interface Fit {
  template: string;
  files: Set<string>;
  locales: Locale[];
}

const JAVA = '{name}';
const ENGLISH = Locale.of('en');

/** The template that the paths of some bundle files follow. If two make sense, it gives an example of each. */
export function detectTemplate(all: string[]): { template: string } | { ambiguity: string } {
  // A `.pot` follows no layout. But it is the source text, so one translation beside it is enough to go by.
  const paths = all.filter((file) => !isTemplateFile(file));
  const hasSource = paths.length < all.length;
  if (hasSource && !paths.length)
    return { template: all.length > 1 ? '{locale}/LC_MESSAGES/{simpleName}' : '{locale}' };
  const java = javaFit(paths);
  const fits = [...new Set(paths.flatMap(templatesOf))]
    .sort((a, b) => rankOf(a) - rankOf(b))
    .map((template) => fitOf(template, paths))
    .filter((fit) => isConvincing(fit, java) || (hasSource && fit.files.size > 0))
    .sort((a, b) => b.files.size - a.files.size);
  const [best] = fits;
  if (!best || java.files.size >= best.files.size) return { template: JAVA };

  const rival = [...fits.slice(1), java].find((other) => contradicts(other, best));
  if (!rival) return { template: best.template };
  const example = ({ template, files }: Fit, other: Fit): string =>
    `${template} fits ${[...files].find((file) => !other.files.has(file)) ?? [...files][0]}`;
  return { ambiguity: `${example(best, rival)}, and ${example(rival, best)}` };
}

/** Of templates that fit the same files, the lowest wins: one that reads a folder as a name, then the narrowest. */
function rankOf(template: string): number {
  if (template.includes('{baseName}')) return 3;
  return (template.startsWith('{') ? 0 : 1) + (template.includes('{simpleName}') ? 0.5 : 0);
}

/** Each template that one path could have come from. */
function templatesOf(relative: string): string[] {
  const steps = relative.replace(/\.[^./]*$/, '').split('/');
  const leaf = steps.pop()!;
  const folders = steps.map((step) => `${step}/`);
  const at = (index: number): string => folders.slice(0, index).join('');

  const inFolder = steps.flatMap((step, index) =>
    localeInPath(step)
      ? [`${at(index)}{locale}/${folders.slice(index + 1).join('')}{simpleName}`, `${at(index)}{locale}/{baseName}`]
      : [],
  );
  if (localeInPath(leaf)) {
    const named = steps.length ? [`${at(-1)}{simpleName}/{locale}`, '{baseName}/{locale}'] : [];
    return [...inFolder, `${at(steps.length)}{locale}`, ...named];
  }
  const inName = Array.from(leaf.matchAll(/[._-]/g), ({ 0: separator, index }) => [
    ...(localeInPath(leaf.slice(index + 1))
      ? [`${at(steps.length)}{simpleName}${separator}{locale}`, `{baseName}${separator}{locale}`]
      : []),
    ...(localeInPath(leaf.slice(0, index)) ? [`${at(steps.length)}{locale}${separator}{simpleName}`] : []),
  ]);
  return [...inFolder, ...inName.flat()].filter(isTemplate);
}

function fitOf(template: string, paths: string[]): Fit {
  const layout = new Layout(template, ENGLISH);
  const leafHasMore = !/(^|\/)\{locale\}(\/|$)/.test(template);
  const readings = paths.flatMap((file) => {
    // `pt-BR` is one locale, and not Breton for a bundle called "pt".
    const reading = leafHasMore && localeInPath(leafOf(file)) ? undefined : localizedReading(layout, dottedStem(file));
    return reading ? { file, locale: reading.locale } : [];
  });
  return {
    template,
    files: new Set(readings.map(({ file }) => file)),
    locales: distinctLocales(readings.map(({ locale }) => locale)),
  };
}

/** The fit of Java's names: families with translations. Only those in Java's formats may lack a root file. */
function javaFit(paths: string[]): Fit {
  const named = paths.filter((file) => !localeInPath(leafOf(file)));
  const split = splitNames(named.map(dottedStem));
  const translations = [...split.values()].filter(({ locale }) => !isRoot(locale));
  const families = new Set(translations.map(({ baseName }) => baseName));
  const files = named.filter((file) => {
    const { baseName } = split.get(dottedStem(file))!;
    return families.has(baseName) && (split.has(baseName) || formatOfFile(file).isJavas);
  });
  return { template: JAVA, files: new Set(files), locales: distinctLocales(translations.map(({ locale }) => locale)) };
}

/** Whether a fit is more than chance. One language is little to go by: `sign-in` and `de/company/Messages` only look as if they had one. */
function isConvincing({ template, locales }: Fit, java: Fit): boolean {
  if (locales.length > 1) return true;
  return !java.files.size && (template === '{locale}' || locales[0]?.language === 'en');
}

/** Whether `other` reads the same files in another way than `best`, or accounts for  many that `best` does not. */
function contradicts(other: Fit, best: Fit): boolean {
  const unexplained = [...other.files].filter((file) => !best.files.has(file)).length;
  if (unexplained) return other.locales.length > 1 && unexplained * 3 >= best.files.size;
  return (
    other.files.size === best.files.size && sortedLocales(other.locales).join() !== sortedLocales(best.locales).join()
  );
}

/** Those of some paths that have a locale in them, in any of the layouts that can be detected. */
export function localizedPaths(paths: string[]): string[] {
  const java = javaFit(paths);
  const fits = [...new Set(paths.flatMap(templatesOf))]
    .map((template) => fitOf(template, paths))
    .filter((fit) => isConvincing(fit, java));
  return paths.filter((file) => [java, ...fits].some(({ files }) => files.has(file)));
}
