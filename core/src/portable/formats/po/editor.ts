import { jsonc, pofile } from '../../base/dependencies.js';
import type { Editor, Target } from '../editor.js';
import type { Entry } from '../format.js';
import { CONTEXT_SEPARATOR, KEYED_HEADER, po, readPo } from './format.js';

/** The keys of a consumer in PO are its texts. Any other consumer's key goes in `msgctxt`, and its text in `msgid`. */
const isKeyedFor = ({ sourceFormat }: Target): boolean => sourceFormat !== po;

export const editor: Editor = {
  showsSource: true,
  separator: '_',
  record: { isInNewFile: isKeyedFor, isIn: (text) => readPo(text).isKeyed, update: withSourceTexts },
  // An empty `msgid` is the header, and only gettext's own plurals are arrays.
  holds: (value, target) => (typeof value === 'string' ? value !== '' : !isKeyedFor(target) && Array.isArray(value)),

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
      ...(isKeyed && { [KEYED_HEADER.name]: KEYED_HEADER.value }),
    };
    const fields = Object.entries(headers).map(([field, value]) => JSON.stringify(`${field}: ${value}\n`));
    const header = ['msgid ""', 'msgstr ""', ...fields].join('\n');
    return `${[header, ...entries.map((entry) => itemFor(entry, isKeyed, 2))].join('\n\n')}\n`;
  },

  keysIn: (text) => readPo(text).all.map(({ key }) => key),

  extend(text, entries) {
    const { isKeyed } = readPo(text);
    const forms = Number(/nplurals\s*=\s*(\d)/.exec(text)?.[1] ?? 2);
    const added = `${text.endsWith('\n') ? '' : '\n'}${entries.map((entry) => `\n${itemFor(entry, isKeyed, forms)}\n`).join('')}`;
    return text + (text.includes('\r\n') ? added.replaceAll('\n', '\r\n') : added);
  },
};

function itemFor({ key, value, notes = [], plural }: Entry, isKeyed: boolean, nplurals: number): string {
  const split = key.indexOf(CONTEXT_SEPARATOR);
  const msgid = isKeyed ? (value as string) : key.slice(split + 1);
  const msgctxt = isKeyed ? key : split < 0 ? null : key.slice(0, split);
  // An explicit id, as Lingui has them, does not show what is to be translated.
  const original = typeof value === 'string' && value !== msgid ? `Source text: ${value}`.split(/\r?\n/) : [];
  const { createItem, stringifyItem } = pofile();
  return stringifyItem({
    ...createItem(),
    msgctxt,
    msgid,
    msgid_plural: plural ?? null,
    nplurals,
    extractedComments: [...notes, ...original],
  });
}

function withSourceTexts(text: string, sourceTextOf: (key: string) => unknown, accepted: ReadonlySet<string>): string {
  const edits = readPo(text).all.flatMap(({ key, item, block }) => {
    // A fuzzy entry is not served, but its text was made from its msgid all the same.
    const isCurrent = !item.msgstr.join('') || accepted.has(key);
    const wanted = isCurrent ? (sourceTextOf(key) as string | undefined) : undefined;
    if (!wanted || wanted === item.msgid) return [];
    const { start, end } = block.fields.find(({ keyword }) => keyword === 'msgid')!;
    const content = pofile()
      .formatKeyword('msgid', wanted)
      .join(text.includes('\r\n') ? '\r\n' : '\n');
    return { offset: start, length: end - start, content };
  });
  return jsonc().applyEdits(text, edits);
}
