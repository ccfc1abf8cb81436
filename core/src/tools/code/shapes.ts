// What an expression can give, as far as its text shows. A shape is a string in which `ANY` stands for any characters.
import type { Node } from '@babel/types';
import { remembered } from '../../portable/base/values.js';
import { isCall, isMember, nameOfCallee, unwrapped } from './parse.js';

/** No key has this character. */
export const ANY = '\0';

/** Past this many alternatives, a part of a shape becomes `ANY`. */
const MOST_SHAPES = 32;

/** Gives the value of a constant, or `undefined` for any other name. */
export type Constants = (name: string) => Node | undefined;

/** The shapes of a string, a template, a concatenation or a choice among those. Anything else is `ANY`. */
export function shapesOf(expression: Node, constants: Constants): string[] {
  const node = unwrapped(expression);
  const inner = (each: Node): string[] => shapesOf(each, constants);
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
      return [String(node.value)];
    case 'Identifier': {
      const value = constants(node.name);
      // A constant is followed for one step only, so a circle of them ends.
      return value ? shapesOf(value, () => undefined) : [ANY];
    }
    case 'TemplateLiteral':
      return joined(
        node.quasis.flatMap(({ value }, at) => [
          [value.cooked ?? value.raw],
          ...(node.expressions[at] ? [inner(node.expressions[at])] : []),
        ]),
      );
    case 'BinaryExpression':
      return node.operator === '+' ? joined(operandsOf(node).map(inner)) : [ANY];
    case 'AssignmentExpression':
      return node.operator === '+=' ? joined([[ANY], inner(node.right)]) : [ANY];
    case 'ConditionalExpression':
      return [...inner(node.consequent), ...inner(node.alternate)];
    case 'LogicalExpression':
      return [...inner(node.left), ...inner(node.right)];
    default:
      return joined(partsOfCall(node)?.map(inner) ?? [[ANY]]);
  }
}

/** `a + b + c` as a list. It uses no recursion, since generated code may join thousands. */
function operandsOf(sum: Node): Node[] {
  const operands: Node[] = [];
  let node = sum;
  for (; node.type === 'BinaryExpression' && node.operator === '+'; node = node.left) operands.push(node.right);
  return [node, ...operands.reverse()];
}

/** The parts of `'a'.concat(b)`, and of `['a', b].join('.')` with its separators. */
export function partsOfCall(node: Node): Node[] | undefined {
  if (!isCall(node) || !isMember(node.callee)) return undefined;
  const { object } = node.callee;
  const method = nameOfCallee(node.callee);
  if (method === 'concat') return [object, ...node.arguments];
  const [separator] = node.arguments;
  if (method !== 'join' || !separator || object.type !== 'ArrayExpression') return undefined;
  return object.elements.flatMap((each) => (each ? [separator, each] : [])).slice(1);
}

function joined(parts: string[][]): string[] {
  let shapes = [''];
  for (const part of parts) {
    const choices = shapes.length * part.length > MOST_SHAPES ? [ANY] : part;
    shapes = shapes.flatMap((shape) =>
      choices.map((choice) => (shape.endsWith(ANY) && choice === ANY ? shape : shape + choice)),
    );
  }
  return shapes;
}

/** Shapes that are found by a key's start or end, so that a key is held against few of them. */
export class ShapeSet {
  readonly #byStart = new Map<string, string[][]>();
  readonly #byEnd = new Map<string, string[][]>();
  readonly #added = new Set<string>();

  add(shape: string): void {
    if (this.#added.has(shape)) return;
    this.#added.add(shape);
    const pieces = shape.split(ANY);
    const [start, end] = [pieces[0]!, pieces.at(-1)!];
    if (pieces.length === 1) return;
    if (start.length >= end.length) remembered(this.#byStart, start, () => []).push(pieces);
    else remembered(this.#byEnd, end, () => []).push(pieces);
  }

  /** Whether some shape can give a key. */
  canGive(key: string): boolean {
    if (this.#added.has(key)) return true;
    const fits = (pieces: string[]): boolean => canJoinTo(pieces, key);
    for (let at = 0; at <= key.length; at++)
      if (this.#byStart.get(key.slice(0, at))?.some(fits) || this.#byEnd.get(key.slice(at))?.some(fits)) return true;
    return false;
  }
}

/** Whether some pieces, with anything between them, make a key. */
function canJoinTo(pieces: string[], key: string): boolean {
  const [start, end] = [pieces[0]!, pieces.at(-1)!];
  let at = start.length;
  for (const piece of pieces.slice(1, -1)) {
    const found = key.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return key.startsWith(start) && key.endsWith(end) && at <= key.length - end.length;
}
