// Follows a value through names, properties, calls and imports, as far as it is surely one of localepack's.
import type { Node } from '@babel/types';
import { path } from '../../node/disk/node.js';
import { groupBy } from '../../portable/base/values.js';
import { isCall, isMember, nameOfCallee, nameOfKey, propertyOf, textOfLiteral, unwrapped } from './parse.js';
import type { FileScopes, Origin, Scope } from './scopes.js';

/** `undefined` stands for any other value, and for one that is not sure. */
export type Value =
  /** Something that localepack exports. `*` is the whole module. */
  | { kind: 'export'; name: string }
  /** With `undefined` as the base names, it may be any bundle. */
  | { kind: 'bundle'; baseNames: string[] | undefined }
  /** A bundle that may have keys which no file has. */
  | { kind: 'other bundle' }
  /** A loader, or the state of a store. */
  | { kind: 'finder' }
  | { kind: 'store' }
  /** A request that the middleware has seen, or the result of `localizeRequest`. */
  | { kind: 'request'; baseNames: string[] | undefined }
  | { kind: 'text'; texts: string[] }
  | { kind: 'module'; scopes: FileScopes }
  /** Nuxt's `#imports`. */
  | { kind: 'auto imports' }
  | { kind: 'object' | 'function'; node: Node; scope: Scope; scopes: FileScopes };

