// A message with one of ICU's plurals. Each box has a branch together with the text around the plural.
import { PLURAL_CATEGORIES } from '../../../portable/message/intl/plurals.js';
import type { Box, Boxes, BoxSetting } from './box.js';
import { codeCountOf } from './codes.js';
import { countsOfCategories, sourceForForm } from './counts.js';
import { sentencesIn } from './icu-split.js';

/** Flutter takes each of these for the category of its name. */
const ALIASES: Readonly<Record<string, string>> = { '=0': 'zero', '=1': 'one', '=2': 'two' };

/** It is `undefined` for a message that must stay in one box. */
export function pluralBoxes(
  source: string,
  text: string | undefined,
  { syntax, language }: BoxSetting,
): Boxes | undefined {
  const sentences = sentencesIn(source, text, syntax);
  if (!sentences || sentences.part.type === 'select') return undefined;
  const { part, sources, texts, plain } = sentences;
  const categories = countsOfCategories(language, part.type === 'plural' ? 'cardinal' : 'ordinal');
  const nameOf = (key: string): string => (part.standIns && ALIASES[key]) || key;
  const written = [...texts.keys()];
  const exact = [...sources.keys()].filter(
    (key) => key.startsWith('=') && !written.some((each) => nameOf(each) === nameOf(key)),
  );
  const taken = new Set([...written, ...exact].map(nameOf));
  const countsOf = (key: string): number[] | undefined =>
    categories
      .get(nameOf(key))
      ?.map((count) => count + part.offset)
      .filter((count) => !taken.has(`=${count}`));
  const needed = [...categories.keys()].filter(
    (key) => !taken.has(key) && (key === 'other' || countsOf(key)!.length || !categories.get(key)!.length),
  );
  const rankOf = (key: string): number =>
    key.startsWith('=') ? Number(key.slice(1)) - 1e9 : PLURAL_CATEGORIES.indexOf(key);
  const forms = [...written, ...exact, ...needed].sort((a, b) => rankOf(a) - rankOf(b));

  const boxes = forms.map((form): Box => {
    const namesake = [...sources].find(([key]) => nameOf(key) === nameOf(form))?.[1];
    const counts = countsOf(form) ?? (form.startsWith('=') ? [Number(form.slice(1))] : undefined);
    const shown = sourceForForm(namesake, sources.get('other')!, counts, (each) => codeCountOf(each, syntax, true));
    const isExact = form.startsWith('=');
    const need = form === 'other' ? 'needed' : isExact ? 'optional' : undefined;
    return { form, source: shown, text: texts.get(form) ?? (isExact ? undefined : plain), counts, need };
  });
  return sentences.toBoxes(boxes);
}
