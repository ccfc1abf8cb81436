// Searches text that no parser has read for what may name a key.
import { ANY } from '../texts/shape-set.js';
import { type Mentions, TEXTS_NAME } from './found.js';

/** A quoted text may start at any quote, since an apostrophe in markup would put a stricter search out of step. */
const QUOTED = /(?=(?<quote>["'`])(?<text>.{1,300}?)(?<!\\)\k<quote>)/g;
/** A word with dots, which some templates and YAML write with no quotes. */
const BARE_KEY = /(?<![\w.$-])[\w$-]+(?:[.:][\w$-]+)+|(?<=:[ \t]+)[\w-]+(?=[ \t]*$)/gm;
/** Where a value goes in a plain string that a program fills in: `%s`, `{0}`, `{{name}}` or `${name}`. */
const SLOT = /%[sd]|[$#]?\{+[^{}]*\}+/g;
/** The start of a key that a template's own expression completes, as in `#{cart.__${kind}__}`. */
const BARE_START = /(?<![\w.$-])[\w-]{2}[\w.-]{0,200}\.(?=_*[$#%]?\{)/g;
/** What a filter translates, which may be a whole group. */
const PIPED_KEY = /["']([\w.:-]{1,300})["']\s*\|\s*(?:t|trans\w*|i18n\w*)\b/g;
/** An attribute or an option that gives the prefix of other keys. */
const PREFIX = /(?:prefix|scope|namespace|\bread)\]?\s*(?:=>|[:=])\s*["':]{1,2}([\w.-]{1,300})/gi;

const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", '#39': "'", nbsp: ' ' }));

/** Searches what no parser has read: a file of another kind, or markup within a string. */
export function searchText(found: Mentions, text: string): void {
  for (const { groups } of text.matchAll(QUOTED)) addText(found, groups!.text!.replace(/\\(?=["'`])/g, ''));
  for (const [word] of text.matchAll(BARE_KEY)) {
    addText(found, word);
    // A template reads `t.home.title` as a program does.
    let end = 0;
    for (const root of word.split('.').slice(0, -1)) {
      end += root.length + 1;
      const path = word.slice(end);
      found.paths.add(path);
      if (TEXTS_NAME.test(root)) found.chains.push({ root, path, isPassedOn: true });
    }
  }
  for (const [start] of text.matchAll(BARE_START)) found.shapes.add(start + ANY);
  for (const [, key] of text.matchAll(PIPED_KEY)) found.asked.add(key!);
  for (const [, prefix] of text.matchAll(PREFIX)) found.openPrefixes.add(prefix!);
  for (const between of text.split(/[<>]/)) {
    found.names.add(between.trim());
    found.names.add(between.trim().replace(/&(\w+|#39);/g, (entity, name) => ENTITIES.get(name) ?? entity));
  }
}

export function addText({ shapes }: Mentions, text: string): void {
  shapes.add(text);
  if (/\s/.test(text)) return;
  // `data-i18n="[title]a.b;c.d"` has two keys.
  if (/[;\]]/.test(text)) for (const part of text.split(/;|^\[\w+\]|(?<=;)\[\w+\]/)) shapes.add(part);
  // A string such as `errors.` or `errors.%s` is a part of keys that are made elsewhere.
  const shape = text.replace(SLOT, ANY).replace(/(?<=\w[._])$|^(?=\.\w)/, ANY);
  if (hasWord(shape)) shapes.add(shape);
}

/** Without a word, as in `${a}.${b}` or `${count}s`, a shape is far more often a path or a label than a key. */
export const hasWord = (shape: string): boolean => /[\p{L}\d]{2}/u.test(shape);
