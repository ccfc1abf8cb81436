import { groupBy } from '../base/values.js';
import { firstUnbalanced, splitAtTags, type Tag } from './tags.js';
import type { Message } from './tree.js';

/** What a message does with tags, in all of its branches. */
export interface TagUse {
  all: Tag[];
  /** The names whose tags pair up wherever they stand. */
  paired: Set<string>;
  /** What would not balance, if functions of these names were passed. */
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

/** The tags of a message, and apart from them those of each branch. */
const runsOf = (message: Message): Tag[][] => [
  message.flatMap((part) => (part.type === 'text' ? splitAtTags(part) : [])).filter((each) => typeof each !== 'string'),
  ...message.flatMap((part) => ('branches' in part ? part.branches.flatMap((branch) => runsOf(branch.message)) : [])),
];
