import type * as Pofile from 'pofile-ts';
import { applyEdits, lineEndOf, linesIn, removalOf, type TextEdit } from '../../base/edits.js';
import {
  LONE_SURROGATE,
  type NewEntry,
  offsetOf,
  renameInPlace,
  type SourceChange,
  type Target,
  type TextToSet,
  type Writer,
} from '../writer.js';
import { po } from './format.js';
import {
  CONTEXT_SEPARATOR,
  heldBackFor,
  KEYED_HEADER,
  pluralRuleIn,
  type PoEntry,
  poEntryOf,
  type PoFile,
  readPo,
} from './reader.js';
import { scanPo } from './syntax.js';

// It is not in base/dependencies.ts, since a bundler would follow it from there into every application.
const pofile = (): Pick<typeof Pofile, 'createItem' | 'formatKeyword' | 'stringifyItem'> => require('pofile-ts');

/** The keys of a consumer in PO are its texts. Any other consumer's key goes in `msgctxt`, and its text in `msgid`. */
const isKeyedFor = ({ sourceFormat }: Target): boolean => sourceFormat !== po;

/** gettext ends a text at a NUL, and keeps U+0004 for itself. */
const isWritable = (text: string): boolean =>
  !text.includes('\0') && !text.includes(CONTEXT_SEPARATOR) && !LONE_SURROGATE.test(text);

export const poWriter: Writer = {
  showsSource: true,
  separator: '_',
  record: {
    isInNewFile: isKeyedFor,
    isIn: (text) => readPo(text).isKeyed,
    sourceTextsIn: (text) => new Map(readPo(text).all.map(({ key, msgid }) => [key, msgid])),
    update: withSourceTexts,
  },
  holds({ key, value }, target) {
    if (!isKeyedFor(target)) return value !== '';
    // An empty `msgid` is the header, and only gettext's own plurals are arrays.
    return typeof value === 'string' && value !== '' && isWritable(key + value);
  },

  create(entries, target) {
    const isKeyed = isKeyedFor(target);

    const headers = {
      'Project-Id-Version': target.project,
      'PO-Revision-Date': '',
      'Last-Translator': '',
      'Language-Team': '',
      Language: String(target.language).replaceAll('-', '_'),
      'MIME-Version': '1.0',
      'Content-Type': 'text/plain; charset=UTF-8',
      'Content-Transfer-Encoding': '8bit',
      ...(isKeyed ? { [KEYED_HEADER.name]: KEYED_HEADER.value } : { 'Plural-Forms': target.pluralRule }),
    };
    const fields = Object.entries(headers).map(([field, value]) => JSON.stringify(`${field}: ${value}\n`));
    const header = ['msgid ""', 'msgstr ""', ...fields].join('\n');
    return `${[header, ...entries.map((entry) => itemFor(entry, isKeyed, formsIn(target.pluralRule)))].join('\n\n')}\n`;
  },

  pluralRuleIn: (text) => pluralRuleIn(readPo(text)),

  keysIn: (text) => readPo(text).all.map(({ key }) => key),

  remove(text, keys) {
    const blocks = readPo(text).all.flatMap(({ key, block }) => (keys.has(key) ? block : []));
    return applyEdits(
      text,
      blocks.map(({ start, end }) => removalOf(text, { start, end: endOfLine(text, end) })),
    );
  },

  set(before, texts, target) {
    const present = new Set(poWriter.keysIn(before));
    const absent = texts.filter(({ key }) => !present.has(key)).map((each) => ({ ...each, filled: undefined }));
    const extended = absent.length ? poWriter.extend(before, absent, target) : before;
    const text = texts.some(({ plural }) => plural !== undefined)
      ? withPluralRule(extended, target.pluralRule)
      : extended;
    const { all, isKeyed } = readPo(text);
    const entries = new Map(all.map((entry) => [entry.key, entry]));
    return applyEdits(
      text,
      texts.flatMap((each) => editsToFill(text, entries.get(each.key)!, each, isKeyed)),
    );
  },

  markAsDrafts: (text, keys) =>
    applyEdits(
      text,
      readPo(text).all.flatMap((entry) => (keys.has(entry.key) ? editToMarkFuzzy(text, entry) : [])),
    ),

  move(text, renames) {
    const { all, isKeyed } = readPo(text);
    const blocks = new Map(all.map(({ key, block }) => [key, block]));
    return renameInPlace(text, renames, blocks, (from, to) => {
      const { fields } = blocks.get(from)!;
      const split = to.indexOf(CONTEXT_SEPARATOR);
      const { formatKeyword } = pofile();
      const context = isKeyed ? to : to.slice(0, Math.max(split, 0));
      const lines = [
        ...(context ? formatKeyword('msgctxt', context) : []),
        ...(isKeyed ? [] : formatKeyword('msgid', to.slice(split + 1))),
      ];
      const last = isKeyed ? fields[0]! : fields.find(({ keyword }) => keyword === 'msgid')!;
      return [{ start: fields[0]!.start, end: last.end, text: lines.join(lineEndOf(text)) }];
    });
  },

  extend(before, additions, target) {
    const hasPlural = additions.some(({ plural }) => plural !== undefined);
    const text = hasPlural ? withPluralRule(before, target.pluralRule) : before;
    const file = readPo(text);
    const lineEnd = lineEndOf(text);
    const forms = formsIn(pluralRuleIn(file));
    const spans = new Map(
      file.all.map(({ key, block }) => [key, { start: block.start, end: endOfLine(text, block.end) }]),
    );
    const obsolete = obsoleteEntries(text, file);
    const end = text.trimEnd().length;
    const edits = additions.flatMap((addition): TextEdit[] => {
      const old = obsolete.get(addition.key);
      const item = itemFor(addition, file.isKeyed, forms, old?.entry).replaceAll('\n', lineEnd);
      const at = offsetOf(addition, spans) ?? end;
      const isFirst = addition.before !== undefined || at === 0;
      const insertion = { start: at, end: at, text: isFirst ? item + lineEnd + lineEnd : lineEnd + lineEnd + item };
      return old ? [insertion, old.removal] : [insertion];
    });
    return applyEdits(text, edits);
  },
};

