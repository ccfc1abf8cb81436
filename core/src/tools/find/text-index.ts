// Finds the messages that could have put some words on a screen.
import { BoundedMap } from '../../portable/base/bounded-map.js';
import { remembered } from '../../portable/base/values.js';
import { intlTag, Locale } from '../../portable/locale/locale.js';
import { betterFirst, type Fit, fitOf, wholeFit } from './fit.js';
import { foldText, type Query, toQuery, withoutSpaces } from './fold.js';
import type { Sentence } from './sentences.js';

/** A message as it serves in one locale. */
export interface Served {
  baseName: string;
  key: string;
  /** The language of the text, which is the source's where there is no translation. */
  locale: string;
  /** As it is written, with any terms in it. */
  text: unknown;
  package: string | undefined;
  file: string | undefined;
}

export interface Match extends Served {
  /** The arguments, as far as the query shows them. */
  values: Record<string, unknown>;
  /** The query is all of the message, and not only a part. */
  isWhole: boolean;
  /** It is not if little of the query is the message's own words. */
  isSure: boolean;
}

export class TextIndex {
  readonly #entries: { served: Served; sentences: Sentence[] }[] = [];

  add(served: Served, sentences: Sentence[]): void {
    this.#entries.push({ served, sentences });
  }

  /** The best comes first. Of those that fit equally well, the one that was added first does. */
  find(copied: string): Match[] {
    const query = toQuery(copied);
    if (!query.text) return [];
    const matches = this.#matches(query, fitOf);
    if (matches[0]?.isSure && matches[0].isWhole) return matches;
    // Someone who types a sentence may leave out the spaces of French or add some to Japanese.
    const tight = this.#matches(withoutSpaces(query), (sentence, each) => {
      // The first letter rules out nearly all of them.
      if (!each.text.startsWith(sentence.literals[0]!.slice(0, 1))) return undefined;
      const fit = wholeFit(
        { ...sentence, literals: sentence.literals.map((literal) => literal.replaceAll(' ', '')) },
        each,
      );
      return fit?.isSure && fit.matched * 2 >= each.text.length ? fit : undefined;
    });
    const idOf = ({ baseName, key, locale }: Match): string => `${baseName} ${locale} ${key}`;
    const ids = new Set(tight.map(idOf));
    return [...tight, ...matches.filter((match) => !ids.has(idOf(match)))];
  }

  #matches(query: Query, fitting: typeof fitOf): Match[] {
    const found: { served: Served; sentence: Sentence; fit: Fit }[] = [];
    for (const { served, sentences } of this.#entries) {
      let best: (typeof found)[number] | undefined;
      for (const sentence of sentences) {
        const fit = fitting(sentence, query);
        if (fit && (!best || betterFirst(fit, best.fit) < 0)) best = { served, sentence, fit };
      }
      if (best) found.push(best);
    }
    found.sort((a, b) => betterFirst(a.fit, b.fit));
    // A doubtful fit is worth naming beside a sure one only if it is a whole sentence, with some words of its own.
    const isWorthIt = ({ isSure, isWhole, matched }: Fit): boolean =>
      isSure || (isWhole && matched * 10 >= query.text.length);
    return found
      .filter(({ fit }) => !found[0]!.fit.isSure || isWorthIt(fit))
      .map(({ served, sentence, fit }) => ({
        ...served,
        values: valuesIn(query, sentence, fit, served.locale),
        isWhole: fit.isWhole,
        isSure: fit.isSure,
      }));
  }
}

function valuesIn(
  { written, offsets }: Query,
  { chosen }: Sentence,
  { fillings }: Fit,
  locale: string,
): Record<string, unknown> {
  const shown = fillings.flatMap(({ hole, start, end }) => {
    const text = written
      .slice(offsets[start], offsets[end])
      .replace(/\p{Cf}/gu, '')
      .trim();
    return hole.name && text ? [[hole.name, numberIn(text, locale) ?? text] as const] : [];
  });
  return Object.fromEntries([...Object.entries(chosen), ...shown]);
}

const formats = new BoundedMap<string, Intl.NumberFormat>(100);

/** The number that a locale writes in this way, with or without groups. `007` is none. */
function numberIn(text: string, locale: string): number | undefined {
  if (!/^-?\d[\d\s.,'’]*$/.test(text)) return undefined;
  const { format } = remembered(
    formats,
    locale,
    () => new Intl.NumberFormat([intlTag(Locale.parse(locale)), 'en'], { maximumFractionDigits: 10 }),
  );
  const digits = text.replace(/[\s'’]/g, '');
  const readings = [digits.replaceAll(',', ''), digits.replaceAll('.', '').replace(',', '.')].map(Number);
  const isWritten = (number: number): boolean => foldText(format(number)) === foldText(text);
  return readings.find(isWritten) ?? readings.find((number) => String(number) === text);
}
