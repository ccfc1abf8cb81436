import type { Node } from '@babel/types';
import { nameOfKey } from './parse.js';

export interface DeclaredName {
  name: string;
  identifier: Node;
  /** The properties that lead from the whole value to this name's. It is `undefined` if the pattern does not show them. */
  path: string[] | undefined;
}

/** The names that a pattern declares or assigns: `a` and `c` for `{ a, b: [c] }`. */
export function namesIn(pattern: Node, path: string[] | null = []): DeclaredName[] {
  const below = (step: string | undefined): string[] | null => (path && step !== undefined ? [...path, step] : null);
  switch (pattern.type) {
    case 'Identifier':
      return [{ name: pattern.name, identifier: pattern, path: path ?? undefined }];
    case 'ObjectPattern':
      return pattern.properties.flatMap((each) =>
        each.type === 'RestElement'
          ? namesIn(each, null)
          : namesIn(each.value, below(nameOfKey(each.key, each.computed))),
      );
    case 'ArrayPattern':
      return pattern.elements.flatMap((each, at) => (each ? namesIn(each, below(String(at))) : []));
    case 'AssignmentPattern':
      return namesIn(pattern.left, path);
    case 'RestElement':
      return namesIn(pattern.argument, null);
    case 'TSParameterProperty':
      return namesIn(pattern.parameter, path);
    default:
      return [];
  }
}