/** The line of an entry's flags, and those that show what a fuzzy entry was made from. */
const FLAG_OR_PREVIOUS_LINE = /^[ \t]*#(?:(?<mark>[,!])(?<flags>.*)|\|.*)(?:\r\n?|\n)/gm;

/** Takes the mark of a fuzzy entry away. */
function editsToConfirm(text: string, { flags: all, block: { start, fields } }: PoEntry): TextEdit[] {
  if (!all.includes('fuzzy')) return [];
  const end = fields[0]!.start;
  const comments = text.slice(start, end).replace(FLAG_OR_PREVIOUS_LINE, (line, mark?: string, flags?: string) => {
    const others = flags?.split(',').filter((flag) => flag.trim() !== 'fuzzy') ?? [];
    return others.length ? line.replace(mark! + flags!, () => mark! + others.join(',')) : '';
  });
  return [{ start, end, text: comments }];
}

/** Marks an entry as fuzzy, and shows what it was made from, as `msgmerge --previous` does. */
function editToHoldBack(text: string, entry: PoEntry): TextEdit {
  const { formatKeyword } = pofile();
  const previous = [...formatKeyword('msgctxt', entry.key), ...formatKeyword('msgid', entry.msgid)];
  return editToMarkFuzzy(
    text,
    entry,
    previous.map((line) => `#| ${line}`),
  );
}

function editToMarkFuzzy(
  text: string,
  { flags, block: { start, fields } }: PoEntry,
  previous: string[] = [],
): TextEdit {
  const end = fields[0]!.start;
  const lines = [`#, ${['fuzzy', ...flags].join(', ').replaceAll('range:, ', 'range: ')}`, ...previous, ''];
  return { start, end, text: text.slice(start, end).replace(FLAG_OR_PREVIOUS_LINE, '') + lines.join(lineEndOf(text)) };
}

/** The edits that make an entry a finished translation of its source text as that is now. */
function editsToFill(text: string, entry: PoEntry, { value, plural, filled }: TextToSet, isKeyed: boolean): TextEdit[] {
  const { fields } = entry.block;
  const field = (keyword: string, content: string): string =>
    pofile().formatKeyword(keyword, content).join(lineEndOf(text));
  const forms = [filled].flat() as string[];
  const msgid = fields.find(({ keyword }) => keyword === 'msgid')!;
  const written = fields.filter(({ keyword }) => keyword.startsWith('msgstr'));
  const codes = forms.map((form, index) => field(plural === undefined ? 'msgstr' : `msgstr[${index}]`, form));
  const edits = editsToConfirm(text, entry);

  if (isKeyed && typeof value === 'string' && value !== entry.msgid)
    edits.push({ ...msgid, text: field('msgid', value) });
  if (entry.plural === plural && written.length === forms.length)
    return [
      ...edits,
      ...written.flatMap((span, index) =>
        entry.msgstr[index] === forms[index] ? [] : { ...span, text: codes[index]! },
      ),
    ];
  const lines = ['', ...(plural === undefined ? [] : [field('msgid_plural', plural)]), ...codes];
  return [...edits, { start: msgid.end, end: entry.block.end, text: lines.join(lineEndOf(text)) }];
}

const formsIn = (rule = ''): number => Number(/nplurals\s*=\s*([1-9])/.exec(rule)?.[1] ?? 2);

/**
 * Gives a file that has no `Plural-Forms` this rule, and its empty plurals the right number of slots. If a plural has been
 * translated, the file is left alone, since a rule would change what its forms mean.
 */
