import type { Trail, Values } from '../message/compile/formatter.js';
import type { Conventions } from '../message/intl/conventions.js';
import { listKeyOf } from '../message/syntax/implied.js';
import { grammarOf } from '../message/syntax/parse.js';
import type { Layer } from './layer.js';
import { type Results, Stack, type StackSettings } from './stack.js';

/**
 * The stack of a tenant with terms. What is read of the keys that the terms leave alone is kept in a shared stack.
 * Tenants that replace the same words have the same one, so each of them keeps only its own texts.
 */
export class TenantStack extends Stack {
  readonly #shared: Stack;

  constructor(layers: readonly Layer[], settings: StackSettings, shared: Stack) {
    super(layers, settings, shared);
    this.#shared = shared;
  }

  override keys(): ReadonlySet<string> {
    return this.#shared.keys();
  }

  override string(key: string): string | undefined {
    return this.#isRewritten(key) ? super.string(key) : this.#shared.string(key);
  }

  override format<Kind extends keyof Results>(
    kind: Kind,
    key: string,
    values: Values,
    conventions: Conventions,
    trail: Trail,
  ): Results[Kind] | string | undefined {
    const isOwn = this.variants?.areAsked(values) || this.#isRewritten(key);
    return isOwn
      ? super.format(kind, key, values, conventions, trail)
      : this.#shared.format(kind, key, values, conventions, trail);
  }

  #isRewritten(key: string): boolean {
    return this.layers.some((layer) => {
      const { forms, readsListItems } = grammarOf(layer.syntax);
      const texts = this.textsOf(layer);
      const list = readsListItems ? listKeyOf(texts, key) : undefined;
      return [list ?? key, key, ...(forms?.keysOf(key, texts) ?? [])].some(
        (each) => layer.table()?.terms?.(each).length,
      );
    });
  }
}
