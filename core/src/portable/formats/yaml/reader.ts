import { linesIn } from '../../base/edits.js';
import { remembered } from '../../base/values.js';
import { isLanguage } from '../../locale/languages.js';
import { tryParseLocale } from '../../locale/locale.js';
import { lineFinder } from '../decode.js';
import type { Doubt, Entry, Reader, Replacement } from '../format.js';
import { partsOfMessage } from '../value-field.js';
import { isNothing, leavesOf, readBundle } from './bundle.js';
import { QUOTE_IT } from './syntax.js';
import { dataOf, type Member } from './tree.js';

export const yamlReader: Reader = {
  parse(text, options = {}) {
    const table = new Map<string, unknown>();
    const untranslated: string[][] = [];
    for (const { path, value } of leavesOf(readBundle(text, options).top, options.valueField)) {
      if (isNothing(value)) untranslated.push(path);
      else table.set(path.join('.'), Object.freeze(dataOf(value)));
    }
    return Object.assign(table, { untranslated: () => untranslated });
  },

  entries(text, options = {}) {
    const { top, localeKey } = readBundle(text, options);
    const lineOf = lineFinder(text);
    // Aliases lead to the same member many times.
    const comments = new Map<Member, string[]>();
    return leavesOf(top, options.valueField).flatMap(({ path, member, value }): Entry | [] => {
      if (isNothing(value)) return [];
      const data = dataOf(member.value);
      const parts: Pick<Entry, 'value' | 'notes'> =
        value === member.value ? { value: data } : partsOfMessage(data as Record<string, unknown>, options.valueField!);
      const notes = [...remembered(comments, member, () => commentsOf(member, text)), ...(parts.notes ?? [])];
      return {
        key: path.join('.'),
        line: lineOf(member.key.start),
        path,
        ...parts,
        ...(notes.length > 0 && { notes }),
        ...(localeKey && { isUnderLocale: true }),
      };
    });
  },

  replacements(text, options = {}) {
    const { root, top, localeKey } = readBundle(text, options);
    const lineOf = lineFinder(text);
    const found: Replacement[] = [];
    const add = (path: string[], lost: Member, winner: Member): void =>
      void found.push({ key: path.join('.'), line: lineOf(winner.key.start), replacedLine: lineOf(lost.key.start) });
    if (localeKey && root?.kind === 'map')
      for (const lost of root.members.slice(0, -1)) add([lost.name], lost, localeKey);
    leavesOf(top, options.valueField, add);
    return found;
  },

  doubts(text, options = {}) {
    const { top, localeKey, usedAnchors } = readBundle(text, options);
    const lineOf = lineFinder(text);
    const doubts = leavesOf(top, options.valueField).flatMap(({ path, member, value }): Doubt | [] => {
      if (value.kind !== 'text' || !value.isPlain || value.isAlias) return [];
      const place = { key: path.join('.'), line: lineOf(member.key.start) };
      if (value.anchor && !usedAnchors.has(value.anchor))
        return { ...place, reason: `YAML takes &${value.anchor} for an anchor, which nothing uses. ${QUOTE_IT}` };
      const cut = /^ ?(#[^\s#]+)/.exec(text.slice(value.end, value.end + 40))?.[1];
      return cut ? { ...place, reason: `YAML takes ${cut} for the start of a comment. ${QUOTE_IT}` } : [];
    });
    const lone = !localeKey && top?.members.length === 1 ? top.members[0] : undefined;
    // Most words of three letters are the code of some language.
    const named = lone?.value.kind === 'map' && /^[a-z]{2}([-_]|$)/.test(lone.name) && tryParseLocale(lone.name);
    if (lone && named && !named.variant && isLanguage(named.language)) {
      const reason = `The top key is not the file's locale, ${options.locale}, so it is part of every key`;
      doubts.unshift({ key: lone.name, line: lineOf(lone.key.start), reason });
    }
    return doubts;
  },
};

const COMMENT_AFTER = /(?<![\r\n])[ \t]*#[^\r\n]*/y;

/** The comments directly above a member, and the one at the end of its line. */
function commentsOf({ start, key, end }: Member, text: string): string[] {
  COMMENT_AFTER.lastIndex = end;
  return [...linesIn(text.slice(start, key.start)), COMMENT_AFTER.exec(text)?.[0] ?? '']
    .map((line) => line.trim())
    .filter((line) => line.startsWith('#'))
    .map((line) => line.replace(/^#+ ?/, ''))
    .filter(Boolean);
}
