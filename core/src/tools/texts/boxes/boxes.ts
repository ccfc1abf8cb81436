import { isPlainObject, isStringArray } from '../../../portable/base/values.js';
import { asText, type Box, type Boxed, type Boxes, type BoxSetting } from './box.js';
import { pluralBoxes } from './icu-plural.js';
import { keyBoxes } from './keys.js';
import { asOneForm, barBoxes, gettextBoxes } from './positions.js';

/** The boxes of a message. One with no words to translate has none. */
export function boxesOf(row: Boxed, setting: BoxSetting): Boxes {
  const source = row.source?.text;
  if (row.source?.forms || (row.forms && row.source)) return keyBoxes(row, setting);
  if (setting.pluralRule && isStringArray(source) && source.length) return gettextBoxes(source, row.text, setting);
  if (Array.isArray(source)) return listBoxes(source, row.text);
  const canSplit = typeof source === 'string' && setting.syntax === setting.sourceSyntax;
  const split = setting.syntax.readsPluralForms ? barBoxes : pluralBoxes;
  const inForms = canSplit && split(source, asText(row.text), setting);
  if (inForms) return inForms;
  // A translation may have plural forms where its source has only a count.
  const isOneForm =
    setting.syntax.readsPluralForms && !/(?<!')\||\{\s*(?:n|count|0)\s*\}/.test(`${source} ${row.text}`);
  return { ...wholeBox(row), ...(isOneForm && { tidy: asOneForm }) };
}

/** One box with the message as it is written. */
export function wholeBox({ source, text }: Boxed): Boxes {
  const original = asText(source?.text);
  return {
    boxes: original === undefined ? [] : [{ form: '', source: original, text: asText(text) }],
    compose: (changed) => ({ text: changed.get('') }),
  };
}

const memberOf = (value: unknown, name: string): unknown =>
  typeof value === 'object' && value && Object.hasOwn(value, name) ? Reflect.get(value, name) : undefined;

/** Each text in a list is a box, whose form is its path, such as `0` or `1.question`. */
function listBoxes(source: unknown[], translation: unknown): Boxes {
  /** The source's list, with what `textFor` gives in place of each text. */
  function filled(original: unknown, own: unknown, textFor: (box: Box) => unknown, form = ''): unknown {
    if (typeof original === 'string' && original) return textFor({ form, source: original, text: asText(own) });
    if (!Array.isArray(original) && !isPlainObject(original)) return own ?? original;
    const members = Object.entries(original).map(
      ([name, item]) => [name, filled(item, memberOf(own, name), textFor, form ? `${form}.${name}` : name)] as const,
    );
    // What only the translation has stays.
    if (Array.isArray(original))
      return [...members.map(([, item]) => item), ...(Array.isArray(own) ? own.slice(original.length) : [])];
    return { ...(isPlainObject(own) && own), ...Object.fromEntries(members) };
  }
  const boxes: Box[] = [];
  filled(source, translation, (box) => boxes.push(box));
  return {
    boxes,
    compose: (changed) => ({
      text: filled(source, translation, ({ form, text }) => (changed.get(form) ?? text) || null),
    }),
  };
}
