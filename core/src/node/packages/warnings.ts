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

/** Reports each problem once, however often it occurs. */
export class Warnings {
  readonly #options: WarningOptions;
  readonly #told = new BoundedMap<string, boolean>(1000);

  constructor(options: WarningOptions) {
    this.#options = options;
  }

  /** Reports a problem, or throws it under `strict`. Problems with the same `topic` count as one. */
  readonly warn = (error: LocalepackError, topic: string = error.message): void => {
    if (this.#options.strict) throw error;
    this.tell(error, topic);
  };

  /** Like `warn`, but does not throw under `strict`, as in background work, where no caller could catch the error. */
  readonly tell = (error: LocalepackError, topic: string = error.message): void => {
    if (this.#told.get(topic)) return;
    this.#told.set(topic, true);
    (this.#options.onWarning ?? emitWarning)(error);
  };

  /** Reports each `cause` once to each handler, even if several loaders share the provider and the handler. */
  tellOnce(error: LocalepackError, cause: object): void {
    const handler = this.#options.onWarning ?? emitWarning;
    const told = handlersTold.get(cause) ?? new WeakSet();
    if (told.has(handler)) return;
    handlersTold.set(cause, told.add(handler));
    handler(error);
  }

  /** Marks a problem as over, so that it is reported again if it comes back. */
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
