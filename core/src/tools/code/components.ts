// Finds the code in a Vue, Svelte or Astro file. It only tells markup from code, and leaves the code to the parser. The
// frameworks' own compilers would add megabytes to every install.
import { lineFinder } from '../../portable/formats/decode.js';
import { addScript, type CodeFile, emptyCodeFile } from './code-file.js';
import { parseCode } from './parse.js';

export type Framework = 'vue' | 'svelte' | 'astro';

const FRONT_MATTER = /^(?<before>\s*---)(?<code>[^]*?)^---/m;
const COMMENT = /<!--[^]*?(?:-->|$)/y;
const TAG_START = /<(?<name>[A-Za-z][^\s/>{]*)/y;
const TAG_END = /\s*\/?>/y;
const ATTRIBUTE_NAME = /[\s/]*(?<name>[^\s=>/{]*)(?<equals>\s*=\s*)?/y;
const BARE_VALUE = /[^\s>]*/y;
const TEXT = /[^][^<{]*/y;
const VUE_DIRECTIVE = /^(v-|[:@#.])/;
/** What starts a block or a tag of Svelte, such as `{#if` or `{@html`. */
const SVELTE_KEYWORD = /^\s*(?:[#:@]\w+(?: if\b)?|\/\w+\s*$|\.\.\.)/;
/** Where the expression of a Svelte block ends, and the names that the block declares begin. */
const SVELTE_NAMES = /\s(?:as|then|catch)\s(?![^]*\sas\s)/;
/** How many closing braces are tried as the end of an expression, if it does not end where its braces balance. */
const MOST_BRACES = 4;

const ENTITIES: Record<string, string> = { quot: '"', apos: "'", '#39': "'", lt: '<', gt: '>', amp: '&' };

/** An attribute's value as code, with its offset in the file. */
interface Attribute {
  code: string;
  offset: number;
}

/** Where an expression may end. That is where its braces balance, unless a string in it has one. */
function closingBraces(text: string, start: number): number[] {
  const ends: number[] = [];
  for (let [at, depth] = [start, 0]; at < text.length; at++) {
    if (text[at] === '{') depth++;
    if (text[at] !== '}') continue;
    if (--depth === 0) return [at, ...ends, text.indexOf('}', at + 1)].filter((each) => each > 0);
    if (ends.length < MOST_BRACES) ends.push(at);
  }
  return ends;
}

export const readComponent = (file: string, text: string, framework: Framework): CodeFile =>
  new ComponentReader(file, text, framework).read();

class ComponentReader {
  readonly #found: CodeFile;
  readonly #text: string;
  readonly #framework: Framework;
  readonly #lineAt: (offset: number) => number;
  #at = 0;

  constructor(file: string, text: string, framework: Framework) {
    this.#found = emptyCodeFile(file);
    this.#text = text;
    this.#framework = framework;
    this.#lineAt = lineFinder(text);
  }

  read(): CodeFile {
    const front = this.#framework === 'astro' ? FRONT_MATTER.exec(this.#text) : null;
    if (front?.index === 0) {
      addScript(this.#found, front.groups!.code!, 'ts', this.#lineAt(front.groups!.before!.length));
      this.#at = front[0].length;
    }
    const opening = this.#framework === 'vue' ? '{{' : '{';
    while (this.#at < this.#text.length) {
      if (this.#take(COMMENT)) continue;
      const name = this.#take(TAG_START)?.groups!.name;
      if (name) this.#element(name);
      else if (!this.#text.startsWith(opening, this.#at)) this.#found.texts.push(this.#take(TEXT)![0]);
      else if (this.#framework === 'vue') this.#expression(this.#at, this.#until('}}').slice(opening.length));
      else this.#braces();
    }
    return this.#found;
  }

  /** Reads the rest of a start tag, and the content too if that is no markup. */
  #element(tag: string): void {
    const attributes = new Map<string, Attribute>();
    while (this.#at < this.#text.length && !this.#take(TAG_END)) {
      const { name, equals } = this.#take(ATTRIBUTE_NAME)!.groups as { name: string; equals?: string };
      const offset = this.#at;
      if (name.startsWith('let:')) this.#declare(name);
      if (this.#text[offset] === '{' && !(name && !equals)) {
        const code = this.#braces();
        attributes.set(name || code.trim(), { code, offset });
      } else if (equals) attributes.set(name.replace(/^(v-bind)?:/, ''), { code: this.#value(name), offset });
      // In Vue, `:bundle` is short for `:bundle="bundle"`.
      else if (name.startsWith(':')) attributes.set(name.slice(1), { code: name.slice(1), offset });
    }
    const [bundle, id] = [attributes.get('bundle'), attributes.get('id')];
    // This may be `Message`, which the search for calls knows as JSX.
    if (bundle && id)
      this.#tryStatement(
        id.offset,
        `<${tag.replace(/^./, (first) => first.toUpperCase())} id={${id.code}\n} bundle={${bundle.code}\n} />`,
      );
    if (this.#text[this.#at - 2] !== '/')
      this.#content(tag, attributes.get('lang')?.code, attributes.get('type')?.code);
  }

  #content(tag: string, language = '', type = ''): void {
    const line = this.#lineAt(this.#at);
    const isPug = tag === 'template' && language !== '' && !language.includes('html');
    if (tag !== 'script' && tag !== 'style' && tag !== 'i18n' && !isPug) return;
    const content = this.#until(`</${tag}`);
    if (isPug || type.includes('json')) this.#found.unparsed.push(content);
    else if (tag === 'script') {
      const isTyped = this.#framework === 'astro' || /ts|typescript/.test(language);
      addScript(this.#found, content, language.includes('tsx') ? 'tsx' : isTyped ? 'ts' : 'js', line);
    }
  }

  /** Reads an attribute's value that is not in braces, and returns it as code. */
  #value(name: string): string {
    const offset = this.#at;
    const quote = /["'`]/.exec(this.#text[offset] ?? '')?.[0];
    if (quote) this.#at++;
    if (quote && this.#framework === 'svelte') return this.#svelteValue(quote);
    const written = quote ? this.#until(quote) : this.#take(BARE_VALUE)![0];
    const value = written.replace(/&(#?\w+);/g, (whole, entity: string) => ENTITIES[entity] ?? whole);
    if (quote === '`') return this.#expression(offset, `\`${written}\``);
    if (this.#framework !== 'vue' || !VUE_DIRECTIVE.test(name)) {
      this.#found.texts.push(value);
      return JSON.stringify(value);
    }
    const isSlot = /^(#|v-slot)/.test(name);
    const [names = '', list] = name === 'v-for' ? value.split(/\s(?:in|of)\s([^]*)/) : [];
    this.#declare(isSlot ? value : names);
    if (isSlot) return value;
    // A handler may be several statements.
    return /^(@|v-on)/.test(name) && this.#tryStatement(offset, value)
      ? value
      : this.#expression(offset, list ?? value);
  }

  /** In Svelte, a value such as `"errors.{code}"` is a template. */
  #svelteValue(quote: string): string {
    const offset = this.#at;
    const parts: string[] = [];
    const text = new RegExp(`[^{${quote}]+`, 'y');
    while (this.#at < this.#text.length && this.#text[this.#at] !== quote)
      parts.push(this.#text[this.#at] === '{' ? `(${this.#braces()})` : JSON.stringify(this.#take(text)![0]));
    this.#at++;
    const code = parts.join(' + ') || '""';
    return parts.length === 1 && code.startsWith('(') ? code : this.#expression(offset, code);
  }

  /** Reads the expression that starts at `{`, and returns its code. */
  #braces(): string {
    const start = this.#at;
    const ends = closingBraces(this.#text, start);
    const end = ends.find((each) => this.#tryBlock(start, this.#text.slice(start + 1, each)));
    this.#at = (end ?? ends[0] ?? this.#text.length) + 1;
    if (end !== undefined) return this.#text.slice(start + 1, end);
    // Astro allows HTML in an expression, which is not always JSX.
    this.#found.unparsed.push(this.#text.slice(start, this.#at));
    return 'undefined';
  }

  #tryBlock(offset: number, content: string): boolean {
    const [keyword = ''] = SVELTE_KEYWORD.exec(content) ?? [];
    const rest = content.slice(keyword.length);
    if (keyword.endsWith('@const')) {
      this.#declare(rest.split('=')[0]!);
      return this.#tryStatement(offset, `const ${rest}`);
    }
    const hasOnlyNames = /snippet|:then|:catch/.test(keyword);
    const [code = '', names = ''] = /each|await/.test(keyword)
      ? rest.split(SVELTE_NAMES)
      : hasOnlyNames
        ? ['', rest]
        : [rest];
    this.#declare(names);
    const isEmpty = /^\s*(\/\*[^]*\*\/\s*)?$/.test(code);
    return isEmpty || this.#tryStatement(offset, `(${code}\n)`);
  }

  #expression(offset: number, code: string): string {
    if (!this.#tryStatement(offset, `(${code}\n)`)) this.#found.unparsed.push(code);
    return code;
  }

  #tryStatement(offset: number, code: string): boolean {
    const result = parseCode(code, 'tsx', this.#lineAt(offset));
    if ('tree' in result) this.#found.expressions.push(result.tree);
    return 'tree' in result;
  }

  /** Notes the names in a pattern, whose default values may still hold a key. */
  #declare(pattern: string): void {
    for (const [name] of pattern.matchAll(/[\w$]+/g)) this.#found.locals.add(name);
    if (/["'`]/.test(pattern)) this.#found.unparsed.push(pattern);
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  /** Returns the text before a mark, and moves past the mark. */
  #until(mark: string): string {
    const found = this.#text.indexOf(mark, this.#at);
    const content = this.#text.slice(this.#at, found < 0 ? undefined : found);
    this.#at += content.length + mark.length;
    return content;
  }
}
