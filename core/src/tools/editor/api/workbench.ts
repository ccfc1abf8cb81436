import type { Locale } from '../../../portable/locale/locale.js';
import type { Attempt } from '../../texts/apply-allowed.js';
import type { TermChange, TextChange, TextStore } from '../../texts/store.js';
import type { Snapshot } from './snapshot.js';

/** The texts that one person may edit. The calls of the page know nothing else of where those are kept. */
export interface Workbench extends Pick<TextStore, 'history'> {
  /** It stays the same from one start to the next. */
  readonly id: string;
  /** The folder of the application, whose packs may translate the page's own words. */
  readonly application: string;
  /**
   * The texts as they are now. It gives the same snapshot for as long as nothing changes.
   * @param mayBeOld One from a moment ago will do, as for a keystroke.
   */
  read(mayBeOld?: boolean): Promise<Snapshot>;
  /** As a store's. The batch has those of the `terms` that could be changed too, and there is none if it would be empty. */
  apply(
    changes: TextChange[],
    options?: { author?: string | undefined; terms?: TermChange[] | undefined },
  ): Promise<Attempt>;
  /** Set in a running product. It says why readers would not get what is saved, if so. */
  whyUnseen?(): string | undefined;
  /** The pack that has a locale's texts. */
  pack(locale: Locale): Promise<Download>;
  /** Set while there is no pack yet, and so nothing to read. */
  unstarted?(): Unstarted | undefined;
}

export interface Unstarted {
  product: string;
  sourceLanguage: Locale;
  /** The locales that the product has a translation for. */
  locales: Locale[];
  start(locale: Locale): void;
}

export interface Download {
  name: string;
  type: string;
  content: string | Uint8Array;
}

/** A request that cannot be answered, with the status that says why. */
export class Rejection extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}
