// The plurals that differ from ICU's: those of i18next and y18n, which may lack a form, and Flutter's.
import { once } from '../../base/values.js';
import { type Branch, NO_FORM, type Plural } from '../tree.js';
import { type Compiler, type Compiling, formatterOf, type PartCompiler, type Writer } from './compiling.js';
import { countedReader } from './counts.js';
import type { Formatter } from './formatter.js';
import { pluralWriter } from './plurals.js';

export const compileLoosePlural: PartCompiler<Plural> = (part, compiling, compile) => {
  const read = part.countRule && countedReader(part);
  return formatterOf(
    part,
    compiling,
    loosePluralWriter(part, compiling, compile),
    read,
    branchOf(part, NO_FORM) !== undefined,
  );
};

const branchOf = ({ branches }: Plural, key: string): Branch | undefined =>
  branches.find((branch) => branch.key === key);

function loosePluralWriter<Result>(part: Plural, compiling: Compiling, compile: Compiler<Result>): Writer<Result> {
  const standIns = Object.entries(part.standIns ?? {}).flatMap(([key, other]) => {
    const branch = branchOf(part, other);
    return branch ? { ...branch, key } : [];
  });
  // Of two branches with one key the first wins, so a stand-in serves only where the plural has no branch of its own.
  const plural = { ...part, byValue: true, branches: [...part.branches, ...standIns] };
  if (!part.partial) return pluralWriter(plural, compiling, compile);

  const general = branchOf(part, NO_FORM);
  const nearest = compile((general ?? branchOf(part, 'other') ?? part.branches[0]!).message, compiling);
  const lacking: Formatter<Result> = (values, conventions, trail) => {
    if (!general) compiling.giveWay?.();
    return nearest(values, conventions, trail);
  };
  const write = pluralWriter(plural, compiling, compile, lacking);
  // For a call with `ordinal: true`, i18next takes `key_two` if there is no `key_ordinal_two`.
  const ordinal = once(() => {
    const branches = plural.branches.filter(({ key }) => !key.startsWith('='));
    return pluralWriter({ ...plural, type: 'selectordinal', branches }, compiling, compile, lacking);
  });
  return (value, conventions, values, trail) => {
    if (value === undefined) return lacking(values, conventions, trail);
    return (values.ordinal ? ordinal() : write)(value, conventions, values, trail);
  };
}
