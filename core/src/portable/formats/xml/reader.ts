import type { XmlElement, XmlError } from '@rgrove/parse-xml';
import { parseXml } from '../../base/dependencies.js';
import { LocalepackError } from '../../base/errors.js';
import { lineFinder } from '../decode.js';
import { type Entry, type Reader, tableOf } from '../format.js';

export const xmlReader: Reader = {
  parse: (text) => tableOf(entries(text)),
  entries,
  declaredEncoding: (head) => /^\s*<\?xml[^>]*\bencoding\s*=\s*["']([\w.:-]+)/.exec(head)?.[1],
};

function entries(written: string): Entry[] {
  // XML allows nothing before the declaration, but people leave a blank line there.
  const text = written.replace(/\r\n?/g, '\n').replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1');
  const lineAt = lineFinder(text);
  const fail = (reason: string, offset = 0, cause?: unknown): never => {
    throw new LocalepackError('MALFORMED_FILE', reason, { line: lineAt(offset), cause });
  };

  let root: XmlElement;
  try {
    root = parseXml().parseXml(text, { includeOffsets: true }).root!;
  } catch (cause) {
    const { message, pos } = cause as XmlError;
    return fail(`Not valid XML: ${message.replace(/ \(line \d[^]*/, '')}`, pos, cause);
  }
  if (root.name !== 'properties') fail(`Expected <properties>, not <${root.name}>`, root.start);

  const elements = (parent: XmlElement): XmlElement[] =>
    parent.children.filter((node): node is XmlElement => node.type === 'element');
  return elements(root).flatMap((element) => {
    if (element.name === 'comment') return [];
    if (element.name !== 'entry') fail(`Expected <entry>, not <${element.name}>`, element.start);
    const [markup] = elements(element);
    if (markup)
      fail(`An <entry> holds only text; write <${markup.name}> with &lt; or in a CDATA section`, markup.start);
    const key = element.attributes.key ?? fail('An <entry> needs a "key" attribute', element.start);
    return { key, value: element.text, line: lineAt(element.start) };
  });
}
