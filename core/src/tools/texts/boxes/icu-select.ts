// A message with one of ICU's selects. Only the editor splits it: in a file for exchange it is one unit.
import type { Box, Boxes, BoxSetting } from './box.js';
import { sentencesIn } from './icu-split.js';

/** It is `undefined` for a message that has no select, or that must stay in one box. */
export function selectBoxes(source: string, text: string | undefined, setting: BoxSetting): Boxes | undefined {
  const sentences = setting.syntax === setting.sourceSyntax ? sentencesIn(source, text, setting.syntax) : undefined;
  if (sentences?.part.type !== 'select') return undefined;
  const { sources, texts, plain } = sentences;
  const cases = [...new Set([...sources.keys(), ...texts.keys()])].filter((form) => form !== 'other');
  const boxFor = (form: string): Box => ({
    form,
    source: sources.get(form) ?? sources.get('other')!,
    text: texts.get(form) ?? (form === 'other' ? plain : undefined),
    need: form === 'other' ? 'needed' : 'optional',
  });
  return sentences.toBoxes([...cases, 'other'].map(boxFor));
}
