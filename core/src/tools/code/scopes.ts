// Finds what each name in a file stands for.
import type { Node } from '@babel/types';
import { remembered } from '../../portable/base/values.js';
import type { CodeFile } from './code-file.js';
import { childrenOf, isCall, isMember, nameOfKey } from './parse.js';
import { namesIn } from './patterns.js';

/** One of the values that a name is given. */
export type Origin =
  | { kind: 'expression'; node: Node; scope: Scope; path: string[] }
  | { kind: 'import'; source: string; name: string }
  /** `call` is the call that the function is passed to, if this is its first parameter. */
  | { kind: 'parameter'; name: string; path: string[]; call: Node | undefined; scope: Scope }
  | { kind: 'unknown' };

export class Scope {
  readonly names = new Map<string, Origin[]>();
  /** For a function: what it returns. */
  readonly results: Origin[] = [];

  constructor(
    readonly kind: 'function' | 'block' | 'class',
    readonly outer?: Scope,
  ) {}

  find(name: string): Origin[] | undefined {
    return this.names.get(name) ?? this.outer?.find(name);
  }

  nearest(kind: Scope['kind']): Scope | undefined {
    return this.kind === kind ? this : this.outer?.nearest(kind);
  }

  declare(name: string, ...origins: Origin[]): void {
    remembered(this.names, name, () => []).push(...origins);
  }
}

export interface FileScopes {
  file: string;
  /** What the file exports, by name. `*` has the sources of `export * from`. */
  exported: Scope;
  ofFunction: Map<Node, Scope>;
  /** The calls and the JSX elements, each with the scope that it is in. */
  uses: { node: Node; scope: Scope }[];
}

const UNKNOWN: Origin = { kind: 'unknown' };
const FUNCTION = /^(Function(Declaration|Expression)|ArrowFunctionExpression|(Object|Class|ClassPrivate)Method)$/;
const BLOCK = /^(BlockStatement|For(In|Of)?Statement|CatchClause|SwitchStatement|StaticBlock|TSModuleBlock)$/;

const expression = (node: Node, scope: Scope, path: string[] = []): Origin => ({
  kind: 'expression',
  node,
  scope,
  path,
});

export function scopesOf({ file, scripts, expressions, locals }: CodeFile): FileScopes {
  const top = new Scope('function');
  const markup = new Scope('function', top);
  for (const name of locals) markup.declare(name, UNKNOWN);
  const found: FileScopes = { file, exported: new Scope('block'), ofFunction: new Map(), uses: [] };
  const assignments: { name: string; origin: Origin; scope: Scope }[] = [];

  const queue = [
    ...scripts.map((tree) => ({ parent: tree as Node, scope: top })),
    ...expressions.map((tree) => ({ parent: tree, scope: markup })),
  ];
  for (let next; (next = queue.pop());) {
    const { parent, scope } = next;
    for (const node of childrenOf(parent)) {
      declareIn(scope, node, parent);
      if (node.type.startsWith('Export')) exportFrom(found.exported, node, top);
      if (isCall(node) || node.type === 'JSXOpeningElement') found.uses.push({ node, scope });
      if (node.type === 'AssignmentExpression') assignments.push(...assignedBy(node.left, node.right, scope));
      const inner = scopeIn(node, parent, scope);
      if (inner.kind === 'function' && inner !== scope) found.ofFunction.set(node, inner);
      queue.push({ parent: node, scope: inner });
    }
  }
  // A name may be assigned above its declaration, so these come last.
  for (const { name, origin, scope } of assignments) {
    if (name.startsWith('this.')) scope.nearest('class')?.declare(name, origin);
    // Svelte's `$: name = …` declares its name.
    else if (!scope.find(name)) top.declare(name, origin);
    else scope.find(name)!.push(origin);
  }
  return found;
}

function assignedBy(target: Node, value: Node, scope: Scope): { name: string; origin: Origin; scope: Scope }[] {
  if (isMember(target) && target.object.type === 'ThisExpression')
    return [{ name: `this.${nameOfKey(target.property, target.computed)}`, origin: expression(value, scope), scope }];
  return namesIn(target).map(({ name, path }) => ({
    name,
    origin: path ? expression(value, scope, path) : UNKNOWN,
    scope,
  }));
}

/** The scope of a node's children. */
function scopeIn(node: Node, parent: Node, outer: Scope): Scope {
  if (node.type === 'ClassBody' || node.type === 'ObjectExpression') return new Scope('class', outer);
  if (!FUNCTION.test(node.type)) return BLOCK.test(node.type) ? new Scope('block', outer) : outer;
  const scope = new Scope('function', outer);
  const { params, body } = node as Node & { params: Node[]; body: Node };
  for (const [at, param] of params.entries()) {
    const call = at === 0 && isCall(parent) && parent.arguments[0] === node ? parent : undefined;
    for (const { name, path } of namesIn(param))
      scope.declare(name, path ? { kind: 'parameter', name, path, call, scope: outer } : UNKNOWN);
  }
  if (body.type !== 'BlockStatement') scope.results.push(expression(body, scope));
  return scope;
}

function declareIn(scope: Scope, node: Node, parent: Node): void {
  switch (node.type) {
    case 'VariableDeclaration':
      for (const { id, init } of node.declarations) {
        const into = node.kind === 'var' ? scope.nearest('function')! : scope;
        const isOfLoop = parent.type === 'ForOfStatement' || parent.type === 'ForInStatement';
        for (const { name, path } of namesIn(id))
          into.declare(name, ...(isOfLoop || !path ? [UNKNOWN] : init ? [expression(init, scope, path)] : []));
      }
      return;
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return void (node.id && scope.declare(node.id.name, expression(node, scope)));
    case 'ClassProperty':
    case 'ClassPrivateProperty':
      return scope.declare(`this.${nameOfKey(node.key)}`, ...(node.value ? [expression(node.value, scope)] : []));
    case 'ReturnStatement':
      return void (node.argument && scope.nearest('function')!.results.push(expression(node.argument, scope)));
    case 'ImportDeclaration':
      for (const each of node.specifiers) {
        const name =
          each.type === 'ImportSpecifier'
            ? nameOfKey(each.imported)!
            : each.type === 'ImportDefaultSpecifier'
              ? 'default'
              : '*';
        scope.declare(each.local.name, { kind: 'import', source: node.source.value, name });
      }
      return;
    default:
      if (parent.type === 'CatchClause' && parent.param === node)
        for (const { name } of namesIn(node)) scope.declare(name, UNKNOWN);
  }
}

function exportFrom(exported: Scope, node: Node, top: Scope): void {
  if (node.type === 'ExportDefaultDeclaration') exported.declare('default', expression(node.declaration, top));
  if (node.type === 'ExportAllDeclaration')
    exported.declare('*', { kind: 'import', source: node.source.value, name: '*' });
  if (node.type !== 'ExportNamedDeclaration') return;
  const { declaration, source } = node;
  const declared =
    declaration?.type === 'VariableDeclaration'
      ? declaration.declarations.map(({ id }) => id)
      : [(declaration as { id?: Node } | null)?.id ?? []].flat();
  for (const { name, identifier } of declared.flatMap((each) => namesIn(each)))
    exported.declare(name, expression(identifier, top));
  for (const each of node.specifiers) {
    if (each.type !== 'ExportSpecifier') continue;
    exported.declare(
      nameOfKey(each.exported)!,
      source ? { kind: 'import', source: source.value, name: each.local.name } : expression(each.local, top),
    );
  }
}
