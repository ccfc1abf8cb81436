import { isPlainObject, isStringArray } from '../../../portable/base/values.js';
import type { Basis, Place, Typing, Values } from '../protocol.js';
import { Rejection } from './workbench.js';

/** The fields of a request. Each is checked as it is read, since anyone may have sent it. */
export class Fields {
  readonly #given: Record<string, unknown>;

  constructor(given: unknown) {
    if (!isPlainObject(given)) throw new Rejection(400, 'The request must be an object.');
    this.#given = given;
  }

  text(name: string): string {
    const value = this.#given[name];
    if (typeof value !== 'string') throw new Rejection(400, `The request needs the text "${name}".`);
    return value;
  }

  optional(name: string): string | undefined {
    return this.#given[name] === undefined ? undefined : this.text(name);
  }

  flag(name: string): boolean {
    return this.#given[name] === true || this.#given[name] === 'yes';
  }

  texts(name: string, most: number): string[] {
    const value = this.#given[name];
    if (!isStringArray(value)) throw new Rejection(400, `The request needs the list of texts "${name}".`);
    return value.slice(0, most);
  }

  /** Only texts and numbers count. */
  values(): Values | undefined {
    const { values } = this.#given;
    if (!isPlainObject(values)) return undefined;
    return Object.fromEntries(
      Object.entries(values).filter(([, each]) => typeof each === 'string' || typeof each === 'number'),
    );
  }

  oneOf<Name extends string>(name: string, choices: Record<Name, unknown>): Name {
    const value = this.text(name);
    if (!Object.hasOwn(choices, value))
      throw new Rejection(400, `"${name}" must be one of ${Object.keys(choices).join(', ')}.`);
    return value as Name;
  }

  place(): Place {
    return { locale: this.text('locale'), baseName: this.text('baseName'), key: this.text('key') };
  }

  basis(): Basis {
    return { version: this.text('version'), sourceVersion: this.text('sourceVersion') };
  }

  typing(): Typing {
    const texts = new Fields(this.#given.texts);
    const entries = Object.keys(texts.#given).map((form) => [form, texts.text(form)] as const);
    if (entries.some(([, text]) => text.length > LONGEST_TEXT))
      throw new Rejection(413, `A text may have ${LONGEST_TEXT.toLocaleString('en')} characters at most.`);
    return { texts: Object.fromEntries(entries), asPattern: this.flag('asPattern') };
  }
}

const LONGEST_TEXT = 50_000;
