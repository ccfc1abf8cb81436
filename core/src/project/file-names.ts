import { localeInName } from '../locale/languages.js';
import { Locale } from '../locale/locale.js';

export interface SplitName {
  baseName: string;
  locale: Locale;
  /** Why the name is probably a mistake. */
  doubt?: string;
}

/** Language codes that, with no other file to go by, are an English word: `sign_in`, `how_to`. */
const WORDS = /_(am|an|as|be|in|io|is|my|or|os|so|to|ts)$/;
const COUNTRY_FOR_LANGUAGE: Record<string, string> = {
  cn: 'zh_CN',
  cz: 'cs',
  dk: 'da',
  gb: 'en_GB',
  gr: 'el',
  jp: 'ja',
  ua: 'uk',
  vn: 'vi',
};

/**
 * Splits bundle names into base name and locale. A name alone does not always say where one ends, as base names may
 * hold `_` too, so the names are read together.
 */
export function splitNames(names: Iterable<string>): Map<string, SplitName> {
  const split = new Map(Array.from(names, (name) => [name, splitAtLocale(name)]));
  const translations = new Map<string, number>();
  for (const [name, { baseName }] of split) {
    if (name !== baseName) translations.set(baseName, (translations.get(baseName) ?? 0) + 1);
  }
  for (const [name, { baseName }] of split) {
    const alone = !split.has(baseName) && translations.get(baseName) === 1;
    if (translations.has(name) || (alone && WORDS.test(name))) split.set(name, { baseName: name, locale: Locale.ROOT });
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

function splitAtLocale(name: string): SplitName {
  for (let at = name.indexOf('_', name.lastIndexOf('.') + 2); at > 0; at = name.indexOf('_', at + 1)) {
    const suffix = name.slice(at + 1);
    const locale = localeInName(suffix);
    // `pt_br` is Brazilian, but `user_id_fr` is French: a country in lower case must be one where the language is used.
    if (
      locale &&
      (suffix.includes(locale.country) || isUsedIn(locale)) &&
      (suffix.includes(locale.script) || /^(Latn|Cyrl|Han[st]|Arab)$/.test(locale.script))
    ) {
      return { baseName: name.slice(0, at), locale };
    }
  }
  return { baseName: name, locale: Locale.ROOT };
}

function isUsedIn({ language, country }: Locale): boolean {
  const tag = `${language}-${country}`;
  return (
    new Intl.NumberFormat(tag).resolvedOptions().locale === tag ||
    new Intl.Locale(language).maximize().region === country
  );
}

function doubtOfRoot(name: string, exists: (baseName: string) => boolean): string | undefined {
  const [, base = '', code = ''] = /^(.+)_([a-z]{2})$/i.exec(name) ?? [];
  const meant = COUNTRY_FOR_LANGUAGE[code.toLowerCase()];
  if (meant && exists(base)) return `"${code}" is a country; the language is ${leaf(base)}_${meant}`;
  for (const { index } of name.matchAll(/[-.]/g)) {
    const [before, after] = [name.slice(0, index), name.slice(index + 1)];
    if (exists(before) && localeInName(after))
      return `a locale follows "_": ${leaf(before)}_${after.replaceAll('-', '_')}`;
  }
  return undefined;
}
