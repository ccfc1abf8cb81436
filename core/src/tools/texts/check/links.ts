import { MAX_NESTING } from '../../../portable/base/limits.js';
import { isLink, keyOfLink, type Link } from '../../../portable/message/tree.js';
import type { Linked, LinkedTexts } from '../linked-texts.js';
import { error, type Finding } from './problem.js';

const BUILT_IN_MODIFIERS = ['upper', 'lower', 'capitalize'];

/** What the links of one file's texts are held against. */
export interface LinkSetting {
  linked(): LinkedTexts;
  /** The modifiers that the source text has. It is `undefined` if there is no source text, and then no link is dead. */
  modifiers: (() => ReadonlySet<string | undefined>) | undefined;
  cycles: CycleFinder;
}

/** Reports a link that leads nowhere or goes round in a circle, and a modifier that the source text does not have. */
export function checkLink(link: Link, key: string, { linked, modifiers, cycles }: LinkSetting): Finding[] {
  const { modifier } = link;
  if (modifier && modifiers && !BUILT_IN_MODIFIERS.includes(modifier) && !modifiers().has(modifier))
    return [
      error(
        'UNKNOWN_MODIFIER',
        `"${modifier}" is no modifier of the source text's; use ${BUILT_IN_MODIFIERS.join(', ')}`,
      ),
    ];
  const name = keyOfLink(link);
  const target = linked().follow(link);
  if (!target) return name !== undefined && modifiers ? [deadLink(name, linked())] : [];
  const cycle = changesForm(link) ? undefined : cycles.from(target);
  return cycle ? [error('LINK_CYCLE', `Its links go round in a circle: ${[key, ...cycle].join(' → ')}`)] : [];
}

function deadLink(key: string, linked: LinkedTexts): Finding {
  // In `@:terms.` and `@:terms을`, what follows the key is read as a part of it.
  const [start = ''] = /^[\w.-]*\w/.exec(key) ?? [];
  const advice = start !== key && linked.message(start) ? `; to end the key, write @:{'${start}'}` : '';
  return error('UNKNOWN_LINK', `It links to "${key}", which the bundle does not have${advice}`);
}

/** A link with a count or a context of its own may lead to another text of the same key, and end there. */
const changesForm = ({ values = [] }: Link): boolean => values.some(({ as }) => as === 'count' || as === 'context');

/** Finds circles of links. Each message is searched once. */
export class CycleFinder {
  readonly #results = new Map<Linked, string[] | undefined>();
  readonly #path: Linked[] = [];

  /** The keys from a message on to the first that comes twice, or `undefined` if all of its links come to an end. */
  from(message: Linked): string[] | undefined {
    if (this.#path.includes(message)) return [message.key];
    if (this.#results.has(message) || this.#path.length > MAX_NESTING) return this.#results.get(message);
    this.#path.push(message);
    let rest: string[] | undefined;
    for (const link of message.parts.filter(isLink)) {
      const target = changesForm(link) ? undefined : message.bundle.follow(link);
      rest ??= target && this.from(target);
    }
    this.#path.pop();
    this.#results.set(message, rest && [message.key, ...rest].slice(0, MAX_NESTING));
    return this.#results.get(message);
  }
}
