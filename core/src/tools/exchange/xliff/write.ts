// Writes XLIFF 1.2 and 2.0. A unit's ticket is the end of its id, which is the one thing that every tool gives back.
import { groupBy } from '../../../portable/base/values.js';
import { nameOfUnit, type Shipment, type Unit } from '../unit.js';

const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** The characters that XML cannot hold, even as references. */
// eslint-disable-next-line no-control-regex -- They are the very subject.
const NOT_IN_XML = /([\0-\x08\v\f\x0e-\x1f\ufffe\uffff]|\p{Cs})/gu;

const reference = (character: string): string => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`;
const content = (text: string): string => text.replace(NOT_IN_XML, ' ').replace(/[&<>\r\x85\u2028]/g, reference);
const attribute = (text: string): string => `"${content(text).replace(/["\n\t]/g, reference)}"`;

const LONGEST_ID_START = 40;

/** The start is only for people. It has nothing that version 2.0 forbids in an id. */
const idOf = (unit: Unit): string =>
  `${nameOfUnit(unit)
    .replace(/[^\w.-]+/g, '_')
    .slice(0, LONGEST_ID_START)}:${unit.ticket}`;

interface Code {
  id: string;
  text: string;
}

/** The source's codes are numbered from 1. The same code in the target has the same number, and any other a new one. */
function numbered({ source, target }: Unit): Record<'source' | 'target', (string | Code)[]> {
  let count = 0;
  const inSource = source.map(({ text, isCode }) => (isCode ? { id: String(++count), text } : text));
  const unused = groupBy(
    inSource.filter((each) => typeof each !== 'string'),
    ({ text }) => text,
  );
  const inTarget = target.map(({ text, isCode }) =>
    isCode ? (unused.get(text)?.shift() ?? { id: String(++count), text }) : text,
  );
  return { source: inSource, target: inTarget };
}

/** @param character Writes a character that XML cannot hold, from its code in hexadecimal. */
function inline(pieces: (string | Code)[], code: (each: Code) => string, character: (hex: string) => string): string {
  const ofText = (text: string): string =>
    text
      .split(NOT_IN_XML)
      .map((part, index) =>
        index % 2 ? character(part.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')) : content(part),
      )
      .join('');
  return pieces.map((each) => (typeof each === 'string' ? ofText(each) : code(each))).join('');
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

const STATES_IN_1: Readonly<Record<Unit['state'], string>> = {
  new: 'new',
  review: 'needs-review-translation',
  done: 'translated',
};

/**
 * A unit with no translation has a copy of its source, marked as new, since OmegaT finds nothing to translate without one.
 * One that is done is also approved, or translate-toolkit takes it for fuzzy.
 */
export function* xliff1({ project, sourceLanguage, language, units }: Shipment): Generator<string> {
  const text = (pieces: (string | Code)[]): string =>
    inline(
      pieces,
      (code) => `<ph id="${code.id}">${content(code.text)}</ph>`,
      (hex) => `<ph id="U+${hex}">U+${hex}</ph>`,
    );
  yield `${DECLARATION}<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">\n`;
  for (const [baseName, own] of units.length ? groupBy(units, (unit) => unit.baseName) : [[project, []] as const]) {
    yield `  <file original=${attribute(baseName)} datatype="plaintext" product-name=${attribute(project)} source-language="${sourceLanguage}" target-language="${language}">\n    <body>\n`;
    for (const unit of own) {
      const { source, target } = numbered(unit);
      yield [
        `      <trans-unit id="${idOf(unit)}" resname=${attribute(nameOfUnit(unit))} xml:space="preserve"${unit.state === 'done' ? ' approved="yes"' : ''}>`,
        `        <source>${text(source)}</source>`,
        `        <target state="${STATES_IN_1[unit.state]}">${text(unit.state === 'new' ? source : target)}</target>`,
        ...unit.notes.map((note) => `        <note>${content(note)}</note>`),
        '      </trans-unit>\n',
      ].join('\n');
    }
    yield '    </body>\n  </file>\n';
  }
  yield '</xliff>\n';
}

const REVIEW_IN_2 = 'localepack:needs-review';

const STATES_IN_2: Readonly<Record<Unit['state'], string>> = {
  new: 'state="initial"',
  review: `state="initial" subState="${REVIEW_IN_2}"`,
  done: 'state="translated"',
};

export function* xliff2({ project, sourceLanguage, language, units }: Shipment): Generator<string> {
  const text = (pieces: (string | Code)[]): string =>
    inline(
      pieces,
      ({ id, text: code }) => `<ph id="${id}" dataRef="d${id}" equiv=${attribute(code)} disp=${attribute(code)}/>`,
      (hex) => `<cp hex="${hex}"/>`,
    );
  const list = (name: string, lines: string[]): string[] =>
    lines.length ? [`      <${name}>`, ...lines.map((line) => `        ${line}`), `      </${name}>`] : [];
  yield `${DECLARATION}<xliff version="2.0" xmlns="urn:oasis:names:tc:xliff:document:2.0" srcLang="${sourceLanguage}" trgLang="${language}">\n`;
  // A file must have something in it.
  if (!units.length) yield `  <file id="f1" original=${attribute(project)}>\n    <group id="nothing"/>\n  </file>\n`;
  for (const [index, [baseName, own]] of [...groupBy(units, (unit) => unit.baseName)].entries()) {
    yield `  <file id="f${index + 1}" original=${attribute(baseName)}>\n`;
    for (const unit of own) {
      const { source, target } = numbered(unit);
      const codes = new Set([...source, ...target].filter((each) => typeof each !== 'string'));
      yield [
        `    <unit id="${idOf(unit)}" name=${attribute(nameOfUnit(unit))}>`,
        ...list(
          'notes',
          unit.notes.map((note) => `<note>${content(note)}</note>`),
        ),
        ...list(
          'originalData',
          Array.from(codes, ({ id, text: code }) => `<data id="d${id}">${content(code)}</data>`),
        ),
        `      <segment ${STATES_IN_2[unit.state]}>`,
        `        <source xml:space="preserve">${text(source)}</source>`,
        ...(target.length ? [`        <target xml:space="preserve">${text(target)}</target>`] : []),
        '      </segment>',
        '    </unit>\n',
      ].join('\n');
    }
    yield '  </file>\n';
  }
  yield '</xliff>\n';
}
