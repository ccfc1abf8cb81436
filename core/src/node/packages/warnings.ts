import { BoundedMap } from '../../portable/base/bounded-map.js';
import type { LocalepackError } from '../../portable/base/errors.js';

export const KEEPING = 'Keeping the last good version. ';

export interface WarningOptions {
  /** Throw what would be a warning. */
  strict?: boolean;
  /** Gets each problem with a pack once. Default: `process.emitWarning`. */
  onWarning?: (error: LocalepackError) => void;
}

const handlersTold = new WeakMap<object, WeakSet<object>>();

/** Tells of each problem once, however often it is met. */
export class Warnings {
  readonly #options: WarningOptions;
  readonly #told = new BoundedMap<string, boolean>(1000);

  constructor(options: WarningOptions) {
    this.#options = options;
  }

  /** Problems with one `topic` count as one. */
  readonly warn = (error: LocalepackError, topic: string = error.message): void => {
    if (this.#options.strict) throw error;
    this.tell(error, topic);
  };

  /** Never throws the error: for work in the background, where nobody could catch it. */
  tell(error: LocalepackError, topic: string = error.message): void {
    if (this.#told.get(topic)) return;
    this.#told.set(topic, true);
    (this.#options.onWarning ?? emitWarning)(error);
  }

  /** For a provider that several loaders share: a handler hears of one cause once. */
  tellOnce(error: LocalepackError, cause: object): void {
    const handler = this.#options.onWarning ?? emitWarning;
    const told = handlersTold.get(cause) ?? new WeakSet();
    if (told.has(handler)) return;
    handlersTold.set(cause, told.add(handler));
    handler(error);
  }

  /** The problem is over, so it is news if it comes back. */
  forget(topic: string): void {
    this.#told.set(topic, false);
  }
}

function emitWarning(error: LocalepackError): void {
  try {
    process.emitWarning(error);
  } catch {
    // Node refuses an error from another realm, such as Jest's.
    process.emitWarning(error.message, { type: error.name, code: error.code });
  }
}
