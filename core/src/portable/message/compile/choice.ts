import type { Choice } from '../tree.js';
import { toNumeric } from './arguments.js';
import { formatterOf, type PartCompiler } from './compiling.js';

export const compileChoice: PartCompiler<Choice> = (part, compiling, compile) => {
  const branches = part.branches.map((branch) => ({ ...branch, format: compile(branch.message, compiling) }));
  return formatterOf(part, compiling, (value, conventions, values, trail) => {
    const given = toNumeric(value, part.name, conventions);
    const number = typeof given === 'string' ? Number(given) : given;
    const branch = branches.findLast(({ limit, exclusive }) => (exclusive ? number > limit : number >= limit));
    return (branch ?? branches[0]!).format(values, conventions, trail);
  });
};