const OURS = /^(virtual:)?localepack(\/|$)/;
const GIVES_BUNDLE = /^(getBundle|getBundleAsync|useBundle|loadBundle)$/;
/** A project may have Nuxt import these for it, in a configuration that is not among the files. */
const IS_ONLY_OURS = /^(getBundle|getBundleAsync|useBundle|BundleLoader|createLocaleStore)$/;
/** The frameworks' functions that give what they are given, or what the function that they are given returns. */
const WRAPPER = /^(computed|useMemo|createMemo|unref|toValue|\$derived|by)$/;
const REQUEST_NAME = /^_?(req|request|ctx)$/;
/** The prefixes by which projects name their own source folder. */
const ALIAS = /^(?:[@~#]|~~|\$lib)\/(?<rest>.+)/;

const withoutExtension = (file: string): string => file.replace(/(\.[mc]?[jt]sx?)$/, '').replace(/[\\/]index$/, '');

/** All the base names of some alternatives. If one of them may be any bundle, so may the whole. */
const allNames = (names: (string[] | undefined)[]): string[] | undefined =>
  names.includes(undefined) ? undefined : (names as string[][]).flat();

/**
 * The value of an expression that gives one of several, such as `a ? 'x' : 'y'`. Values of one kind are merged, as two
 * texts become a list of both. For values of different kinds it is `undefined`, which means that nothing is known.
 */
function either(values: (Value | undefined)[]): Value | undefined {
  const [first] = values;
  if (values.length < 2 || !first) return first;
  if (values.some((each) => each?.kind !== first.kind)) return undefined;
  if (first.kind === 'text') return { kind: 'text', texts: values.flatMap((each) => (each as typeof first).texts) };
  if (first.kind !== 'bundle') return first.kind === 'finder' || first.kind === 'store' ? first : undefined;
  return { kind: 'bundle', baseNames: allNames(values.map((each) => (each as typeof first).baseNames)) };
}

export class Values {
  /** The base names that the code gives to the middleware. While there are none, no request has messages. */
  readonly middlewareNames: (string[] | undefined)[] = [];
  readonly #autoImported: FileScopes[];
  readonly #byPath: Map<string, FileScopes[]>;
  readonly #byName: Map<string, FileScopes[]>;
  /** A name or a function that is being worked out has `undefined`, so that a circle ends. */
  readonly #known = new Map<Origin[], Value | undefined>();
  /** The properties that are being worked out, since one may lead back to itself: `var a = { b: a && a.b }`. */
  readonly #open = new Set<Node>();

  constructor(files: FileScopes[]) {
    this.#autoImported = files.filter(({ file }) => /^(composables|utils)$/.test(path.basename(path.dirname(file))));
    this.#byPath = groupBy(files, ({ file }) => withoutExtension(file));
    this.#byName = groupBy(files, ({ file }) => path.basename(withoutExtension(file)));
  }

  /** Forgets what was worked out before `middlewareNames` was complete. */
  forget(): void {
    this.#known.clear();
  }

  of(expression: Node | undefined, scope: Scope, scopes: FileScopes): Value | undefined {
    if (!expression) return undefined;
    const node = unwrapped(expression);
    const inner = (each: Node): Value | undefined => this.of(each, scope, scopes);
    const text = textOfLiteral(node);
    if (text !== undefined) return { kind: 'text', texts: [text] };
    if (isCall(node)) return this.#ofCall(node.callee, node.arguments[0], node.arguments[1], scope, scopes);
    if (isMember(node)) {
      const name = nameOfKey(node.property, node.computed);
      if (node.object.type !== 'ThisExpression') return this.member(inner(node.object), name);
      const origins = scope.nearest('class')?.names.get(`this.${name}`);
      return origins ? this.#ofOrigins(origins, scopes) : this.#ofSetup(name, scopes);
    }
    switch (node.type) {
      case 'Identifier':
      case 'JSXIdentifier': {
        // In Svelte, `$store` is the store's state.
        const store = node.name.startsWith('$') ? this.#ofOrigins(scope.find(node.name.slice(1)), scopes) : undefined;
        if (store?.kind === 'store') return { kind: 'finder' };
        const origins = scope.find(node.name);
        if (origins) return this.#ofOrigins(origins, scopes);
        return this.#ofSetup(node.name, scopes) ?? this.#ofAutoImport(node.name);
      }
      case 'JSXMemberExpression':
        return this.member(inner(node.object), node.property.name);
      case 'ImportExpression':
        return this.#ofImport(textOfLiteral(node.source), scopes);
      case 'NewExpression': {
        const made = inner(node.callee);
        if (made?.kind !== 'export') return undefined;
        return made.name === 'BundleLoader' ? { kind: 'finder' } : { kind: 'other bundle' };
      }
      case 'ConditionalExpression':
        return either([node.consequent, node.alternate].map(inner));
      case 'LogicalExpression':
        return node.operator === '&&' ? inner(node.right) : either([node.left, node.right].map(inner));
      case 'AssignmentExpression':
        return inner(node.left);
      case 'ObjectExpression':
        return { kind: 'object', node, scope, scopes };
      default:
        return scopes.ofFunction.has(node) ? { kind: 'function', node, scope, scopes } : undefined;
    }
  }

  member(value: Value | undefined, name: string | undefined): Value | undefined {
    if (!value || name === undefined) return undefined;
    switch (value.kind) {
      case 'export':
        return value.name === '*' || value.name === 'default' ? { kind: 'export', name } : undefined;
      case 'module':
        return this.#ofExport(value.scopes, name, new Set());
      case 'auto imports':
        return this.#ofAutoImport(name) ?? (IS_ONLY_OURS.test(name) ? { kind: 'export', name } : undefined);
      case 'object':
        return this.#ofProperty(propertyOf(value.node, name), value.scope, value.scopes);
      case 'store':
        return name === 'now' ? { kind: 'finder' } : undefined;
      case 'request':
        if (name === 'messages') return { kind: 'bundle', baseNames: value.baseNames };
        return name === 'state' ? value : undefined;
      default:
        // A ref of Vue has its bundle in `value`.
        return name === 'value' && value.kind !== 'text' ? value : undefined;
    }
  }

  /** The texts that a value is sure to be one of. */
  textsOf(value: Value | undefined): string[] | undefined {
    return value?.kind === 'text' ? value.texts : undefined;
  }

  #ofProperty(node: Node | undefined, scope: Scope, scopes: FileScopes): Value | undefined {
    if (!node || this.#open.has(node)) return undefined;
    this.#open.add(node);
    const value = this.of(node, scope, scopes);
    this.#open.delete(node);
    return value;
  }

  #ofCall(
    callee: Node,
    first: Node | undefined,
    second: Node | undefined,
    scope: Scope,
    scopes: FileScopes,
  ): Value | undefined {
    const inner = (each: Node | undefined): Value | undefined => this.of(each, scope, scopes);
    const bundle = (): Value => ({ kind: 'bundle', baseNames: this.textsOf(inner(first)) });
    const name = nameOfCallee(callee);
    const owner = isMember(callee) ? inner(callee.object) : undefined;
    if (owner?.kind === 'finder') return GIVES_BUNDLE.test(name) ? bundle() : undefined;
    if (owner?.kind === 'bundle' && name !== 'value')
      return name === 'with' ? owner : name === 'lenient' || name === 'map' ? { kind: 'other bundle' } : undefined;
    const called = owner
      ? this.member(owner, name)
      : isMember(callee) && callee.object.type !== 'ThisExpression'
        ? undefined
        : inner(callee);
    if (called?.kind === 'export') {
      if (GIVES_BUNDLE.test(called.name)) return bundle();
      if (called.name === 'localizeRequest')
        return { kind: 'request', baseNames: this.textsOf(this.member(inner(second), 'baseName')) };
      return called.name === 'createLocaleStore' ? { kind: 'store' } : undefined;
    }
    if (called) return this.#resultOf(called);
    if (name === 'require') return this.#ofImport(first && textOfLiteral(first), scopes);
    if (name === 'getContext' || name === 'inject')
      return first && textOfLiteral(first) === 'localepack' ? { kind: 'store' } : undefined;
    if (name === 'defineComponent') return inner(first);
    const wrapped = WRAPPER.test(name) ? inner(first) : undefined;
    return wrapped && this.#resultOf(wrapped);
  }

  /** What a Vue component's `setup()` returns under a name. Its template has that by the name, and its methods in `this`. */
  #ofSetup(name: string | undefined, scopes: FileScopes): Value | undefined {
    if (!scopes.file.endsWith('.vue')) return undefined;
    const setup = this.member(this.#ofOrigins(scopes.exported.names.get('default'), scopes), 'setup');
    return setup && this.member(this.#resultOf(setup), name);
  }

  /** What a function returns. A signal is called for its value, so a bundle gives itself. */
  #resultOf(called: Value): Value | undefined {
    if (called.kind !== 'function')
      return called.kind === 'bundle' || called.kind === 'other bundle' ? called : undefined;
    return this.#ofOrigins(called.scopes.ofFunction.get(called.node)!.results, called.scopes);
  }

  #ofOrigins(origins: Origin[] | undefined, scopes: FileScopes): Value | undefined {
    if (!origins || this.#known.has(origins)) return origins && this.#known.get(origins);
    this.#known.set(origins, undefined);
    const value = either(origins.map((origin) => this.#ofOrigin(origin, scopes)));
    this.#known.set(origins, value);
    return value;
  }

  #ofOrigin(origin: Origin, scopes: FileScopes): Value | undefined {
    if (origin.kind === 'unknown') return undefined;
    if (origin.kind === 'import') {
      const module = this.#ofImport(origin.source, scopes);
      return origin.name === '*' ? module : this.member(module, origin.name);
    }
    const whole =
      origin.kind === 'expression' ? this.of(origin.node, origin.scope, scopes) : this.#ofParameter(origin, scopes);
    return origin.path.reduce((value, name) => this.member(value, name), whole);
  }

  #ofParameter(
    { name, path: steps, call, scope }: Origin & { kind: 'parameter' },
    scopes: FileScopes,
  ): Value | undefined {
    const callee = call && isCall(call) ? call.callee : undefined;
    if (callee && isMember(callee)) {
      const method = nameOfCallee(callee);
      // A promise counts as its value.
      if (method === 'then') return this.of(callee.object, scope, scopes);
      if (method === 'subscribe' && this.of(callee.object, scope, scopes)?.kind === 'store') return { kind: 'finder' };
    }
    if (steps.length || !REQUEST_NAME.test(name) || !this.middlewareNames.length) return undefined;
    return { kind: 'request', baseNames: allNames(this.middlewareNames) };
  }

  #ofImport(source: string | undefined, from: FileScopes): Value | undefined {
    if (source === undefined) return undefined;
    if (OURS.test(source)) return { kind: 'export', name: '*' };
    if (source === '#imports') return { kind: 'auto imports' };
    const aliased = ALIAS.exec(withoutExtension(source))?.groups!.rest;
    const [scopes, rival] = aliased
      ? (this.#byName.get(path.basename(aliased)) ?? []).filter(({ file }) =>
          withoutExtension(file).endsWith(path.sep + path.normalize(aliased)),
        )
      : (source.startsWith('.') && this.#byPath.get(withoutExtension(path.resolve(path.dirname(from.file), source)))) ||
        [];
    return scopes && !rival ? { kind: 'module', scopes } : undefined;
  }

  /** What Nuxt gives under a name: the export of the one file in `composables` or `utils` that has it. */
  #ofAutoImport(name: string): Value | undefined {
    const [scopes, rival] = this.#autoImported.filter(({ exported }) => exported.names.has(name));
    return scopes && !rival ? this.#ofExport(scopes, name, new Set()) : undefined;
  }

  #ofExport(scopes: FileScopes, name: string, seen: Set<FileScopes>): Value | undefined {
    const { names } = scopes.exported;
    if (names.has(name) || seen.has(scopes)) return this.#ofOrigins(names.get(name), scopes);
    seen.add(scopes);
    const modules = (names.get('*') ?? []).map((origin) => this.#ofOrigin(origin, scopes));
    return modules
      .map((each) => (each?.kind === 'module' ? this.#ofExport(each.scopes, name, seen) : undefined))
      .find(Boolean);
  }
}
