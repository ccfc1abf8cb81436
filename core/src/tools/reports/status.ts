import type { Package } from '../../node/packages/package.js';
import { remembered } from '../../portable/base/values.js';
import { textsIn } from '../../portable/bundle/rewritten.js';
import { intlTag, type Locale } from '../../portable/locale/locale.js';
import type { Syntax } from '../../portable/message/syntax/syntax.js';
import { visibleTextOf } from '../../portable/message/terms/visible.js';
import { silently } from '../output/progress.js';
import { idOfPlace } from '../texts/file-links.js';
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
  const wordsOf = wordCounter(texts);
  const open: Row[][] = [];
  const counted = Array.from(progress('Counting', locales), (locale): LocaleStatus => {
    const rows = texts.rows(locale).filter((row) => texts.counts(row));
    const left = rows.filter(({ state }) => state !== 'current');
    const countOf = (wanted: State): number => rows.filter(({ state }) => state === wanted).length;
    if (options.locale) open.push(left);
    texts.forget(locale);
    return {
      locale: String(texts.languageOf(locale)),
      total: rows.length,
      current: countOf('current'),
      missing: countOf('missing'),
      stale: countOf('stale'),
      broken: countOf('broken'),
      wordsLeft: left.reduce((sum, row) => sum + wordsOf(row), 0),
    };
  });
  return { locales: counted, rows: options.locale && open.flat(), packs: texts.installedPacks };
}

/** Gives the function that counts the words of a message's source text, in all its forms. Syntax is no word. */
function wordCounter(texts: PackageTexts): (row: Row) => number {
  const segmenter = new Intl.Segmenter(intlTag(texts.sourceLanguage), { granularity: 'word' });
  const known = new Map<string, number>();
  function wordsIn(pattern: string, syntax: Syntax): number {
    const prose = withoutMarkup(visibleTextOf(pattern, syntax).text.replace(/[\ufffb\ufffc]/g, ' '));
    let words = 0;
    // The segmenter's time grows with the square of a text's length, so it gets a few words at a time.
    for (const piece of prose.match(/[^]{1,200}[^ ]{0,200}/g) ?? [])
      for (const { isWordLike } of segmenter.segment(piece)) words += Number(isWordLike);
    return words;
  }
  return (row) =>
    remembered(known, idOfPlace(row), () =>
      entriesOfWording(row.key, row.source)
        .flatMap(({ value }) => textsIn(value))
        .reduce((sum, text) => sum + wordsIn(text, texts.settingOf(row).sourceSyntax), 0),
    );
}
