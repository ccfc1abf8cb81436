// Reads XLIFF 1.x and 2.x as translation tools write it. The parser reads no DTD, so it fetches and expands no entity.
import type { XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';
import { parseXml } from '../../../portable/base/dependencies.js';
import { LocalepackError } from '../../../portable/base/errors.js';
import { decodeFile } from '../../../portable/formats/read.js';
import { xml } from '../../../portable/formats/xml/format.js';
import { type Locale, tryParseLocale } from '../../../portable/locale/locale.js';
import { ticketsIn } from '../ticket.js';
import type { Delivery, Returned } from '../unit.js';

type Inline = Returned['target'];

const localName = ({ name }: XmlElement): string => name.slice(name.indexOf(':') + 1);

/** The children with some names, in the namespace of their parent. A module's own `<source>` is none of them. */
function childrenOf(parent: XmlElement, ...names: string[]): XmlElement[] {
  const prefix = parent.name.slice(0, parent.name.indexOf(':') + 1);
  return parent.children.filter(
    (node): node is XmlElement =>
      node.type === 'element' && names.some((name) => (node as XmlElement).name === prefix + name),
  );
}

const unitsIn = (parent: XmlElement): XmlElement[] =>
  childrenOf(parent, 'body', 'group', 'unit', 'trans-unit').flatMap((child) =>
    localName(child).endsWith('unit') ? child : unitsIn(child),
  );

export function readXliff(bytes: Uint8Array, assumed: Locale | undefined): Delivery {
  // XML allows nothing before the declaration, but people leave a blank line there.
  const text = decodeFile(xml, bytes, { locale: assumed }).replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1');
  let root: XmlElement;
  try {
    root = parseXml().parseXml(text).root!;
  } catch (cause) {
    const { message, line } = cause as XmlError;
    const reason =
      cause instanceof RangeError ? 'Its elements are nested too deeply' : message.replace(/ \(line \d[^]*/, '');
    throw new LocalepackError('MALFORMED_FILE', `Not valid XML, so it may be cut off: ${reason}`, { line });
  }
  if (localName(root) !== 'xliff') throw new LocalepackError('MALFORMED_FILE', `Expected <xliff>, not <${root.name}>`);

  const units = childrenOf(root, 'file').flatMap((file) => {
    const all = unitsIn(file).filter(({ attributes }) => attributes.restype !== 'x-gettext-domain-header');
    const written = file.attributes['target-language'] ?? root.attributes.trgLang;
    const language = written === undefined ? assumed : tryParseLocale(written);
    if (all.length && !language)
      throw new LocalepackError(
        'MALFORMED_FILE',
        'It does not say which language it is translated into. Name that with --locale',
      );
    return all.map((unit): Returned => {
      const { resname, name } = unit.attributes;
      const id = idOf(unit);
      const read = localName(unit) === 'unit' ? readUnit2(unit) : readUnit1(unit);
      return {
        language: language!,
        baseName: file.attributes.original,
        name: resname ?? name ?? id,
        ticket: ticketsIn(id).at(-1),
        mayBeReflowed: true,
        ...read,
      };
    });
  });
  return { units, warnings: [] };
}

/** A file that has been PO on its way has new ids, and each old one as a location. */
function idOf(unit: XmlElement): string {
  const { id = '' } = unit.attributes;
  const contexts = childrenOf(unit, 'context-group').flatMap((group) => childrenOf(group, 'context'));
  return [id, ...contexts.map(({ text }) => text)].find((each) => ticketsIn(each).length) ?? id;
}

type Content = Pick<Returned, 'source' | 'target' | 'lead' | 'mark' | 'fault'>;

const PARTLY_TRANSLATED = 'A tool has split it into segments, and not all of them are translated';

const DONE = ['translated', 'reviewed', 'signed-off', 'final'];

const textOf = (inline: Inline): string => inline.map((each) => (typeof each === 'string' ? each : '\ufffc')).join('');

function readUnit1(unit: XmlElement): Content {
  const [[source], [target]] = [childrenOf(unit, 'source'), childrenOf(unit, 'target')];
  const codes = new Codes();
  const sourceText = textOf(codes.read(source));
  const { state = 'new' } = target?.attributes ?? {};
  const isDone = DONE.includes(state) || unit.attributes.approved === 'yes';
  const needsReview = state.startsWith('needs-');
  const segments = target ? childrenOf(target, 'mrk').filter(({ attributes }) => attributes.mtype === 'seg') : [];
  const filled = segments.filter(({ children }) => children.length);
  const [first, second] = target?.children ?? [];
  return {
    source: sourceText,
    target: segments.length && !filled.length ? [] : codes.read(target),
    lead: first?.type === 'text' && second?.type === 'element' ? (first as XmlText).text : undefined,
    mark: needsReview ? 'review' : isDone ? 'done' : 'new',
    fault: filled.length && filled.length < segments.length ? PARTLY_TRANSLATED : undefined,
  };
}

function readUnit2(unit: XmlElement): Content {
  const data = childrenOf(unit, 'originalData').flatMap((each) => childrenOf(each, 'data'));
  const codes = new Codes(data);
  const parts = childrenOf(unit, 'segment', 'ignorable').map((part, index) => {
    const [[source], [target]] = [childrenOf(part, 'source'), childrenOf(part, 'target')];
    const order = Number(target?.attributes.order ?? index + 1);
    return { part, source: codes.read(source), target, order, isSegment: localName(part) === 'segment' };
  });
  const segments = parts.filter(({ isSegment, source }) => isSegment && textOf(source).trim());
  const isSegmentDone = ({ attributes }: XmlElement): boolean => DONE.includes(attributes.state ?? '');
  const hasDone = segments.some(({ part }) => isSegmentDone(part));
  // Beside a segment that is done, one that has only a copy of its source is not.
  const filled = segments.filter(
    ({ part, source, target }) =>
      target?.children.length && (!hasDone || isSegmentDone(part) || textOf(codes.read(target)) !== textOf(source)),
  );
  const ordered = parts.toSorted((a, b) => a.order - b.order);
  const states = segments.map(({ part }) => part.attributes);
  const isDone = segments.every(({ part }) => isSegmentDone(part));
  return {
    source: textOf(parts.flatMap(({ source }) => source)),
    target: filled.length ? ordered.flatMap(({ source, target }) => (target ? codes.read(target) : source)) : [],
    mark: isDone ? 'done' : states.some(({ subState = '' }) => /needs-review|fuzzy/.test(subState)) ? 'review' : 'new',
    fault: filled.length && filled.length < segments.length ? PARTLY_TRANSLATED : undefined,
  };
}

/** A printer of XML may put each code and each text between them on a line of its own. This is what it has put before them. */
function printerIndentIn({ children }: XmlElement): string | undefined {
  const texts = children.flatMap((node) => (node.type === 'text' ? (node as XmlText).text : []));
  const isAround = children.length > 2 && children[0]!.type === 'text' && children.at(-1)!.type === 'text';
  const indent = isAround ? /\n[ \t]{4,}$/.exec(texts[0]!)?.[0] : undefined;
  const isPrinted = (text: string): boolean => /\n[ \t]{3,}$/.test(text) && (text.startsWith(indent!) || !text.trim());
  return indent && texts.every(isPrinted) ? indent : undefined;
}

/** Gives the text of one unit's elements, with each inline code as what it stands for. */
class Codes {
  readonly #data: Map<string | undefined, XmlElement>;
  /** The codes that have been read, by their ids. A target may have only the id of one that its source has in full. */
  readonly #known = new Map<string, string>();

  constructor(data: XmlElement[] = []) {
    this.#data = new Map(data.map((each) => [each.attributes.id, each]));
  }

  read(parent: XmlElement | undefined): Inline {
    const indent = parent && printerIndentIn(parent);
    return (parent?.children ?? []).flatMap((node) => {
      if (node.type === 'element') return this.#element(node as XmlElement);
      if (node.type !== 'text') return [];
      const { text } = node as XmlText;
      return indent ? text.slice(indent.length, text.lastIndexOf('\n')) : text;
    });
  }

  #element(element: XmlElement): Inline {
    const {
      id = '',
      hex,
      dataRef,
      dataRefStart,
      dataRefEnd,
      equivStart,
      equivEnd,
      equiv,
      ...others
    } = element.attributes;
    const character = hex ?? /^U\+([\dA-F]{4})$/.exec(id)?.[1];
    if (character) return [String.fromCodePoint(Math.min(parseInt(character, 16) || 0xfffd, 0x10ffff))];
    switch (localName(element)) {
      case 'mrk':
      case 'g':
      case 'sub':
        return this.read(element);
      case 'sm':
      case 'em':
        return [];
      case 'pc':
        return [
          this.#dataOf(dataRefStart) ?? equivStart ?? '',
          ...this.read(element),
          this.#dataOf(dataRefEnd) ?? equivEnd ?? '',
        ];
      default: {
        const own = element.text || (this.#dataOf(dataRef) ?? equiv ?? others['equiv-text'] ?? others.disp);
        if (own && !this.#known.has(id)) this.#known.set(id, own);
        return [own || (this.#known.get(others.copyOf ?? id) ?? { number: Number(id) })];
      }
    }
  }

  #dataOf(id: string | undefined): string | undefined {
    return id === undefined ? undefined : this.#data.get(id)?.text;
  }
}
