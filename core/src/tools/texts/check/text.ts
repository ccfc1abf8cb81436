// The check of one text. `check`, `textChecker`, the rows and the store all ask here. It reads no file.
import { isStringArray } from '../../../portable/base/values.js';
import type { Entry } from '../../../portable/formats/format.js';
import { messageKeyOf } from '../../../portable/message/syntax/messages.js';
import { kindOfValue } from '../../project/contents.js';
import { linksOf } from '../file-links.js';
import { isNoFormat, type PluralLists } from './gettext.js';
import { checkLink, type LinkSetting } from './links.js';
import { checkMessage, type MessageContext } from './messages.js';
import { error, type Finding, warning } from './problem.js';
import { checkTags } from './tags.js';

/** Matches UTF-8 that was read as Windows-1252 and saved again, and the marks left where an encoding lacked a letter. */
const GARBLED =
  /[ÂÃ][\x80-\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]|â€|(?:[ÐÑ][\x80-\xbf€‚ƒ]){2}|[ã-é][\x80-\xbf]{2}[ã-é]|\ufffd|\?(?<![\p{L}?]\?)\?{3}/u;
/** Portuguese capitals may end in Ã, with a closing mark after it. */
const CAPITAL_ENDING = /(?<=[A-Z])Ã(?=[”’»…\xa0]($|\P{L}))/gu;

/** All that a text is held against, other than its own source text. The texts of one file share it. */
export interface Setting extends LinkSetting, MessageContext {
  plurals: PluralLists;
  /** An empty text is one that is not translated yet. */
  isEmptyMissing: boolean;
}

/** What a text is a translation of. */
export interface Original {
  entry: Entry;
  /** Set if the text is one form of a plural. It has all of the source's forms. */
  forms?: Entry[] | undefined;
}

/** Finds the problems of a text: alone, and against its source text if it has one. */
export function checkText(entry: Entry, original: Original | undefined, setting: Setting): Finding[] {
  const { key, value } = entry;
  if (value === '' && setting.isEmptyMissing) return [];
  const context = contextOfEntry(entry, original, setting);
  const findings = checkValue(value, original?.entry.value, context);
  if (Array.isArray(value)) findings.push(...setting.plurals.check(entry, original?.entry, context, checkValue));
  for (const link of linksOf(value, setting.syntax)) findings.push(...checkLink(link, key, setting));
  return findings;
}

/** Whether a text with these findings cannot serve: it does not parse, has another type, or has mistaken an argument. */
export function isBroken(findings: Finding[]): boolean {
  const has = (wanted: string): boolean => findings.some(({ code }) => code === wanted);
  const isUnparsable = findings.some((finding) => finding.isUnparsable);
  return isUnparsable || has('WRONG_TYPE') || (has('UNKNOWN_ARGUMENT') && has('DROPPED_ARGUMENT'));
}

/** Adds what an entry and its original say about themselves to their file's context. Most say nothing. */
function contextOfEntry(entry: Entry, original: Original | undefined, context: MessageContext): MessageContext {
  const { key, placeholders } = entry;
  const { syntax } = context;
  const forms = original?.forms?.map(({ value }) => String(value));
  const sourcePlaceholders = original?.entry.placeholders;
  const hasNoFormat = isNoFormat(original?.entry) || isNoFormat(entry);
  if (!forms && !placeholders && !sourcePlaceholders && !hasNoFormat) return context;
  const needsCount = syntax.forms?.generalKeysOf(messageKeyOf(syntax, key)).includes(key);
  return { ...context, forms, placeholders, sourcePlaceholders, needsCount, isNoFormat: hasNoFormat };
}

function checkValue(value: unknown, original: unknown, context: MessageContext): Finding[] {
  if (typeof value === 'string' && (typeof original === 'string' || original === undefined))
    return checkString(value, original, context);
  const kind = kindOfValue;
  if (original !== undefined && kind(original) !== kind(value))
    return [error('WRONG_TYPE', `The source is ${kind(original)}, and this is ${kind(value)}`)];
  const odd = isStringArray(original)
    ? (value as unknown[]).findIndex((item) => typeof item !== 'string' && item !== null)
    : -1;
  if (odd >= 0)
    return [
      error(
        'WRONG_TYPE',
        `The source is an array of texts, and item ${odd + 1} of this is ${kind((value as unknown[])[odd])}`,
      ),
    ];
  return [];
}

function checkString(text: string, source: string | undefined, context: MessageContext): Finding[] {
  if (!text)
    return source === ''
      ? []
      : [warning('EMPTY_VALUE', `The text is empty${source ? ", and hides the source's" : ''}`)];
  const findings = checkMessage(text, source, context);
  findings.push(...checkTags(text, source, context));
  const escape = source !== undefined && text.includes('\\') ? /\\([nt]|u[\da-f]{4})/i.exec(text)?.[0] : undefined;
  if (escape && !source!.includes('\\'))
    findings.push(
      warning(
        'SUSPECT_VALUE',
        `Readers will see the characters ${escape}. Remove one backslash, or write what it stands for`,
      ),
    );
  const garbled = GARBLED.exec(text.includes('Ã') ? text.replace(CAPITAL_ENDING, '') : text)?.[0];
  if (garbled && !source?.includes(garbled))
    findings.unshift(warning('SUSPECT_ENCODING', `"${garbled}" looks like text saved in the wrong encoding`));
  return findings;
}
