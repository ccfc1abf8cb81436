import type { Package } from '../../node/packages/package.js';
import { BoundedMap } from '../../portable/base/bounded-map.js';
import { remembered } from '../../portable/base/values.js';
import { textsIn } from '../../portable/bundle/rewritten.js';
import { intlTag, type Locale } from '../../portable/locale/locale.js';
import { visibleTextOf } from '../../portable/message/terms/visible.js';
import { silently } from '../output/progress.js';
import type { BoxSetting } from '../texts/boxes/box.js';
import { FileStore } from '../texts/file-store/file-store.js';
import type { PackageTexts } from '../texts/file-store/package-texts.js';
import { withoutMarkup } from '../texts/markup.js';
import { entriesOfWording, type Row } from '../texts/row.js';
import type { State } from '../texts/standing.js';

export interface LocaleStatus {
  locale: string;
  total: number;
  current: number;
  missing: number;
  stale: number;
  broken: number;
  /** The words in the source text of the messages that are not current. */
  wordsLeft: number;
}

export interface Status {
  locales: LocaleStatus[];
  /** The rows that are not current, if some locales were named. */
  rows?: Row[] | undefined;
  /** The packs that are installed for a consumer. Their texts are not counted. */
  packs: Package[];
}

export async function statusOf(
  folder: string,
  options: { consumer?: string; locale?: Locale[] },
  progress = silently,
): Promise<Status> {
  const texts = await new FileStore(folder, options.consumer).read();
  const locales = options.locale ? texts.localesFor(options.locale) : texts.locales;
  const open: Row[][] = [];
  const counted = Array.from(progress('Counting', locales), (locale): LocaleStatus => {
    const rows = texts.rows(locale);
    if (options.locale) open.push(rows.filter((row) => texts.counts(row) && row.state !== 'current'));
    texts.forget(locale);
    return statusOfRows(rows, locale, texts);
  });
  return { locales: counted, rows: options.locale && open.flat(), packs: texts.installedPacks };
}

export function statusOfRows(all: Row[], locale: Locale, texts: PackageTexts): LocaleStatus {
  const rows = all.filter((row) => texts.counts(row));
  const countOf = (wanted: State): number => rows.filter(({ state }) => state === wanted).length;
  return {
    locale: String(texts.languageOf(locale)),
    total: rows.length,
    current: countOf('current'),
    missing: countOf('missing'),
    stale: countOf('stale'),
    broken: countOf('broken'),
    wordsLeft: rows.reduce((sum, row) => sum + wordsLeftIn(row, texts), 0),
  };
}

export const wordsLeftIn = (row: Row, texts: PackageTexts): number =>
  entriesOfWording(row.key, row.state === 'current' ? undefined : row.source)
    .flatMap(({ value }) => textsIn(value))
    .reduce((sum, text) => sum + wordsIn(text, texts.settingOf(row)), 0);

/** Every locale has the same source texts, and the editor counts again after each save. */
const knownWords = new BoundedMap<string, number>(100_000);
const segmenters = new Map<string, Intl.Segmenter>();

/** The number of words in a source text. Syntax is no word. */
function wordsIn(pattern: string, { sourceSyntax, sourceLanguage }: BoxSetting): number {
  return remembered(knownWords, `${sourceLanguage} ${sourceSyntax.name} ${pattern}`, () => {
    const tag = intlTag(sourceLanguage);
    const segmenter = remembered(segmenters, tag, () => new Intl.Segmenter(tag, { granularity: 'word' }));
    const prose = withoutMarkup(visibleTextOf(pattern, sourceSyntax).text.replace(/[\ufffb\ufffc]/g, ' '));
    let words = 0;
    // The segmenter is slow, so it gets only what is not a plain word between spaces.
    const rest = prose.replace(/(?<=^| )[A-Za-z]+[.,:!?]?(?: +|$)/g, () => (words++, ''));
    // Its time grows with the square of a text's length, so it gets a few words at a time.
    for (const piece of rest.match(/[^]{1,200}[^ ]{0,200}/g) ?? [])
      for (const { isWordLike } of segmenter.segment(piece)) words += Number(isWordLike);
    return words;
  });
}
