// Parses one text in vue-i18n's syntax: `{name}`, `{0}`, `{'@'}`, `a | b` and `@.lower:key`.
import { MessageSyntaxError } from '../../base/errors.js';
import type { Argument, FormList, Link, Message, PluralExpression, Text } from '../tree.js';

/** Only spaces and line breaks count as white space. */
const GAP = '[ \\n\\u2028\\u2029]';
const SPACE = new RegExp(`(?:${GAP}|\\r\\n)*`, 'y');
/** Text goes on to the next character of syntax that has no backslash before it. */
const TEXT = /[^{}@|\\]+|\\[{}@|\\]?/y;
const NAME = /[a-zA-Z_][\w$-]*|-?\d+/y;
const LITERAL = /'(?:[^'\\\n]|\\.)*'/y;
const LITERAL_ESCAPE = /\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{6})|(.))/g;
const MODIFIER = /\.([a-zA-Z_][\w$-]*)/y;
const LINK_KEY = /[^{@|() ]+|\([^{@|() ]*\)/y;

const SINGULAR_AND_PLURAL: PluralExpression = ['!=', 'n', 1];
const NONE_ONE_AND_MORE: PluralExpression = ['?', ['==', 'n', 0], 0, ['?', ['==', 'n', 1], 1, 2]];

export function parseVue(pattern: string, pluralForms: string[] | undefined): Message {
  let at = 0;

  function fail(reason: string, position = at): never {
    const excerpt = JSON.stringify(pattern.slice(Math.max(0, position - 20), position + 20));
    throw new MessageSyntaxError('MESSAGE_SYNTAX', `${reason} at position ${position}, near ${excerpt}`, { position });
  }

  function take(expected: RegExp): RegExpExecArray | null {
    expected.lastIndex = at;
    const match = expected.exec(pattern);
    if (match) at = expected.lastIndex;
    return match;
  }

  /** Reads up to the next `|`. */
  function form(): Message {
    const parts: Message = [];
    while (at < pattern.length && pattern[at] !== '|') {
      if (pattern[at] === '}') fail(`A "}" that closes nothing must be written {'}'}`);
      const part = pattern[at] === '{' ? placeholder() : pattern[at] === '@' ? link() : text();
      if (part.type !== 'text' || part.value || part.quoted) parts.push(part);
    }
    return parts;
  }

  function text(): Text {
    const start = at;
    while (take(TEXT));
    const written = pattern
      .slice(start, at)
      .replace(/\\([{}@|\\])/g, '$1')
      .replace(/\r\n|[\u2028\u2029]/g, '\n');
    let length = written.length;
    if (pattern[at] === '|') while (length && ' \n'.includes(written[length - 1]!)) length--;
    return { type: 'text', value: written.slice(0, length), start, end: at };
  }

  function placeholder(): Text | Argument {
    const outerStart = at++;
    take(SPACE);
    const start = at;
    const [quoted] = take(LITERAL) ?? [];
    const [name = ''] = quoted
      ? []
      : (take(NAME) ?? fail(`Expected a name of ASCII letters and digits, as in {name}, or a literal, as in {'{'},`));
    take(SPACE);
    if (pattern[at] !== '}') fail('Expected "}"');
    at++;
    if (quoted) {
      // A literal has its own escapes, so none of it is offered to pseudo-locales as text.
      const literal = { start: start + 1, end: start + quoted.length - 1, outerStart, open: "{'", close: "'}" };
      return { type: 'text', value: unescaped(quoted, start), start: at, end: at, quoted: true, literal };
    }
    const argument: Argument = {
      type: 'argument',
      name: /^\d/.test(name) ? String(Number(name)) : name,
      verbatim: true,
      placeholder: '',
    };
    return name === 'n' || name === 'count' ? { ...argument, countRule: 'n' } : argument;
  }

  const unescaped = (quoted: string, start: number): string =>
    quoted.slice(1, -1).replace(LITERAL_ESCAPE, (escape, short?: string, long?: string, character?: string) => {
      if (character) return "\\'".includes(character) ? character : fail(`Unknown escape ${escape}`, start);
      const code = parseInt(short ?? long!, 16);
      return code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? '\ufffd' : String.fromCodePoint(code);
    });

  function link(): Link {
    const start = at++;
    const modifier = take(MODIFIER)?.[1];
    if (pattern[at] !== ':') fail(`An "@" that starts no link, such as @:key, must be written {'@'}`, start);
    at++;
    if (pattern[at] === '{') return { type: 'link', key: [placeholder()], modifier };
    const [value] = take(LINK_KEY) ?? fail('Expected the key of another message');
    return { type: 'link', key: [{ type: 'text', value, start: at - value.length, end: at }], modifier };
  }

  const forms = [form()];
  while (at < pattern.length) {
    const bar = at++;
    take(SPACE);
    forms.push(form());
    if (!forms.at(-1)!.length || !forms[0]!.length)
      fail(`A form is empty. A "|" that is text must be written {'|'}`, bar);
  }
  return forms.length > 1 ? [formList(forms, pluralForms)] : forms[0]!;
}

function formList(forms: Message[], pluralForms: string[] | undefined): FormList {
  const branches = forms.map((message, position) => ({ key: String(position), message }));
  const rule = ruleFor(forms.length, pluralForms);
  // A call with no count gets the form for 1.
  const ofOne =
    'categories' in rule
      ? Math.max(rule.categories.indexOf('=1'), rule.categories.indexOf('one'), 0)
      : Number(forms.length > 2);
  return { type: 'forms', name: 'count', countRule: 'n', rule, branches, withoutCount: String(ofOne) };
}

/** A text with fewer forms than its language has is read as singular and plural, or else its last form serves for the rest. */
function ruleFor(count: number, pluralForms: string[] | undefined): FormList['rule'] {
  if (!pluralForms) return { expression: count === 2 ? SINGULAR_AND_PLURAL : NONE_ONE_AND_MORE };
  return { categories: count === 2 && pluralForms.length > 2 ? ['one', 'other'] : pluralForms.slice(0, count) };
}
