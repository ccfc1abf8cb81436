import type { LocaleInput } from './locale.js';

/** What a tag's `-u-` extension asks of numbers and dates, which a `Locale` does not keep. */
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
