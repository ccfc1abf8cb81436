// Lets an element stand for a tag in `Message`, whatever the framework.
import type { KeyOf, RichValuesOf } from '../../portable/bundle/types.js';

/** A message's values, where an element may be passed wherever a tag's function may. */
export type ValuesWithElements<Messages, Key extends KeyOf<Messages>, Element> = WithElements<
  RichValuesOf<Messages, Key>,
  Element
>;

type WithElements<Values, Element> = {
  [Name in keyof Values]: Values[Name] extends (children: never) => unknown ? Values[Name] | Element : Values[Name];
};

/** @internal What a framework knows of its elements. */
export interface Elements<Element> {
  is(value: unknown): value is Element;
  withChildren(element: Element, children: unknown[]): Element;
}

/** These cannot have children, and a translation may put text inside any tag. */
const VOID_ELEMENTS = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

/** @internal Lets each element stand for the tag of its name too. `rich` takes that function as `<name>`, so `{name}` keeps the element. */
export function withTags<Element extends { type: unknown }>(
  values: unknown,
  { is, withChildren }: Elements<Element>,
): unknown {
  const elements = Object.entries(values ?? {}).filter(([, value]) => is(value)) as [string, Element][];
  if (!elements.length || Array.isArray(values)) return values;
  const all: Record<string, unknown> = { ...(values as object) };
  for (const [name, element] of elements) {
    const isVoid = typeof element.type === 'string' && VOID_ELEMENTS.test(element.type);
    const tag = (children: unknown[]): unknown => (isVoid ? [element, ...children] : withChildren(element, children));
    if (name.startsWith('<')) all[name] = tag;
    else all[`<${name}>`] ??= tag;
  }
  return all;
}
