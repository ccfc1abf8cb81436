// What a term does to the texts of one language, or would do: which it changes, and where the old word is left.
import { textsIn } from '../../portable/bundle/rewritten.js';
import { isSameLanguage } from '../../portable/locale/closeness.js';
import type { Locale } from '../../portable/locale/locale.js';
import { TermFinder } from '../../portable/message/terms/finder.js';
import { visibleTextOf } from '../../portable/message/terms/visible.js';
import { keyTest } from '../../portable/naming/key-patterns.js';
import { termsFor } from '../../node/packages/terms.js';
import { syntaxOfFile } from '../project/bundle-file.js';
import { languageOf } from '../project/contents.js';
import { linksOf } from '../texts/file-links.js';
import { Originals } from '../texts/originals.js';
import type { RowId, Wording } from '../texts/row.js';
import { foldCase, remainsOf, traceOf } from '../texts/term-traces.js';
import { exceptionsOf, termsOfRows } from './folder/manifest.js';
import type { OverrideTexts } from './override-texts.js';
import type { StoredTerm } from './store.js';

export interface Affected extends RowId {
  /** What readers get with the term. */
  wording: Wording;
}

/**
 * - `word`: the term is within a longer word, or in another case.
 * - `reworded`: staff have written the text, and terms leave those alone.
 * - `absent`: the source has the word, and the translation has no trace of it.
 */
export interface Remainder extends Affected {
  reason: 'word' | 'reworded' | 'locked' | 'absent';
  word?: string | undefined;
}

export interface TermEffect {
  changed: Affected[];
  remaining: Remainder[];
}

/** @param term It stands in for the branding's term with the same word and language, if there is one. */
export function effectIn(locale: Locale, term: StoredTerm, texts: OverrideTexts): TermEffect {
  const effect: TermEffect = { changed: [], remaining: [] };
  const language = texts.languageOf(locale);
  if (!termsFor([{ package: '', priority: 1, branding: undefined, terms: termsOfRows([term]) }], 0, language).size)
    return effect;
  const terms = [...texts.terms.filter((each) => each.term !== term.term || each.locale !== term.locale), term];
  const [alone, { clue, pattern }] = [new TermFinder([term.term]), traceOf(term.term)];

  for (const [baseName, source] of texts.product.sources) {
    const layering = texts.layeringOf({ baseName, locale: String(locale) }, terms);
    const originals = Originals.of(source);
    // A branding's terms share their exceptions, so a key that was locked when any of them was saved counts too.
    const wasLocked = keyTest(exceptionsOf(terms), baseName);
    for (const key of originals.messages) {
      const serving = layering.find(key);
      // A text that the language lacks counts for the language that it is in.
      if (!serving || !isSameLanguage(languageOf(serving.file), language)) continue;
      const { file, entries } = serving;
      const syntax = syntaxOfFile(file);
      const place = { baseName, key, locale: String(locale) };
      const affected = (): Affected => ({ ...place, wording: layering.wordingOf(key, serving) });
      const suspects = entries.flatMap((entry) =>
        textsIn(entry.value).flatMap((text) =>
          foldCase(text.normalize('NFKC')).includes(clue) ? { key: entry.key, text } : [],
        ),
      );
      const found = suspects.map(({ key: form, text }) => {
        const visible = visibleTextOf(text, syntax);
        const replaced = layering.rewritingOf(file, form).finder.findIn(visible, text);
        return {
          isChanged: replaced.some(({ match }) => match.word === term.term),
          left: remainsOf(pattern, visible.text, replaced),
        };
      });
      const isLocked = (): boolean => wasLocked(key) || texts.locks().has(place);
      const isOwn = file.index.package === texts.package;
      const [word] = found.flatMap(({ left }) => left).filter((each) => !term.replacement.includes(each));
      const isChanged = found.some((each) => each.isChanged) && !isLocked();
      if (isChanged) effect.changed.push(affected());
      if (word !== undefined)
        effect.remaining.push({ ...affected(), word, reason: isLocked() ? 'locked' : isOwn ? 'reworded' : 'word' });

      const has = (some: typeof entries, test: (text: string) => unknown): boolean =>
        some.some(({ value }) => textsIn(value).some(test));
      const isAbsent =
        !isChanged &&
        word === undefined &&
        !isOwn &&
        language.language !== texts.sourceLanguage.language &&
        has(originals.entriesOf(key), (text) => alone.find(text, syntaxOfFile(source)).length) &&
        !has(
          entries,
          (text) =>
            text.includes(term.replacement) ||
            linksOf(text, syntax).length ||
            layering.rewritingOf(file, key).finder.find(text, syntax).length,
        );
      if (isAbsent && !isLocked()) effect.remaining.push({ ...affected(), reason: 'absent' });
    }
  }
  return effect;
}
