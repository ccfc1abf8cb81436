import { isPlainObject } from '../base/values.js';
import { textOfArgument } from '../message/compile/arguments.js';
import type { ResourceBundle } from './resource-bundle.js';
import type { HtmlArgumentsOf, KeyOf } from './types.js';

/** What a tag's function has made. No other piece is left unescaped. */
class Markup {
  constructor(readonly html: unknown) {}
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

const escaped = (piece: unknown): string => textOfArgument(piece, '…').replace(/[&<>"']/g, (sign) => ENTITIES[sign]!);

const htmlOf = (pieces: unknown[]): string =>
  pieces.map((piece) => (piece instanceof Markup ? piece.html : escaped(piece))).join('');

/**
 * Formats a message as HTML, with its text and every argument escaped. A tag's function gets the tag's content as HTML, and
 * returns HTML. A tag that has no function is escaped too.
 * @example formatHtml(messages, 'terms', { name, link: (content) => `<a href="/terms">${content}</a>` })
 */
export function formatHtml<Messages, Key extends KeyOf<Messages>>(
  bundle: ResourceBundle<Messages>,
  key: Key,
  ...values: HtmlArgumentsOf<Messages, Key>
): string;
export function formatHtml(bundle: ResourceBundle, key: string, values: unknown = {}, ...more: unknown[]): string {
  const named: unknown = values instanceof Map ? Object.fromEntries(values) : values;
  const args = isPlainObject(named) && !more.length ? [withMarkup(named)] : [values, ...more];
  return htmlOf(bundle.rich(key, ...(args as [])));
}

function withMarkup(values: Record<string, unknown>): Record<string, unknown> {
  const wrapped = (name: string, value: unknown): unknown => {
    if (typeof value !== 'function') return value;
    // In the place of an argument, a function shows as a missing one does.
    return Object.assign((content: unknown[]) => new Markup(value(htmlOf(content))), { toString: () => `{${name}}` });
  };
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, wrapped(name, value)]));
}
