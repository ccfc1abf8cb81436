import type { LocaleInput } from './locale.js';

/** The number and date settings in a tag's `-u-` extension, as in `th-u-nu-thai`. A `Locale` does not keep them. */
export interface Keywords {
  /** The calendar. */
  ca?: string;
  /** The numbering system. */
  nu?: string;
  /** The hour cycle. */
  hc?: string;
  /** The currency. */
  cu?: string;
}

const EXTENSION = /^(?:(?!-x-).)*?-u((?:-[a-z\d]{2,8})+)/;
const KEYWORD = /-(?<key>ca|nu|hc|cu)-(?<value>[a-z\d]{3,8}(?:-[a-z\d]{3,8})*)/g;

export function keywordsOf(input: LocaleInput | undefined): Keywords {
  const extension = EXTENSION.exec(String(input).toLowerCase().replaceAll('_', '-'))?.[1] ?? '';
  const keywords: Keywords = {};
  for (const { groups } of extension.matchAll(KEYWORD)) keywords[groups!.key as keyof Keywords] ??= groups!.value;
  return keywords;
}
