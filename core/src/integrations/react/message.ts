// This file uses no hooks, so that server components can use it too.
import { cloneElement, createElement, Fragment, isValidElement, type ReactElement, type ReactNode } from 'react';
import type { ResourceBundle } from '../../entries/index.js';
import type { AnyMessages, KeyOf, RichArgumentsOf, RichValuesOf } from '../../portable/bundle/types.js';
import { type Elements, type ValuesWithElements, withTags } from '../bindings/elements.js';

export type MessageProps<Messages, Key extends KeyOf<Messages>> = {
  bundle: ResourceBundle<Messages>;
  id: Key;
} & ([] extends RichArgumentsOf<Messages, Key>
  ? { values?: ValuesWithElements<Messages, Key, ReactElement> }
  : { values: ValuesWithElements<Messages, Key, ReactElement> });

/** @internal React wants a key on each element of a list. */
export const withKeys = (pieces: unknown[]): unknown[] =>
  pieces.map((piece, key) => (isValidElement(piece) ? cloneElement(piece, { key }) : piece));

const ELEMENTS: Elements<ReactElement> = {
  is: isValidElement,
  withChildren: (element, children) => cloneElement(element, undefined, ...(children as ReactNode[])),
};

/**
 * Renders a message as rich text, with no wrapper element.
 * @example <Message bundle={messages} id="terms" values={{ link: <a href="/terms" /> }} />
 */
export function Message<Messages, Key extends KeyOf<Messages>>(props: MessageProps<Messages, Key>): ReactElement {
  const bundle = props.bundle.adapted(withKeys) as ResourceBundle;
  return createElement(
    Fragment,
    null,
    ...bundle.rich(props.id, withTags(props.values, ELEMENTS) as RichValuesOf<AnyMessages, string>),
  );
}
