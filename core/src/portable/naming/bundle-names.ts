import { isRoot, Locale, tryParseLocale } from '../locale/locale.js';
import { localeSuffix } from '../locale/suffixes.js';
import { withoutBrandings } from './base-names.js';
import { COUNTRY_FOR_LANGUAGE, isAlsoWord, isUsedIn, localeInName } from './locale-in-name.js';

export interface SplitName {
  baseName: string;
  locale: Locale;
  /** Why the name is probably a mistake. */
  doubt?: string;
}

/**
 * Splits bundle names into base name and locale. A name alone does not always say where one ends, as base names may
 * hold `_` too, so the names are read together.
 */
export function splitNames(names: Iterable<string>, listed: readonly Locale[] = []): Map<string, SplitName> {
  const all = new Set(names);
  const split = new Map(Array.from(all, (name) => [name, splitAtListed(name, listed) ?? splitAtLocale(name, all)]));
  const translations = new Map<string, number>();
  for (const [name, { baseName }] of split) {
    if (name !== baseName) translations.set(baseName, (translations.get(baseName) ?? 0) + 1);
  }
  const isAlone = ({ baseName }: SplitName): boolean => !all.has(baseName) && translations.get(baseName) === 1;
  const languages = new Set(
    [...listed, ...[...split.values()].filter((each) => !isAlone(each)).map(({ locale }) => locale)].map(String),
  );
  for (const [name, each] of split) {
    const isWord =
      isAlone(each) && isAlsoWord(name.slice(each.baseName.length + 1)) && !languages.has(`${each.locale}`);
    if (translations.has(name) || isWord) split.set(name, { baseName: name, locale: Locale.ROOT });
  }

  const roots = new Map(
    [...split].filter(([name, each]) => name === each.baseName).map(([name]) => [name.toLowerCase(), name]),
  );
  for (const [name, each] of split) {
    if (name === each.baseName)
      each.doubt = translations.has(name) ? undefined : doubtOfRoot(name, (base) => split.has(base));
    else if (!split.has(each.baseName) && roots.has(each.baseName.toLowerCase())) {
      each.doubt = `its case differs from ${leaf(roots.get(each.baseName.toLowerCase())!)}`;
    }
  }
  return split;
}

const leaf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

/** A manifest may list a locale that CLDR does not know. */
function splitAtListed(name: string, listed: readonly Locale[]): SplitName | undefined {
  const [locale] = listed.filter((each) => !isRoot(each) && name.endsWith(localeSuffix(each)));
  return locale && { baseName: name.slice(0, -localeSuffix(locale).length), locale };
}

function splitAtLocale(name: string, all: Set<string>): SplitName {
  for (let at = name.indexOf('_', name.lastIndexOf('.') + 2); at > 0; at = name.indexOf('_', at + 1)) {
    const [baseName, suffix] = [name.slice(0, at), name.slice(at + 1)];
    const locale = localeInName(suffix);
    if (!locale || !(suffix.includes(locale.script) || /^(Latn|Cyrl|Han[st]|Arab)$/.test(locale.script))) continue;
    // A country in lower case may be a language: `pt_br` and `Messages_en_uk` are locales, but `user_id_fr` is French.
    const followsRoot = all.has(baseName) && !isAlsoWord(suffix.slice(0, 2));
    if (suffix.includes(locale.country) || followsRoot || isUsedIn(locale)) return { baseName, locale };
  }
  return { baseName: name, locale: Locale.ROOT };
}

function doubtOfRoot(name: string, exists: (baseName: string) => boolean): string | undefined {
  const [, base = '', code = ''] = /^(.+)_([a-z]{2})$/i.exec(name) ?? [];
  const meant = COUNTRY_FOR_LANGUAGE[code.toLowerCase()];
  if (meant && exists(base)) return `"${code}" is a country; the language is ${leaf(base)}_${meant}`;
  // No branding or locale has such a character: `M_sr@latin`, `M_fr (1)`.
  const odd = /[^\p{L}\d_.-][^.]*$/u.exec(name);
  const family = odd && withoutBrandings(name.slice(0, odd.index)).find(exists);
  if (family) {
    const locale = tryParseLocale(name.slice(family.length + 1));
    const advice = locale ? `; name it ${leaf(family)}${localeSuffix(locale)}` : '';
    return `"${name.slice(family.length)}" is no locale and no branding${advice}`;
  }
  for (const { index } of name.matchAll(/[-.]/g)) {
    const [before, after] = [name.slice(0, index), name.slice(index + 1)];
    if (exists(before) && localeInName(after))
      return `a locale follows "_": ${leaf(before)}_${after.replaceAll('-', '_')}`;
  }
  return undefined;
}
