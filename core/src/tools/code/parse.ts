import type * as Babel from '@babel/parser';
import type { File, Node } from '@babel/types';

// It is not in base/dependencies.ts, since a bundler would follow it from there into every application.
const babel = (): Pick<typeof Babel, 'parse'> => require('@babel/parser');

/** How a piece of code is written. TypeScript has `<T>x`, and so is not the same as TSX. */
export type Dialect = 'js' | 'ts' | 'tsx';

/** The plugins to try for each dialect, in order. */
const PLUGINS: Record<Dialect, Babel.ParserPlugin[][]> = {
  js: [['jsx'], ['jsx', 'flow']],
  ts: [['typescript']],
  tsx: [['typescript', 'jsx']],
};

const PROPOSALS: Babel.ParserPlugin[] = [
  'decorators',
  'decoratorAutoAccessors',
  'deprecatedImportAssert',
  'exportDefaultFrom',
];

export interface ParseFault {
  reason: string;
  line: number;
}

/** Parses a whole module or a few statements. A mistake that leaves the tree clear, such as a name declared twice, is passed over. */
export function parseCode(code: string, dialect: Dialect, startLine = 1): { tree: File } | { fault: ParseFault } {
  let fault: ParseFault | undefined;
  for (const plugins of PLUGINS[dialect]) {
    try {
      const options = {
        sourceType: 'module',
        errorRecovery: true,
        attachComment: false,
        createImportExpressions: true,
      } as const;
      return { tree: babel().parse(code, { ...options, startLine, plugins: [...plugins, ...PROPOSALS] }) };
    } catch (error) {
      const { message, loc } = error as Error & { loc?: { line: number } };
      fault ??= { reason: message.replace(/\.? \(\d+:\d+\)$/, ''), line: loc?.line ?? startLine };
    }
  }
  return { fault: fault! };
}

const isNode = (value: unknown): value is Node => typeof (value as Node | undefined)?.type === 'string';

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const value of Object.values(node)) {
    if (isNode(value)) children.push(value);
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) children.push(item);
  }
  return children;
}

/** Calls `visit` for every node below a root, parents first. It uses no recursion, since code may be nested very deep. */
export function walk(root: Node, visit: (node: Node, parent: Node) => void): void {
  const parents = [root];
  for (let parent; (parent = parents.pop());) {
    for (const child of childrenOf(parent)) {
      visit(child, parent);
      parents.push(child);
    }
  }
}

/** An expression without what changes only its type, or only waits for it. */
export function unwrapped(node: Node): Node {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TypeCastExpression':
    case 'JSXExpressionContainer':
      return unwrapped(node.expression);
    case 'AwaitExpression':
      return unwrapped(node.argument);
    default:
      return node;
  }
}

/** The text of a string, or of a template with nothing in it. */
export function textOfLiteral(node: Node): string | undefined {
  if (node.type === 'StringLiteral') return node.value;
  return node.type === 'TemplateLiteral' && !node.expressions.length
    ? (node.quasis[0]!.value.cooked ?? undefined)
    : undefined;
}

/** The name in `a.name`, `a['name']`, `{ name: 1 }` or `{ 'name': 1 }`. It is `undefined` if the program works it out. */
export function nameOfKey(key: Node, isComputed?: boolean | null): string | undefined {
  if (key.type === 'PrivateName') return `#${key.id.name}`;
  if (key.type === 'NumericLiteral') return String(key.value);
  return (key.type === 'Identifier' || key.type === 'JSXIdentifier') && !isComputed ? key.name : textOfLiteral(key);
}

export const isCall = (node: Node): node is Node & { type: 'CallExpression' | 'OptionalCallExpression' } =>
  node.type === 'CallExpression' || node.type === 'OptionalCallExpression';

export const isMember = (node: Node): node is Node & { type: 'MemberExpression' | 'OptionalMemberExpression' } =>
  node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';

/** The last name of what is called: `t` for `t(…)` and for `i18n.t(…)`. */
export const nameOfCallee = (callee: Node): string =>
  (isMember(callee) ? nameOfKey(callee.property, callee.computed) : nameOfKey(callee)) ?? '';

/** The value of an object literal's property or method, or of a JSX element's attribute. */
export function propertyOf(node: Node, name: string): Node | undefined {
  if (node.type === 'JSXOpeningElement')
    return node.attributes.flatMap(
      (each) => (each.type === 'JSXAttribute' && each.name.name === name && each.value) || [],
    )[0];
  if (node.type !== 'ObjectExpression') return undefined;
  return node.properties
    .flatMap((each): Node | Node[] => {
      if (each.type === 'SpreadElement' || nameOfKey(each.key, each.computed) !== name) return [];
      return each.type === 'ObjectProperty' ? each.value : each.kind === 'method' ? each : [];
    })
    .at(-1);
}
