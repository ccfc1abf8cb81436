import { groupBy } from '../base/values.js';
import { firstUnbalanced, splitAtTags, type Tag } from './tags.js';
import type { Message } from './tree.js';

/** What a message does with tags, in all of its branches. */
export interface TagUse {
  all: Tag[];
  /** The names whose tags pair up in every branch that has them. */
  paired: Set<string>;
  /** Returns the first tag that would not balance, if a call passed functions for the names that `isPassed` accepts. */
  unbalanced(isPassed: (name: string) => boolean): Tag | undefined;
}

export function tagUseOf(message: Message): TagUse {
  const runs = runsOf(message);
  const all = runs.flat();
  const paired = new Set(all.map(({ name }) => name));
  for (const run of runs)
    for (const [name, tags] of groupBy(run, (tag) => tag.name)) if (firstUnbalanced(tags)) paired.delete(name);
  return {
    all,
    paired,
    unbalanced: (isPassed) => runs.flatMap((run) => firstUnbalanced(run.filter(({ name }) => isPassed(name))) ?? [])[0],
  };
}

/** Returns one list of the tags outside any branch, and then a separate list for each branch. */
const runsOf = (message: Message): Tag[][] => [
  message.flatMap((part) => (part.type === 'text' ? splitAtTags(part) : [])).filter((each) => typeof each !== 'string'),
  ...message.flatMap((part) => ('branches' in part ? part.branches.flatMap((branch) => runsOf(branch.message)) : [])),
];
