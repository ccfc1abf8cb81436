// The sentences that a message can put on a screen: one for each way through its branches, with its links followed.
import { MAX_LINKS } from '../../portable/base/limits.js';
import { takesNumber } from '../../portable/message/syntax/printf-parser.js';
import { keyOfLink, type Message, type Part } from '../../portable/message/tree.js';
import { MARKUP, withoutMarkup } from '../texts/markup.js';
import { foldText } from './fold.js';

/** The place of an argument. */
export interface Hole {
  name: string;
  isNumber: boolean;
}

/** It has one more literal than it has holes, and they take turns. */
export interface Sentence {
  /** Each is folded. */
  literals: string[];
  holes: Hole[];
  /** The values that the choice of its branches shows. */
  chosen: Record<string, unknown>;
  /** Its words as they are written, with no holes. */
  written: string;
}

type Step = string | Hole | { choice: [name: string, value: unknown] };

/** With more ways than this through a message, each branch is still in one of them. */
const MOST_WAYS = 64;

/** Gives the message that a link leads to, with the function for that one's own links. */
export type Follow = (key: string) => { message: Message; follow: Follow } | undefined;

function waysThrough(message: Message, follow: Follow, links: { left: number }, counts: ReadonlySet<string>): Step[][] {
  let ways: Step[][] = [[]];
  for (const part of message) {
    const next = waysOf(part, follow, links, counts);
    if (next.length === 1) for (const way of ways) way.push(...next[0]!);
    else if (ways.length * next.length <= MOST_WAYS)
      ways = ways.flatMap((way) => next.map((steps) => [...way, ...steps]));
    else
      ways = Array.from({ length: Math.max(ways.length, next.length) }, (_, index) => [
        ...ways[index % ways.length]!,
        ...next[index % next.length]!,
      ]);
  }
  return ways;
}

function waysOf(part: Part, follow: Follow, links: { left: number }, counts: ReadonlySet<string>): Step[][] {
  if (part.type === 'text') return [[part.value]];
  if (part.type === 'link') {
    const key = keyOfLink(part);
    const linked = key !== undefined && links.left-- > 0 ? follow(key) : undefined;
    return linked ? waysThrough(linked.message, linked.follow, links, counts) : [[{ name: '', isNumber: false }]];
  }
  if (!('branches' in part)) {
    const isNumber =
      part.type === 'number' || counts.has(part.name) || (part.type === 'printf' && takesNumber(part.letter));
    return [[{ name: part.name, isNumber }]];
  }
  const within = part.type === 'select' ? counts : new Set([...counts, part.name]);
  return part.branches.flatMap((branch) => {
    const key = 'key' in branch ? branch.key : '';
    const value = part.type === 'select' ? key : key.startsWith('=') ? Number(key.slice(1)) : undefined;
    const choice: Step[] = value === undefined || key === 'other' ? [] : [{ choice: [part.name, value] }];
    return waysThrough(branch.message, follow, links, within).map((steps) => [...choice, ...steps]);
  });
}

const HOLE = '\ufffc';

export const sentencesOf = (message: Message, follow: Follow): Sentence[] =>
  waysThrough(message, follow, { left: MAX_LINKS }, new Set()).flatMap((steps) => {
    const holes = steps.filter((step): step is Hole => typeof step !== 'string' && 'name' in step);
    const chosen = Object.fromEntries(
      steps.flatMap((step) => (typeof step !== 'string' && 'choice' in step ? [step.choice] : [])),
    );
    const text = steps
      .map((step) => (typeof step === 'string' ? step.replaceAll(HOLE, '') : 'name' in step ? HOLE : ''))
      .join('');
    const shown = withoutMarkup(text);
    // A program may show a tag as an element, or as it is written.
    const versions =
      shown === text
        ? [{ text, holes }]
        : [
            { text: shown, holes: holesOutsideMarkup(text, holes) },
            { text, holes },
          ];
    return versions.map((version) => ({
      literals: foldText(version.text).trim().split(HOLE),
      holes: version.holes,
      chosen,
      written: version.text.replaceAll(HOLE, ' '),
    }));
  });

/** An argument within a tag, as in `<a href="{url}">`, goes with it. */
function holesOutsideMarkup(text: string, holes: Hole[]): Hole[] {
  const tags = Array.from(text.matchAll(MARKUP), ({ 0: tag, index }) => ({ start: index, end: index + tag.length }));
  const places = Array.from(text.matchAll(new RegExp(HOLE, 'g')), ({ index }) => index);
  return holes.filter((_, index) => !tags.some(({ start, end }) => start < places[index]! && places[index]! < end));
}
