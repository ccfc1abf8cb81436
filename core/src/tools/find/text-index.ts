// Finds the messages that could have put some words on a screen.
import { BoundedMap } from '../../portable/base/bounded-map.js';
import { remembered } from '../../portable/base/values.js';
import { intlTag, Locale } from '../../portable/locale/locale.js';
import { type Fit, fitOf } from './fit.js';
import { foldText, type Query, toQuery } from './fold.js';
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
}

export class TextIndex {
  readonly #entries: { served: Served; sentences: Sentence[] }[] = [];

  add(served: Served, sentences: Sentence[]): void {
    this.#entries.push({ served, sentences });
  }

  /** The best comes first. Of those that fit equally well, the one that was added first does. */
  find(copied: string): Match[] {
    const query = toQuery(copied);
    const found: { served: Served; sentence: Sentence; fit: Fit }[] = [];
    for (const { served, sentences } of query.text ? this.#entries : []) {
      let best: (typeof found)[number] | undefined;
      for (const sentence of sentences) {
        const fit = fitOf(sentence, query);
        if (fit && (!best || betterFirst(fit, best.fit) < 0)) best = { served, sentence, fit };
      }
      if (best) found.push(best);
    }
    found.sort((a, b) => betterFirst(a.fit, b.fit));
    // A sentence that is mostly holes is worth naming only if nothing fits better.
    const kept =
      found[0]?.fit.kind === 'sparse'
        ? found
        : found.filter(({ fit }) => fit.kind !== 'sparse' || fit.merits[1]! * 10 >= query.text.length);
    return kept.map(({ served, sentence, fit }) => ({
      ...served,
      values: valuesIn(query, sentence, fit, served.locale),
      isWhole: fit.kind !== 'part',
    }));
  }
}

function betterFirst(a: Fit, b: Fit): number {
  const index = a.merits.findIndex((merit, at) => merit !== b.merits[at]);
  return index < 0 ? 0 : b.merits[index]! - a.merits[index]!;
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
