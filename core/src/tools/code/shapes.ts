// What an expression can give, as far as its text shows. A shape is a string in which `ANY` stands for any characters.
import type { Node } from '@babel/types';
import { ANY } from '../texts/shape-set.js';
import { isCall, isMember, nameOfCallee, unwrapped } from './parse.js';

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
