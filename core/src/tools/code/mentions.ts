// Gathers all that a file says which may name a key, whichever library reads it. In doubt, it gathers more.
import type { Node } from '@babel/types';
import { ANY } from '../texts/shape-set.js';
import type { CodeFile } from './code-file.js';
import { isCall, isMember, nameOfCallee, nameOfKey, propertyOf, unwrapped, walk } from './parse.js';
import { namesIn } from './patterns.js';
import { partsOfCall, shapesOf } from './shapes.js';

export interface Mentions {
  /** Strings, and the shapes of templates and concatenations. Each may be a key, or its start, or its rest. */
  shapes: Set<string>;
  /** The names of properties. Each may be the rest of a key, as in `defineMessages('login', { signIn })`. */
  names: Set<string>;
  /** Chains of properties, such as `home.title` for `t.home.title`. Each may be a key. */
  paths: Set<string>;
  /** What a function such as `t` is asked for. If that is a group of keys, they are all used. */
  asked: Set<string>;
  /** The prefixes that were given to a function such as `useTranslations`, if the file does not show every rest. */
  openPrefixes: Set<string>;
  /** The texts of messages that have no `id`, whose key a build makes from the text. */
  defaultMessages: Set<string>;
  /** A line on which a function such as `t` is given a template that has no word, and so may be any key. */
  lineOfAnyKey?: number;
}

export const noMentions = (): Mentions => ({
  shapes: new Set(),
  names: new Set(),
  paths: new Set(),
  asked: new Set(),
  openPrefixes: new Set(),
  defaultMessages: new Set(),
});

/** The functions that take a key, in the common libraries. */
const TAKES_KEY =
  /^(\$?(t[cem]?|rt|_+n?|tr|translate|i18n)|t[A-Z]\w*|instant|raw|rich|markup|getString|getStringArray|getObject)$/;
/** The functions and the options that take the prefix of other keys. */
const TAKES_PREFIX = /^(use|get|create|with)\w*(Translat(ions?|e|or)|I18n|Intl|FixedT|Messages)$|^(useT|getT)$/;
const PREFIX_OPTION = /^(namespace|keyPrefix|prefix|scope|rootKey)$/;
/** No key has more steps than this in a chain of properties. */
const MOST_STEPS = 8;

