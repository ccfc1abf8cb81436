import { BoundedMap } from '../../../portable/base/bounded-map.js';
import type { Slot } from './slot.js';

/** The most slots that are kept together for a branding that has text, and for one that has none. */
const MOST_WITH_TEXT = 2000;
const MOST_WITHOUT_TEXT = 100;

/**
 * Decides which slots are kept. Each branding has a map for its content, and for the misses that took waiting. All other
 * slots share two bounded maps, so that a flood of unknown brandings or locales cannot push out real text.
 */
export class SlotStore {
  readonly #unbranded = new Map<string, Slot>();
  readonly #withText: BoundedMap<string, Map<string, Slot>>;
  readonly #withoutText: BoundedMap<string, Map<string, Slot>>;
  readonly #moreContent = new BoundedMap<string, Slot>(10_000);
  readonly #moreMisses = new BoundedMap<string, Slot>(2000);

  constructor(maxBrandings: number) {
    this.#withText = new BoundedMap(maxBrandings);
    this.#withoutText = new BoundedMap(maxBrandings);
  }

  /** @param key Tells the slots of one branding apart. */
  get(brand: string, key: string): Slot | undefined {
    const fullKey = brand + key;
    return this.#slotsOf(brand)?.get(key) ?? this.#moreContent.get(fullKey) ?? this.#moreMisses.get(fullKey);
  }

  keep(brand: string, key: string, slot: Slot): void {
    const hasContent = slot.content.latest !== undefined;
    // A miss that was answered at once is cheap to ask for again.
    const isCostly = hasContent || slot.status.state === 'loading';
    const slots = this.#slotsOf(brand) ?? (isCostly ? new Map<string, Slot>() : undefined);
    if (slots && isCostly) {
      const hasText = !brand || hasContent || this.#withText.get(brand) !== undefined;
      if (brand) (hasText ? this.#withText : this.#withoutText).set(brand, slots);
      if (slots.size < (hasText ? MOST_WITH_TEXT : MOST_WITHOUT_TEXT)) slots.set(key, slot);
    }
    if (!slots?.has(key)) (hasContent ? this.#moreContent : this.#moreMisses).set(brand + key, slot);
  }

  #slotsOf(brand: string): Map<string, Slot> | undefined {
    return brand ? (this.#withText.get(brand) ?? this.#withoutText.get(brand)) : this.#unbranded;
  }
}
