// Gathers all that a file says which may name a key, whichever library reads it. In doubt, it gathers more.
import type { Node } from '@babel/types';
import { ANY } from '../texts/shape-set.js';
import type { CodeFile } from './code-file.js';
import { type Mentions, noMentions, PROPS, TEXTS_NAME } from './found.js';
import { isCall, isMember, nameOfCallee, nameOfKey, propertyOf, unwrapped, walk } from './parse.js';
import { namesIn } from './patterns.js';
import { partsOfCall, shapesOf } from './shapes.js';
import { addText, hasWord, searchText } from './text-search.js';

/** The functions that take a key, in the common libraries. */
const TAKES_KEY =
  /^(\$?(t[cem]?|rt|_+n?|tr|translate|i18n)|t[A-Z]\w*|instant|raw|rich|markup|getString|getStringArray|getObject)$/;
/** The functions and the options that take the prefix of other keys. */
const TAKES_PREFIX = /^(use|get|create|with)\w*(Translat(ions?|e|or)|I18n|Intl|FixedT|Messages)$|^(useT|getT)$/;
const PREFIX_OPTION = /^(namespace|keyPrefix|prefix|scope|rootKey)$/;
/** The functions that give a whole group of keys. */
const GIVES_GROUP = /^(\$?tm|raw|getObject|getResource)$/;
/** The services whose methods, whatever they are called, take a key or a group. */
const TRANSLATOR_NAME = /translat|transloco|i18n|l10n/i;
const PAGE_FILE = /.*[\\/](?:pages|routes|views|screens)[\\/](.*)/;
const DATA_MODULE = /\.(json|ya?ml)$|locale|i18n|messages|translation|dictionar/i;
/** A string with these may be a template of its own, as an Angular component's is. */
const MAY_BE_MARKUP = /[<{"'`(|,;=]|\s[\w$-]+\.[\w$-]/;
/** No key has more steps than this in a chain of properties. */
const MOST_STEPS = 8;

const KEEP_COMMENT = /localepack-keep:?[ \t]+(?<patterns>.*?)[ \t]*(?:\*\/|-->|$)/gm;

export function mentionsIn(code: CodeFile, text: string): Mentions {
  const found = noMentions();
  for (const { groups } of text.matchAll(KEEP_COMMENT))
    for (const [pattern] of groups!.patterns!.matchAll(/"[^"]+"|[^\s,]+/g))
      found.asked.add(pattern.replace(/^"|"$/g, '').replaceAll('*', ANY));
  for (const each of code.texts) addText(found, each.trim());
  for (const each of code.unparsed) searchText(found, each);
  // A router may make a key of a page's file name.
  for (const name of PAGE_FILE.exec(code.file)?.[1]!.split(/[\\/.]/) ?? []) found.parts.add(name);
  for (const each of [...found.shapes, ...found.names]) addPart(found, each);
  new TreeSearch(found, [...code.scripts, ...code.expressions]).run();
  for (const each of found.names) found.parts.add(each);
  return found;
}

function addPart({ parts, starts }: Mentions, text: string): void {
  parts.add(text);
  starts.add(text);
}

/** Whether a string is only compared with something, and so goes nowhere. */
function isOnlyTested(node: Node, parent: Node): boolean {
  if (parent.type === 'BinaryExpression') return /^[!=]==?$/.test(parent.operator);
  if (isCall(parent)) return /^(includes|startsWith|endsWith|has|require)$/.test(nameOfCallee(parent.callee));
  return parent.type === 'ImportDeclaration' || (parent.type === 'SwitchCase' && parent.test === node);
}

class TreeSearch {
  readonly #found: Mentions;
  readonly #nodes: [node: Node, parent: Node][] = [];
  /** The value of each constant. It is `undefined` for a name that the file declares twice, or not as a constant. */
  readonly #constants = new Map<string, Node | undefined>();
  readonly #prefixes = new Set<string>();
  /** The names of the functions that were made for a prefix, as `t` is in `const t = useTranslations('Home')`. */
  readonly #translators = new Set<string>();
  readonly #callsWithVariable = new Set<Node>();
  readonly #exported = new Set<Node>();
  /** The identifiers that declare a name, and so do not use it. */
  readonly #patternNames = new Set<Node>();
  /** The constants that stand for a chain of properties, as `hero` does after `const { hero } = dict`. */
  readonly #aliases = new Map<string, { root: string; steps: string[] }>();
  /** The strings that are only ever a prefix of what this file spells. */
  readonly #closed = new Set<string>();
  readonly #strings = new Set<string>();
  /** Whether a translator may get keys that the file does not spell. */
  #isOpen = false;
  #joinsAnyString = false;
  /** What strings are tested to start with. In a file that lists the keys, those are prefixes. */
  readonly #testedStarts: string[] = [];
  #listsKeys = false;

  constructor(found: Mentions, trees: Node[]) {
    this.#found = found;
    for (const tree of trees) walk(tree, (node, parent) => void this.#nodes.push([node, parent]));
  }

  run(): void {
    for (const [node, parent] of this.#nodes) this.#declare(node, parent);
    for (const [node, parent] of this.#nodes) this.#visit(node, parent);
    const { shapes, asked, openPrefixes } = this.#found;
    for (const prefix of this.#prefixes) (this.#isOpen ? openPrefixes : this.#closed).add(prefix);
    for (const each of this.#strings) {
      this.#found.parts.add(each);
      if (this.#joinsAnyString) openPrefixes.add(each);
      if (!this.#closed.has(each)) this.#found.starts.add(each);
    }
    if (this.#listsKeys) for (const start of this.#testedStarts) shapes.add(start + ANY);
    // After `useTranslations(section)`, `t('title')` may be the title of any section.
    for (const prefix of this.#prefixes)
      if (prefix.includes(ANY)) for (const rest of asked) shapes.add(`${prefix}.${rest}`);
  }

  #declare(node: Node, parent: Node): void {
    if ('params' in node && Array.isArray(node.params))
      for (const param of node.params as Node[]) this.#declareParameter(param);
    if (node.type === 'ImportSpecifier') this.#found.names.add(nameOfKey(node.imported) ?? '');
    if (node.type === 'ImportSpecifier' && parent.type === 'ImportDeclaration' && DATA_MODULE.test(parent.source.value))
      this.#aliases.set(node.local.name, { root: 'messages', steps: [nameOfKey(node.imported) ?? ANY] });
    if (node.type === 'ExportNamedDeclaration' && node.declaration) this.#exported.add(node.declaration);
    if (node.type !== 'VariableDeclarator') return;
    const value = node.init ? unwrapped(node.init) : undefined;
    const isConstant =
      parent.type === 'VariableDeclaration' && parent.kind === 'const' && node.id.type === 'Identifier';
    const isForPrefix = value !== undefined && isCall(value) && TAKES_PREFIX.test(nameOfCallee(value.callee));
    // Another file may call what this one exports, or assigns to a name that it shares.
    if (isForPrefix && !this.#exported.has(parent)) this.#callsWithVariable.add(value);
    const chain = value && this.#chainOf(value);
    if (chain && this.#exported.has(parent)) this.#addChain(chain, true);
    for (const { name, path, identifier } of namesIn(node.id)) {
      this.#patternNames.add(identifier);
      this.#constants.set(name, isConstant && !this.#constants.has(name) ? value : undefined);
      if (isForPrefix && (!path?.length || /^(t|0)$/.test(path[0]!))) this.#translators.add(name);
      // `const { title } = t.home` reads `t.home.title`.
      if (value && path?.length) this.#addPath([...this.#stepsOf(value), ...path]);
      if (chain && path) this.#aliases.set(name, { root: chain.root, steps: [...chain.steps, ...path] });
      else if (chain) this.#addChain(chain, true);
    }
  }

  /** In `function Cart({ dict: { cart } })`, `cart` stands for `props.dict.cart`. */
  #declareParameter(param: Node): void {
    for (const { name, path, identifier } of namesIn(param)) {
      this.#constants.set(name, undefined);
      if (!path?.length || TEXTS_NAME.test(name) || this.#aliases.has(name)) continue;
      this.#patternNames.add(identifier);
      this.#aliases.set(name, { root: PROPS, steps: path });
    }
  }

  #visit(node: Node, parent: Node): void {
    const { names, shapes } = this.#found;
    if (isMember(node) || (node.type === 'Identifier' && this.#aliases.has(node.name))) this.#chain(node, parent);
    if (node.type === 'StringLiteral') this.#string(node.value, node, parent);
    else if (node.type === 'JSXText') names.add(node.value.trim());
    else if (node.type === 'TemplateElement') this.#templateText(node.value.cooked ?? node.value.raw);
    else if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration')
      this.#found.parts.add(node.id?.name ?? '');
    else if (node.type === 'Identifier') this.#identifier(node.name, node, parent);
    else if (node.type === 'ObjectExpression' || node.type === 'JSXOpeningElement') this.#defaultMessage(node);
    else if (node.type === 'ObjectProperty') this.#option(nameOfKey(node.key, node.computed), node.value);
    else if (node.type === 'JSXAttribute' && node.value) this.#option(nameOfKey(node.name), node.value);
    else if (isMember(node)) this.#addPath(this.#stepsOf(node));
    else if (isCall(node)) this.#call(node);
    else if (node.type === 'RegExpLiteral') this.#pattern(node.pattern);
    else if (node.type === 'JSXSpreadAttribute') this.#found.spreadsTexts ||= this.#isTexts(node.argument);
    // After `key += '.'`, any string of the file may be the prefix.
    else if (node.type === 'AssignmentExpression' && node.operator === '+=')
      this.#joinsAnyString ||= this.#shapesOf(node.right).some((shape) => /^\.\0?$/.test(shape));

    const isSum = (each: Node): boolean => each.type === 'BinaryExpression' && each.operator === '+';
    const makesText = isSum(node)
      ? !isSum(parent)
      : node.type === 'TemplateLiteral' || node.type === 'AssignmentExpression' || partsOfCall(node);
    if (makesText)
      for (const shape of this.#shapesOf(node)) if (hasWord(shape) || !shape.includes(ANY)) shapes.add(shape);
  }

  #string(text: string, node: Node, parent: Node): void {
    addText(this.#found, text);
    if (MAY_BE_MARKUP.test(text)) searchText(this.#found, text);
    if (!isOnlyTested(node, parent)) this.#strings.add(text);
  }

  #pattern(source: string): void {
    const start = /^\^((?:[\w-]|\\\.)+)/.exec(source)?.[1];
    if (start) this.#testedStarts.push(start.replaceAll('\\', ''));
  }

  #isTexts(node: Node): boolean {
    const chain = this.#chainOf(node);
    return chain !== undefined && TEXTS_NAME.test(chain.steps.at(-1) ?? chain.root);
  }

  /** A call that is handed the texts, as lodash's `get` is, or a method of a translation service, may ask for a group. */
  #callOnTexts({ callee, arguments: [first, ...others] }: Node & { callee: Node; arguments: Node[] }): void {
    if (!first) return;
    const owner = isMember(callee) ? this.#chainOf(callee.object) : undefined;
    const isService = owner !== undefined && TRANSLATOR_NAME.test(owner.steps.at(-1) ?? owner.root);
    const given = this.#isTexts(first) ? others : isService ? [first] : [];
    for (const each of given.flatMap((node): (Node | null)[] =>
      node.type === 'ArrayExpression' ? node.elements : [node],
    ))
      for (const shape of each ? this.#shapesOf(each) : []) if (hasWord(shape)) this.#found.asked.add(shape);
  }

  #templateText(text: string): void {
    this.#found.names.add(text.trim());
    this.#strings.add(text.trim());
    if (MAY_BE_MARKUP.test(text)) searchText(this.#found, text);
  }

  /** Notes the end of a chain of properties, and whether what it gives goes somewhere that this search cannot follow. */
  #chain(node: Node, parent: Node): void {
    const isName =
      ('key' in parent && parent.key === node && !('shorthand' in parent && parent.shorthand)) ||
      this.#patternNames.has(node);
    const isInner = isMember(parent) && (parent.object === node || !parent.computed);
    const chain = isName || isInner ? undefined : this.#chainOf(node);
    if (!chain) return;
    // `dict.faq.map(…)` passes on each of its items.
    if (isCall(parent) && parent.callee === node && chain.steps.length > 1)
      this.#addChain(
        { ...chain, steps: chain.steps.slice(0, -1) },
        /^(map|forEach|flatMap|filter|find|at)$/.test(chain.steps.at(-1)!),
      );
    this.#addChain(chain, parent.type !== 'VariableDeclarator');
  }

  /** The variable or the function that a chain begins at, and its properties. */
  #chainOf(end: Node): { root: string; steps: string[] } | undefined {
    let node = unwrapped(end);
    while (isMember(node)) node = unwrapped(node.object);
    const steps = this.#stepsOf(end, false);
    const root = node.type === 'ThisExpression' ? 'this' : isCall(node) ? nameOfCallee(node.callee) : nameOfKey(node);
    const alias = node.type === 'Identifier' ? this.#aliases.get(node.name) : undefined;
    if (root === undefined) return undefined;
    return alias
      ? { root: TEXTS_NAME.test(root) ? root : alias.root, steps: [...alias.steps, ...steps] }
      : { root, steps };
  }

  /** In `props.dict.hero`, the texts may begin at any step. */
  #addChain({ root, steps }: { root: string; steps: string[] }, isPassedOn: boolean): void {
    for (const at of steps.keys())
      this.#found.chains.push({ root: steps[at - 1] ?? root, path: steps.slice(at).join('.'), isPassedOn });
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
    const [first, second] = node.arguments;
    if (!TAKES_PREFIX.test(name)) this.#callOnTexts(node);
    if (first && name === 'startsWith') this.#testedStarts.push(...this.#shapesOf(first).filter(hasWord));
    this.#listsKeys ||= name === 'keySet' || Boolean(first && /^(keys|entries)$/.test(name) && this.#isTexts(first));
    if (first && /^defineMessages?$/.test(name) && second?.type === 'ObjectExpression')
      for (const shape of this.#shapesOf(first)) this.#closed.add(shape);
    const givesGroup = GIVES_GROUP.test(name) || Boolean(second && propertyOf(second, 'returnObjects'));
    if (first && givesGroup && this.#shapesOf(first).includes(ANY)) this.#found.asksAnyGroup = true;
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
