import type { Locale } from '../../../portable/locale/locale.js';
import type { TextStore } from '../../texts/store.js';
import type { Snapshot } from './snapshot.js';

/** The texts that one person may edit. The calls of the page know nothing else of where those are kept. */
export interface Workbench extends Pick<TextStore, 'apply' | 'history'> {
  /** It stays the same from one start to the next. */
  readonly id: string;
  /** The folder of the application, whose packs may translate the page's own words. */
  readonly application: string;
  /** The texts as they are now. It gives the same snapshot for as long as nothing changes. */
  read(): Promise<Snapshot>;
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
