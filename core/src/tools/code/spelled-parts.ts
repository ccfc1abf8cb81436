// A program may put a key together in ways that no search can follow. So a key whose parts are all spelt somewhere is in doubt.
import { groupBy } from '../../portable/base/values.js';
import { type Mentions, PROPS, TEXTS_NAME } from './found.js';

/** Programs change the case of a name, and the marks between its words: `IN_PROGRESS`, `inProgress`, `in-progress`. */
const folded = (text: string): string => text.toLowerCase().replace(/[\s._:/-]+/g, '');

const MOST_STEPS = 12;

export class SpelledParts {
  readonly #parts = new Set<string>();
  readonly #starts = new Set<string>();
  readonly #strings = new Set<string>();
  readonly #chains: Mentions['chains'] = [];
  readonly #keys: ReadonlySet<string>;
  #asksAnyGroup = false;
  #spreadsTexts = false;
  #passedOn: Set<string> | undefined;

  constructor(keys: ReadonlySet<string>) {
    this.#keys = keys;
  }

  add({ parts, starts, chains, asksAnyGroup, spreadsTexts }: Mentions): void {
    for (const each of parts) this.#parts.add(folded(each));
    for (const each of starts) this.#strings.add(each);
    for (const each of [...starts, ...chains.flatMap(({ root, path }) => (root === PROPS ? [] : path))])
      this.#starts.add(folded(each.replace(/^[^\s:]+:/, '')));
    for (const each of chains) this.#chains.push(each);
    this.#asksAnyGroup ||= Boolean(asksAnyGroup);
    this.#spreadsTexts ||= Boolean(spreadsTexts);
  }

  /** Whether a group of keys goes somewhere as a whole. */
  isPassedOn(group: string): boolean {
    this.#passedOn ??= this.#groupsPassedOn();
    return this.#passedOn.has(group) || (this.#asksAnyGroup && this.#strings.has(group));
  }

  /** Whether a key is one name that is spelt, or a start that is spelt and then parts that are. A bundle's name alone is no start. */
  canSpell(key: string, bundle: string): boolean {
    const steps = key.split(/[.:/]/.test(key) ? /[.:/]/ : /[_-]/);
    if (key.includes(' ') || steps.length > MOST_STEPS) return false;
    const joined = (from: number, to: number): string => folded(steps.slice(from, to).join(''));
    // A position in a list is seldom spelt.
    const isPart = (text: string): boolean => this.#parts.has(text) || /^\d+$/.test(text);
    const isStart = (text: string): boolean => text !== folded(bundle) && this.#starts.has(text);
    const reached = [...steps.keys()].filter((to) => to > 0 && isStart(joined(0, to)));
    // The list grows as it is read.
    for (const from of reached)
      for (let to = from + 1; to <= steps.length; to++)
        if (isPart(joined(from, to)) && !reached.includes(to)) reached.push(to);
    return reached.includes(steps.length) || this.#parts.has(joined(0, steps.length));
  }

  /** `user.account` may only look like a group. It counts if its variable is named for texts, or mostly leads to them. */
  #groupsPassedOn(): Set<string> {
    const groups = new Set([...this.#keys].map((key) => key.split('.')[0]));
    const passedOn = [...groupBy(this.#chains, ({ root }) => root)].flatMap(([root, chains]) => {
      const paths = [...new Set(chains.map(({ path }) => path))];
      const fitting = paths.filter((path) => this.#keys.has(path) || groups.has(path));
      const isSure = fitting.length > 1 || fitting.some((path) => path.includes('.'));
      const hasTexts =
        TEXTS_NAME.test(root) ||
        (root === PROPS && this.#spreadsTexts) ||
        (isSure && fitting.length * 2 > paths.length);
      return hasTexts ? chains.filter(({ isPassedOn }) => isPassedOn) : [];
    });
    return new Set(passedOn.map(({ path }) => path));
  }
}