function withPluralRule(text: string, rule: string): string {
  const file = readPo(text);
  const plurals = file.all.filter(({ plural }) => plural !== undefined);
  if (pluralRuleIn(file) || plurals.some(({ msgstr }) => msgstr.join(''))) return text;
  const lineEnd = lineEndOf(text);
  const slots = Array.from({ length: formsIn(rule) }, (_, index) => `msgstr[${index}] ""`).join(lineEnd);
  const edits = plurals.map(({ block }): TextEdit => {
    const { start } = block.fields.find(({ keyword }) => keyword.startsWith('msgstr'))!;
    return { start, end: block.end, text: slots };
  });
  const lines = file.header.split('\\n').filter((line) => line && !/^\s*Plural-Forms/i.test(line));
  const known = lines.length ? lines : ['Content-Type: text/plain; charset=UTF-8'];
  const msgstr = ['msgstr ""', ...[...known, `Plural-Forms: ${rule}`].map((line) => `"${line}\\n"`)].join(lineEnd);
  const old = file.headerBlock?.fields.at(-1);
  const header = old
    ? { start: old.start, end: old.end, text: msgstr }
    : { start: 0, end: 0, text: ['msgid ""', msgstr, '', ''].join(lineEnd) };
  return applyEdits(text, [header, ...edits]);
}

/** The end of the line that an entry ends on, unless another entry starts on that line. */
function endOfLine(text: string, offset: number): number {
  const rest = /[ \t]*(#[^\r\n]*)?(?=[\r\n]|$)/y;
  rest.lastIndex = offset;
  return offset + (rest.exec(text)?.[0].length ?? 0);
}

/** The obsolete entries by key, each with the edit that takes it out. `msgfmt` refuses a key that is also obsolete. */
function obsoleteEntries(text: string, file: PoFile): Map<string, { entry: PoEntry; removal: TextEdit }> {
  const found = file.obsolete.flatMap(({ comments, start, end }) => {
    try {
      const [block] = scanPo(
        comments.map((line) => line.replace(/^#~(\|?)/, (_, bar) => (bar ? '#|' : ''))).join('\n'),
      ).blocks;
      const entry = block && poEntryOf(block, file);
      return entry ? [[entry.key, { entry, removal: removalOf(text, { start, end }) }] as const] : [];
    } catch {
      // Anything may follow `#~`, since it starts a comment.
      return [];
    }
  });
  return new Map(found);
}

/** The text of an entry. With `old`, it is that obsolete entry brought back, as `msgmerge` does it. */
function itemFor(
  { key, value, notes = [], references = [], flags: sourceFlags = [], plural, filled }: NewEntry,
  isKeyed: boolean,
  nplurals: number,
  old?: PoEntry,
): string {
  const split = key.indexOf(CONTEXT_SEPARATOR);
  // A revived translation keeps the source text that it was made from, so that a change of that is noticed.
  const keyedId = old?.msgstr.join('') ? old.msgid : (value as string);
  const msgid = isKeyed ? keyedId : key.slice(split + 1);
  const context = split < 0 ? null : key.slice(0, split);
  // An explicit id, as Lingui has them, does not show what is to be translated.
  const original = !isKeyed && typeof value === 'string' && value !== msgid ? [`Source text: ${value}`] : [];
  // As in `msgmerge`, the source says what kind of text it is, and the translation says only whether it is fuzzy.
  const isFuzzy = old && (old.plural !== plural || old.flags.includes('fuzzy'));
  const kinds = (isKeyed ? (old?.flags ?? []) : sourceFlags).filter((flag) => flag !== 'fuzzy');
  const flags = [...(isFuzzy ? ['fuzzy'] : []), ...kinds].join(', ').replaceAll('range:, ', 'range: ');
  const forms = old?.msgstr ?? ([filled ?? []].flat() as string[]);
  const { createItem, stringifyItem } = pofile();
  return stringifyItem({
    ...createItem(),
    msgctxt: isKeyed ? key : context,
    msgid,
    msgid_plural: plural ?? null,
    msgstr: plural === undefined ? forms.slice(0, 1) : withSlots(forms, nplurals),
    nplurals,
    flags: flags ? { [flags]: true } : {},
    references,
    comments: old?.block.comments.flatMap((line) => (/^#(\s|$)/.test(line) ? line.slice(2) : [])) ?? [],
    extractedComments: [...notes, ...original].flatMap(linesIn).map((line) => line.replace(/\p{Cc}|\p{Cs}/gu, ' ')),
  });
}

const withSlots = (forms: string[], count: number): string[] =>
  Array.from({ length: Math.max(forms.length, count) }, (_, index) => forms[index] ?? '');

function withSourceTexts(text: string, changeOf: (key: string) => SourceChange | undefined): string {
  const lineEnd = lineEndOf(text);
  const file = readPo(text);
  const edits = file.all.flatMap((entry) => {
    const { sourceText, translation } = changeOf(entry.key) ?? {};
    if (typeof sourceText !== 'string' || !sourceText || !isWritable(sourceText)) return [];
    const serves = !entry.flags.includes('fuzzy') && !entry.msgstr.includes('');
    if (serves && translation === 'stale') return [];
    const isAccepted = translation === 'current' && heldBackFor(entry, file) !== undefined;
    const marks = isAccepted ? editsToConfirm(text, entry) : [];
    if (serves && translation === 'held') marks.push(editToHoldBack(text, entry));
    if (sourceText === entry.msgid) return marks;
    const { start, end } = entry.block.fields.find(({ keyword }) => keyword === 'msgid')!;
    return [...marks, { start, end, text: pofile().formatKeyword('msgid', sourceText).join(lineEnd) }];
  });
  return applyEdits(text, edits);
}
