import { BoundedMap } from '../base/bounded-map.js';
import { LocalepackError, located } from '../base/errors.js';
import { isPromise } from '../base/values.js';
import type { Warnings } from '../packages/warnings.js';
import type { Content } from './content.js';
import { type Checked, type Pass, tick } from './pass.js';
import type { CodeSource } from './sources.js';

/** What a provider said for one bundle name. While it is `pending`, or after an `error`, `content` is the last good one. */
interface Answer extends Checked {
  content: Content | undefined;
  error: LocalepackError | undefined;
  pending?: Promise<void>;
  /** The provider has answered or failed at least once. */
  known: boolean;
}

export interface Question {
  source: CodeSource;
  /** Tells this question from every other to the same source. */
  name: string;
  ask(): unknown;
  /** Turns a reply that is not a miss into content. */
  accept(reply: unknown, previous: Content | undefined): Content;
  needsReload(content: Content): boolean | undefined;
}

const LONGEST_TIMER = 2 ** 31 - 1;
const KEPT_MISSES = 1000;

/** The answers of code providers, misses included. Callers at the same time share one request. */
export class Answers {
  readonly #timeout: number;
  readonly #warnings: Warnings;
  // Two stores, so that a flood of unknown locales cannot push out the bundles, nor what was loaded at start-up.
  readonly #kept = new BoundedMap<string, Answer>(2000);
  readonly #recent = new BoundedMap<string, Answer>(2000);
  #keptMisses = 0;
  /** A call asks each question once, or a provider that keeps failing would keep it going for ever. */
  readonly #asked = new WeakMap<Pass, Map<string, Answer>>();

  constructor(timeout: number, warnings: Warnings) {
    this.#timeout = timeout;
    this.#warnings = warnings;
  }

  get(question: Question, pass: Pass): Content | undefined {
    const { source } = question;
    const key = `${source.id}\0${question.name}`;
    const asked = this.#asked.get(pass);
    const answer = asked?.get(key) ?? this.#current(key, question, pass);
    if (pass.async) this.#asked.set(pass, (asked ?? new Map<string, Answer>()).set(key, answer));

    if (answer.pending) pass.waiting.push(answer.pending);
    if (!answer.known) pass.blockedBy = source.package.name;
    if (answer.error && !(answer.pending && pass.async)) {
      pass.failures.push(answer.error);
      this.#warnings.warn(answer.error, source.id);
    }
    return answer.content;
  }

  #current(key: string, question: Question, pass: Pass): Answer {
    const { snapshot } = pass;
    const last = this.#stored(key);
    if (last && last.epoch >= snapshot.epoch) {
      if (last.pending) return last;
      const fresh = last.tick >= snapshot.tick || (last.content && question.needsReload(last.content) === false);
      if (fresh && !last.error && !last.content?.unreadable) return last;
    }

    const answer: Answer = {
      content: last?.content,
      error: last?.error,
      known: last?.known ?? false,
      tick: 0,
      epoch: snapshot.epoch,
    };
    const { source } = question;
    const succeed = (reply: unknown): void => {
      answer.content = reply === undefined || reply === null ? undefined : question.accept(reply, answer.content);
      if (answer.error) this.#warnings.forget(source.id);
      answer.error = undefined;
    };
    const fail = (thrown: unknown): void => {
      const place = { package: source.package.name, file: source.file };
      answer.error = located(thrown, 'PROVIDER_FAILED', place, `The provider failed for ${question.name}: `);
    };
    const settle = (): void => {
      Object.assign(answer, { known: true, pending: undefined, tick: tick() });
    };

    try {
      const reply = question.ask();
      if (!isPromise(reply)) succeed(reply);
      else {
        answer.pending = this.#inTime(reply)
          .then(succeed)
          .catch(fail)
          .then(() => {
            settle();
            const current = this.#stored(key) ?? answer;
            // A reload may have asked again in the meantime. Until that succeeds, this is the last good answer.
            if (!answer.error && (!current.known || (current.error && !current.content))) {
              Object.assign(current, { content: answer.content, known: true });
            }
            this.#store(key, current);
          });
      }
    } catch (thrown) {
      fail(thrown);
    }
    if (!answer.pending) settle();
    if (!last || last.epoch <= answer.epoch) this.#store(key, answer);
    return answer;
  }

  #stored(key: string): Answer | undefined {
    return this.#kept.get(key) ?? this.#recent.get(key);
  }

  #store(key: string, answer: Answer): void {
    const keep = answer.content || this.#kept.get(key) || (answer.pending && this.#keptMisses++ < KEPT_MISSES);
    (keep ? this.#kept : this.#recent).set(key, answer);
  }

  #inTime(reply: PromiseLike<unknown>): Promise<unknown> {
    let timer: ReturnType<typeof setTimeout>;
    const late = new Promise((_, reject) => {
      const expire = (): void =>
        reject(new LocalepackError('PROVIDER_TIMEOUT', `no answer within ${this.#timeout} ms`));
      timer = setTimeout(expire, Math.min(this.#timeout, LONGEST_TIMER));
    });
    return Promise.race([reply, late]).finally(() => clearTimeout(timer));
  }
}
