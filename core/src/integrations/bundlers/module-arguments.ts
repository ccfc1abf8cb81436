/** A node of an ESTree. */
export interface SyntaxNode {
  type: string;
  range: [number, number];
  [field: string]: unknown;
}

const child = (node: SyntaxNode | undefined, field: string): SyntaxNode | undefined =>
  node?.[field] as SyntaxNode | undefined;
const children = (node: SyntaxNode, field: string): SyntaxNode[] => (node[field] as SyntaxNode[] | undefined) ?? [];

/**
 * The ESTree fields whose nodes can hold an expression. They are listed here because the fields of webpack's nodes
 * cannot be enumerated.
 */
const CHILD_FIELDS =
  `alternate argument arguments block body callee cases consequent declaration declarations discriminant elements
  expression expressions finalizer handler init left object params properties right test update value`.split(/\s+/);

function* descendants(value: unknown): Generator<SyntaxNode> {
  if (Array.isArray(value)) for (const each of value) yield* descendants(each);
  if (typeof value !== 'object' || value === null || !('type' in value)) return;
  const node = value as SyntaxNode;
  yield node;
  for (const field of CHILD_FIELDS) yield* descendants(node[field]);
}

/**
 * Returns the start offset of each expression that a module passes directly to something imported from localepack, or
 * gives as a `module` option.
 */
export function moduleArguments(program: SyntaxNode): Set<number> {
  const imports = children(program, 'body').filter(
    (node) => node.type === 'ImportDeclaration' && /^localepack(\/|$)/.test(String(child(node, 'source')?.value)),
  );
  const names = new Set(
    imports.flatMap((node) => children(node, 'specifiers').map((each) => child(each, 'local')?.name)),
  );
  const found = new Set<number>();
  for (const node of names.size ? descendants(program) : []) {
    const callee = child(node, 'callee');
    // `getBundle(…)`, or `localepack.getBundle(…)`.
    if (callee && names.has((child(callee, 'object') ?? callee).name))
      for (const each of children(node, 'arguments')) found.add(each.range[0]);
    if (node.type === 'Property' && child(node, 'key')?.name === 'module') found.add(child(node, 'value')!.range[0]);
  }
  return found;
}
