// This file uses no hooks, so that server components can use it too.
import { cloneElement, createElement, Fragment, isValidElement, type ReactElement, type ReactNode } from 'react';
import type { AnyMessages, KeyOf, RichArgumentsOf, RichValuesOf } from '../../portable/bundle/types.js';
import type { ResourceBundle } from '../../index.js';

/** An element may be passed wherever a tag's function may. */
type WithElements<Values> = {
  [Name in keyof Values]: Values[Name] extends (children: never) => unknown
    ? Values[Name] | ReactElement
    : Values[Name];
};

export type MessageProps<Messages, Key extends KeyOf<Messages>> = {
  bundle: ResourceBundle<Messages>;
  id: Key;
} & ([] extends RichArgumentsOf<Messages, Key>
  ? { values?: WithElements<RichValuesOf<Messages, Key>> }
  : { values: WithElements<RichValuesOf<Messages, Key>> });

/** @internal React wants a key on each element of a list. */
export const withKeys = (pieces: unknown[]): unknown[] =>
  pieces.map((piece, key) => (isValidElement(piece) ? cloneElement(piece, { key }) : piece));

/** React throws if one of these gets children, and a translation may put text inside any tag. */
const VOID_ELEMENTS = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

function tagFunctionOf(element: ReactElement): (children: ReactNode[]) => unknown {
  const isVoid = typeof element.type === 'string' && VOID_ELEMENTS.test(element.type);
  return (children) => (isVoid ? [element, ...children] : cloneElement(element, undefined, ...children));
}

/** Lets each element stand for the tag of its name too. `rich` takes that function as `<name>`, so `{name}` keeps the element. */
function withTags(values: unknown): unknown {
  const elements = Object.entries(values ?? {}).filter(([, value]) => isValidElement(value));
  if (!elements.length || Array.isArray(values)) return values;
  const all: Record<string, unknown> = { ...(values as object) };
  for (const [name, element] of elements as [string, ReactElement][]) {
    if (name.startsWith('<')) all[name] = tagFunctionOf(element);
    else all[`<${name}>`] ??= tagFunctionOf(element);
  }
  return all;
}

/**
 * Renders a message as rich text, with no wrapper element.
 * @example <Message bundle={messages} id="terms" values={{ link: <a href="/terms" /> }} />
 */
export function Message<Messages, Key extends KeyOf<Messages>>(props: MessageProps<Messages, Key>): ReactElement {
  const bundle = props.bundle.adapted(withKeys) as ResourceBundle;
  return createElement(
    Fragment,
    null,
    ...bundle.rich(props.id, withTags(props.values) as RichValuesOf<AnyMessages, string>),
  );
}
