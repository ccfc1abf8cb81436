// Finds the calls that surely ask one of localepack's bundles for a literal key.
import type { Node } from '@babel/types';
import { isCall, isMember, nameOfCallee, propertyOf, unwrapped } from './parse.js';
import type { FileScopes } from './scopes.js';
import { type Value, Values } from './values.js';

export interface KeyLookup {
  file: string;
  line: number;
  key: string;
  /** The bundle is one of these. With `undefined`, it may be any. */
  baseNames: string[] | undefined;
}

/** The methods that throw for a missing key, and those that only ask whether it is there. */
const NEEDS_KEY = /^(format|rich|getString|getStringArray|getObject)$/;
const TESTS_KEY = /^(containsKey|find)$/;
const MIDDLEWARE = /^localize(Fastify|Koa)?$/;

export function lookupsIn(files: FileScopes[]): KeyLookup[] {
  const values = new Values(files);
  for (const scopes of files) {
    for (const { node, scope } of scopes.uses) {
      if (!isCall(node)) continue;
      const called = values.of(node.callee, scope, scopes);
      if (called?.kind === 'export' && MIDDLEWARE.test(called.name))
        values.middlewareNames.push(
          values.textsOf(values.member(values.of(node.arguments[0], scope, scopes), 'baseName')),
        );
    }
  }
  values.forget();
  return files.flatMap((scopes) => lookupsInFile(scopes, values));
}

function lookupsInFile(scopes: FileScopes, values: Values): KeyLookup[] {
  const found: KeyLookup[] = [];
  const tested = new Set<string>();
  for (const { node, scope } of scopes.uses) {
    const valueOf = (each: Node | undefined): Value | undefined => values.of(each, scope, scopes);
    const keysOf = (each: Node | undefined): string[] => values.textsOf(valueOf(each)) ?? [];
    const add = (id: Node | undefined, baseNames: string[] | undefined): void =>
      void found.push(...keysOf(id).map((key) => ({ file: scopes.file, line: id!.loc!.start.line, key, baseNames })));

    // `Message` is an element, or the first argument of a function such as `h` or `createElement`.
    const [component, props] = isCall(node)
      ? node.arguments
      : [(node as Node & { type: 'JSXOpeningElement' }).name, node];
    const id = props && propertyOf(props, 'id');
    const made = id && valueOf(component);
    if (made?.kind === 'export' && made.name === 'Message') {
      const bundle = valueOf(propertyOf(props!, 'bundle'));
      if (bundle?.kind !== 'other bundle') add(id, bundle?.kind === 'bundle' ? bundle.baseNames : undefined);
    }

    if (!isCall(node)) continue;
    const called = node.arguments.length > 1 && keysOf(node.arguments[1]).length ? valueOf(node.callee) : undefined;
    const ofHtml = called?.kind === 'export' && called.name === 'formatHtml' ? valueOf(node.arguments[0]) : undefined;
    if (ofHtml?.kind === 'bundle') add(node.arguments[1], ofHtml.baseNames);

    const wrapped = keysOf(node.arguments[0]).length ? bundleBehind(valueOf(node.callee), values) : undefined;
    if (wrapped?.kind === 'bundle') add(node.arguments[0], wrapped.baseNames);

    if (!isMember(node.callee)) continue;
    const method = nameOfCallee(node.callee);
    const bundle = NEEDS_KEY.test(method) || TESTS_KEY.test(method) ? valueOf(node.callee.object) : undefined;
    if (bundle?.kind !== 'bundle') continue;
    if (NEEDS_KEY.test(method)) add(node.arguments[0], bundle.baseNames);
    else for (const key of keysOf(node.arguments[0])) tested.add(key);
  }
  // A file that tests for a key is ready to do without it. In a component, one call may have been read twice.
  const distinct = new Map(
    found.filter(({ key }) => !tested.has(key)).map((each) => [`${each.line} ${each.key}`, each]),
  );
  return [...distinct.values()].sort((a, b) => a.line - b.line);
}

/** The bundle that a function asks, if all that it does is pass its first parameter on as the key: `(key) => m.format(key)`. */
function bundleBehind(called: Value | undefined, values: Values): Value | undefined {
  if (called?.kind !== 'function') return undefined;
  const { params, body } = called.node as Node & { params: Node[]; body: Node };
  const [only, ...more] = body.type === 'BlockStatement' ? body.body : [body];
  const result = only?.type === 'ReturnStatement' ? only.argument : only;
  if (!result || more.length || !isCall(result) || !isMember(result.callee)) return undefined;
  const [[parameter], [key]] = [params, result.arguments.map(unwrapped)];
  const passesKey = parameter?.type === 'Identifier' && key?.type === 'Identifier' && key.name === parameter.name;
  if (!passesKey || !NEEDS_KEY.test(nameOfCallee(result.callee))) return undefined;
  return values.of(result.callee.object, called.scopes.ofFunction.get(called.node)!, called.scopes);
}