const KEEP_COMMENT = /localepack-keep:?[ \t]+(?<patterns>.*?)[ \t]*(?:\*\/|-->|$)/gm;
/** A quoted text may start at any quote, since an apostrophe in markup would put a stricter search out of step. */
const QUOTED = /(?=(?<quote>["'`])(?<text>.{1,300}?)(?<!\\)\k<quote>)/g;
/** A word with dots, which some templates and YAML write with no quotes. */
const BARE_KEY = /(?<![\w.$-])[\w$-]+(?:[.:][\w$-]+)+|(?<=:[ \t]+)[\w-]+(?=[ \t]*$)/gm;
/** Where a value goes in a plain string that a program fills in: `%s`, `{0}`, `{{name}}` or `${name}`. */
const SLOT = /%[sd]|[$#]?\{+[^{}]*\}+/g;

export function mentionsIn(code: CodeFile, text: string): Mentions {
  const found = noMentions();
  for (const { groups } of text.matchAll(KEEP_COMMENT))
    for (const [pattern] of groups!.patterns!.matchAll(/"[^"]+"|[^\s,]+/g))
      found.asked.add(pattern.replace(/^"|"$/g, '').replaceAll('*', ANY));
  for (const each of code.texts) addText(found, each.trim());
  for (const each of code.unparsed) {
    for (const { groups } of each.matchAll(QUOTED)) addText(found, groups!.text!.replace(/\\(?=["'`])/g, ''));
    for (const [word] of each.matchAll(BARE_KEY)) addText(found, word);
    for (const between of each.split(/[<>]/)) found.names.add(between.trim());
  }
  new TreeSearch(found, [...code.scripts, ...code.expressions]).run();
  return found;
}

function addText({ shapes }: Mentions, text: string): void {
  shapes.add(text);
  if (/\s/.test(text)) return;
  // `data-i18n="[title]a.b;c.d"` has two keys.
  if (/[;\]]/.test(text)) for (const part of text.split(/;|^\[\w+\]|(?<=;)\[\w+\]/)) shapes.add(part);
  // A string such as `errors.` or `errors.%s` is a part of keys that are made elsewhere.
  const shape = text.replace(SLOT, ANY).replace(/(?<=\w[._])$|^(?=\.\w)/, ANY);
  if (hasWord(shape)) shapes.add(shape);
}

/** Without a word, as in `${a}.${b}` or `${count}s`, a shape is far more often a path or a label than a key. */
const hasWord = (shape: string): boolean => /[\p{L}\d]{2}/u.test(shape);

class TreeSearch {
  readonly #found: Mentions;
  readonly #nodes: [node: Node, parent: Node][] = [];
  /** The value of each constant. It is `undefined` for a name that the file declares twice, or not as a constant. */
  readonly #constants = new Map<string, Node | undefined>();
  readonly #prefixes = new Set<string>();
  /** The names of the functions that were made for a prefix, as `t` is in `const t = useTranslations('Home')`. */
  readonly #translators = new Set<string>();
  readonly #callsWithVariable = new Set<Node>();
  /** The identifiers that declare a name, and so do not use it. */
  readonly #patternNames = new Set<Node>();
  /** Whether a translator may get keys that the file does not spell. */
  #isOpen = false;

  constructor(found: Mentions, trees: Node[]) {
    this.#found = found;
    for (const tree of trees) walk(tree, (node, parent) => void this.#nodes.push([node, parent]));
  }

  run(): void {
    for (const [node, parent] of this.#nodes) this.#declare(node, parent);
    for (const [node, parent] of this.#nodes) this.#visit(node, parent);
    const { shapes, asked, openPrefixes } = this.#found;
    if (this.#isOpen) for (const prefix of this.#prefixes) openPrefixes.add(prefix);
    // After `useTranslations(section)`, `t('title')` may be the title of any section.
    for (const prefix of this.#prefixes)
      if (prefix.includes(ANY)) for (const rest of asked) shapes.add(`${prefix}.${rest}`);
  }

  #declare(node: Node, parent: Node): void {
    if ('params' in node && Array.isArray(node.params))
      for (const param of node.params as Node[])
        for (const { name } of namesIn(param)) this.#constants.set(name, undefined);
    if (node.type !== 'VariableDeclarator') return;
    const value = node.init ? unwrapped(node.init) : undefined;
    const isConstant =
      parent.type === 'VariableDeclaration' && parent.kind === 'const' && node.id.type === 'Identifier';
    const isForPrefix = value !== undefined && isCall(value) && TAKES_PREFIX.test(nameOfCallee(value.callee));
    if (isForPrefix) this.#callsWithVariable.add(value);
    for (const { name, path, identifier } of namesIn(node.id)) {
      this.#patternNames.add(identifier);
      this.#constants.set(name, isConstant && !this.#constants.has(name) ? value : undefined);
      if (isForPrefix && (!path?.length || /^(t|0)$/.test(path[0]!))) this.#translators.add(name);
      // `const { title } = t.home` reads `t.home.title`.
      if (value && path?.length) this.#addPath([...this.#stepsOf(value), ...path]);
    }
  }

  #visit(node: Node, parent: Node): void {
    const { names, shapes } = this.#found;
    if (node.type === 'StringLiteral') addText(this.#found, node.value);
    else if (node.type === 'JSXText') names.add(node.value.trim());
    else if (node.type === 'TemplateElement') names.add((node.value.cooked ?? '').trim());
    else if (node.type === 'Identifier') this.#identifier(node.name, node, parent);
    else if (node.type === 'ObjectExpression' || node.type === 'JSXOpeningElement') this.#defaultMessage(node);
    else if (node.type === 'ObjectProperty') this.#option(nameOfKey(node.key, node.computed), node.value);
    else if (node.type === 'JSXAttribute' && node.value) this.#option(nameOfKey(node.name), node.value);
    else if (isMember(node)) this.#addPath(this.#stepsOf(node));
    else if (isCall(node)) this.#call(node);

    const isSum = (each: Node): boolean => each.type === 'BinaryExpression' && each.operator === '+';
    const makesText = isSum(node)
      ? !isSum(parent)
      : node.type === 'TemplateLiteral' || node.type === 'AssignmentExpression' || partsOfCall(node);
    if (makesText)
      for (const shape of this.#shapesOf(node)) if (hasWord(shape) || !shape.includes(ANY)) shapes.add(shape);
  }

  #identifier(name: string, node: Node, parent: Node): void {
    const isKey =
      ('key' in parent && parent.key === node) ||
      (isMember(parent) && parent.property === node) ||
      parent.type === 'TSEnumMember';
    if (isKey) return void this.#found.names.add(name);
    // A translator that is passed on may be called in another file. In an array, it is a dependency of a hook.
    const isPassedOn =
      !isMember(parent) &&
      !(isCall(parent) && parent.callee === node) &&
      !/^(VariableDeclarator|ArrayExpression|ArrayPattern)$/.test(parent.type);
    if (this.#translators.has(name) && isPassedOn && !this.#patternNames.has(node)) this.#isOpen = true;
  }

  #option(name: string | undefined, value: Node): void {
    if (!name || !PREFIX_OPTION.test(name)) return;
    // `prefix` and `scope` mean many things, and count only with a value that the file shows.
    for (const shape of this.#shapesOf(value))
      if (shape !== ANY || /namespace|key/i.test(name)) this.#prefixes.add(shape);
  }

  #defaultMessage(node: Node): void {
    const text = propertyOf(node, 'id')
      ? undefined
      : (propertyOf(node, 'defaultMessage') ?? propertyOf(node, 'message'));
    for (const shape of text ? this.#shapesOf(text) : []) this.#found.defaultMessages.add(shape);
  }

  #call(node: Node & { callee: Node; arguments: Node[] }): void {
    const name = nameOfCallee(node.callee);
    const [first] = node.arguments;
    if (TAKES_PREFIX.test(name)) {
      const prefixes = node.arguments.filter(({ type }) => type !== 'ObjectExpression');
      for (const shape of prefixes.flatMap((each) => this.#shapesOf(each))) this.#prefixes.add(shape);
      this.#isOpen ||= !this.#callsWithVariable.has(node);
    } else if (first && (TAKES_KEY.test(name) || this.#translators.has(name))) {
      for (const shape of this.#shapesOf(first)) {
        const isUnknown = shape.includes(ANY) && !/[\p{L}\d]/u.test(shape);
        this.#isOpen ||= isUnknown;
        // A variable alone holds a key that is spelled somewhere else, but `${a}.${b}` makes new ones.
        if (shape !== ANY) this.#found.asked.add(shape);
        if (shape !== ANY && isUnknown) this.#found.lineOfAnyKey ??= first.loc!.start.line;
      }
    }
  }

  /** The properties in a chain such as `t.home.title`, without its start. A constant at the start adds its own. */
  #stepsOf(end: Node, followsConstant = true): string[] {
    const steps: string[] = [];
    let node = unwrapped(end);
    for (; isMember(node) && steps.length < MOST_STEPS; node = unwrapped(node.object))
      steps.unshift(nameOfKey(node.property, node.computed) ?? ANY);
    const value = followsConstant && node.type === 'Identifier' ? this.#constants.get(node.name) : undefined;
    return value ? [...this.#stepsOf(value, false), ...steps] : steps;
  }

  #addPath(steps: string[]): void {
    for (const at of steps.keys()) if (steps[at] !== ANY) this.#found.paths.add(steps.slice(at).join('.'));
  }

  #shapesOf(node: Node): string[] {
    return shapesOf(node, (name) => this.#constants.get(name));
  }
}
