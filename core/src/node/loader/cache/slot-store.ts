import { BoundedMap } from '../../../portable/base/bounded-map.js';
import type { Question, Slot } from './slot.js';

/** The most slots on the shelf of a branding that has text, and of one that has none. */
const SHELF_SIZE = 2000;
const EMPTY_SHELF_SIZE = 100;

type Shelf = Map<string, Slot>;

const keyOnShelf = ({ source, baseName, locale }: Question): string => [source.id, baseName, locale].join('\0');

export const keyOfQuestion = (question: Question): string => `${question.brand}\0${keyOnShelf(question)}`;

/**
 * Which slots are kept. Each branding has a shelf, for its content and for the misses that took waiting. Floods of
 * unknown brandings or locales go elsewhere, so that they push out neither text nor what was loaded at start-up.
 */
export class SlotStore {
  readonly #unbranded: Shelf = new Map();
  readonly #withText: BoundedMap<string, Shelf>;
  readonly #withoutText: BoundedMap<string, Shelf>;
  /** What did not fit on its shelf. */
  readonly #moreContent = new BoundedMap<string, Slot>(10_000);
  readonly #moreMisses = new BoundedMap<string, Slot>(2000);

  constructor(maxBrandings: number) {
    this.#withText = new BoundedMap(maxBrandings);
    this.#withoutText = new BoundedMap(maxBrandings);
  }

  get(question: Question): Slot | undefined {
    const shelved = this.#shelf(question.brand)?.get(keyOnShelf(question));
    if (shelved) return shelved;
    const key = keyOfQuestion(question);
    return this.#moreContent.get(key) ?? this.#moreMisses.get(key);
  }

  keep(question: Question, slot: Slot): void {
    // Any other miss can be asked for again at once.
    const isCostly = slot.held !== undefined || slot.status.state === 'loading';
    const shelf = this.#shelf(question.brand) ?? (isCostly ? new Map<string, Slot>() : undefined);
    const key = keyOnShelf(question);
    if (shelf && isCostly) {
      const hasText = !question.brand || slot.held !== undefined || this.#withText.get(question.brand) !== undefined;
      if (question.brand) (hasText ? this.#withText : this.#withoutText).set(question.brand, shelf);
      if (shelf.size < (hasText ? SHELF_SIZE : EMPTY_SHELF_SIZE)) shelf.set(key, slot);
    }
    if (!shelf?.has(key)) (slot.held ? this.#moreContent : this.#moreMisses).set(keyOfQuestion(question), slot);
  }

  #shelf(brand: string): Shelf | undefined {
    return brand ? (this.#withText.get(brand) ?? this.#withoutText.get(brand)) : this.#unbranded;
  }
}
