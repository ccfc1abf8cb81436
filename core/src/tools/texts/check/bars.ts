// In vue-i18n's syntax a bar parts the forms of a plural. People also type it as a sign, and in India for a full stop.
import { likely } from '../../../portable/locale/closeness.js';
import type { Locale } from '../../../portable/locale/locale.js';
import { isArgument, type Part } from '../../../portable/message/tree.js';

const COUNT = /\{(n|count)\}/;

/** Tells `car | cars` from a title such as `Home | Shop`: the forms show the count, or two of them start a word alike. */
export function looksLikePlural(text: string): boolean {
  const forms = text.split('|');
  if (forms.length < 2) return false;
  if (COUNT.test(forms.at(-1)!)) return true;
  const [last, before] = forms.reverse().map(
    (form) =>
      form
        .toLowerCase()
        .match(/[^\s!-@]+/g)
        ?.map((word) => word.slice(0, 3)) ?? [],
  );
  const stems = new Set(before);
  return last!.filter((stem) => stems.has(stem)).length * 2 >= Math.max(last!.length, 1);
}

/** The scripts whose full stop looks like a bar. */
const WITH_DANDA = ['Deva', 'Beng', 'Guru', 'Orya'];

/** Whether a translation has a bar that is not meant as a plural, where its source has no plural. */
export function isCutByBar(text: string, [first]: Part[], original: Part[], language: Locale): boolean {
  if (!first || !('withoutCount' in first) || original.some(({ type }) => type === 'forms')) return false;
  const endsInBar = text.trimEnd().endsWith('|');
  const takesNothing = !original.some(isArgument);
  const isCounted = original.some((part) => isArgument(part) && part.countRule);
  if (endsInBar || isCounted) return endsInBar;
  return !looksLikePlural(text) || (takesNothing && WITH_DANDA.includes(likely(language).script));
}
