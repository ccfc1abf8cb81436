// Compiles a tree to closures. This file has the parts that nearly every project uses, and features add the others.
import { features } from '../features.js';
import type { Argument, ArgumentPart, Link, Message, NumberPart, Part, Plural, Select, StyledPart } from '../tree.js';
import { textOfArgument, toNumeric, writePlain, writeVerbatim } from './arguments.js';
import {
  compileBranches,
  type Compiler,
  type Compiling,
  formatterOf,
  type PartCompiler,
  type Writer,
} from './compiling.js';
import type { Formatter } from './formatter.js';
import { lessOffset, pluralWriter } from './plurals.js';

type PartOf<Type> = Extract<Part, { type: Type }>;

/** The compilers that features add. A parser that makes such a part has always installed its compiler. */
export const PART_COMPILERS: {
  [Type in 'link' | 'forms' | 'printf' | 'date' | 'list' | 'relative' | 'choice']?: PartCompiler<PartOf<Type>>;
} & {
  styledNumber?: PartCompiler<NumberPart>;
  /** For any part with a `chain`. */
  chain?: PartCompiler<StyledPart>;
  /** For an argument with a `countRule`. */
  counted?: PartCompiler<Argument>;
  /** For a plural that says whether it is `partial`, or has `standIns`. */
  loosePlural?: PartCompiler<Plural>;
} = {};

export const placeholder: Compiling['missing'] = (part) => part.placeholder ?? `{${part.name}}`;

export function compileMessage(message: Message, compiling: Compiling): Formatter {
  const texts = [''];
  const slots: Formatter[] = [];
  for (const part of message) {
    if (part.type === 'text') texts[slots.length] += part.value;
    else {
      slots.push(compilePart(part, compiling, compileMessage));
      texts.push('');
    }
  }
  const joined: Formatter = (values, conventions, trail) => {
    let text = texts[0]!;
    for (let index = 0; index < slots.length;) text += slots[index]!(values, conventions, trail) + texts[++index];
    return text;
  };
  const general = message.length === 1 ? (slots[0] ?? joined) : joined;
  return features.shortcuts?.message(message, texts, general) ?? general;
}

/**
 * Compiles one argument or link. If the part has branches, each is compiled with `compile`, and the formatter returns the
 * result of the chosen one. For any other part, the formatter returns a string.
 */
export const compilePart: PartCompiler<Link | ArgumentPart> = (part, compiling, compile) => {
  const added = PART_COMPILERS[kindOf(part) as keyof typeof PART_COMPILERS] as typeof compilePart | undefined;
  if (added) return added(part, compiling, compile);
  const basic = part as BasicPart;
  // A select's `other` branch takes any value, including `undefined`.
  return formatterOf(basic, compiling, basicWriter(basic, compiling, compile), undefined, basic.type === 'select');
};

function kindOf(part: Link | ArgumentPart): string {
  if ('chain' in part) return 'chain';
  if (part.type === 'number' && part.style) return 'styledNumber';
  if ('partial' in part || 'standIns' in part) return 'loosePlural';
  return part.type === 'argument' && part.countRule ? 'counted' : part.type;
}

type BasicPart = Argument | NumberPart | Select | Plural;

export function basicWriter<Result>(
  part: BasicPart,
  compiling: Compiling,
  compile: Compiler<Result>,
): Writer<Result | string> {
  const { name } = part;
  switch (part.type) {
    case 'argument': {
      const write = part.verbatim ? writeVerbatim : writePlain;
      return (value, conventions) => write(value, name, conventions);
    }
    case 'number':
      return (value, conventions) => {
        const number = lessOffset(toNumeric(value, name, conventions), part.offset);
        return part.roundsHalfUp && !Number.isInteger(number)
          ? conventions.halfUp(number)
          : conventions.decimal(number);
      };
    case 'select': {
      const branches = compileBranches(part.branches, compiling, compile);
      const other = branches.get('other')!;
      return (value, conventions, values, trail) =>
        (branches.get(textOfArgument(value, name)) ?? other)(values, conventions, trail);
    }
    default:
      return pluralWriter(part, compiling, compile);
  }
}
