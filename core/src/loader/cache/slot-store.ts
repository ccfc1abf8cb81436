import { BoundedMap } from '../../base/bounded-map.js';
import type { Question, Slot } from './slot.js';

const KEPT_MISSES = 1000;

export const keyOfQuestion = ({ source, baseName, brand, locale }: Question): string =>
  `${source.id}\0${baseName}${brand}\0${locale}`;

/** Which slots are kept. Two stores, so that a flood of unknown locales cannot push out the bundles. */
export class SlotStore {
  readonly #kept = new BoundedMap<string, Slot>(20_000);
  readonly #recent = new BoundedMap<string, Slot>(2000);
  #keptMisses = 0;

  get(question: Question): Slot | undefined {
    const key = keyOfQuestion(question);
    return this.#kept.get(key) ?? this.#recent.get(key);
  }

  keep(question: Question, slot: Slot): void {
    const key = keyOfQuestion(question);
    const isKept = slot.held || (slot.status.state === 'loading' && this.#keptMisses++ < KEPT_MISSES);
    (isKept ? this.#kept : this.#recent).set(key, slot);
  }
}
