import {
  Fragment,
  h,
  isVNode,
  type MaybeRef,
  type Slot,
  type Slots,
  unref,
  type VNode,
  type VNodeArrayChildren,
} from 'vue';
import type { ResourceBundle } from '../../entries/index.js';
import type { AnyMessages, KeyOf, RichValuesOf } from '../../portable/bundle/types.js';
import { type Elements, type ValuesWithElements, withTags } from '../bindings/elements.js';

export interface MessageProps<Messages, Key extends KeyOf<Messages>> {
  bundle: MaybeRef<ResourceBundle<Messages>>;
  id: Key;
  /** Any of these may be a slot instead. */
  values?: Partial<ValuesWithElements<Messages, Key, VNode>>;
}

interface MessageSlots {
  /** `children` is the content of the tag. `<component :is="children" />` renders it, and `{{ children }}` its text. */
  [name: string]: (tag: { children: VNode }) => unknown;
}

const ELEMENTS: Elements<VNode> = {
  is: isVNode,
  withChildren({ type, props }, children) {
    // A component takes its children as its default slot.
    const content = typeof type === 'string' ? children : () => children;
    return h(type as string, props, content as VNodeArrayChildren);
  },
};

function textOf(content: unknown): string {
  if (Array.isArray(content)) return content.map(textOf).join('');
  if (isVNode(content)) return textOf(content.children);
  return typeof content === 'string' ? content : '';
}

const contentOf = (children: unknown[]): VNode =>
  Object.assign(h(Fragment, children as VNodeArrayChildren), { toString: () => textOf(children) });

/** A slot stands for the tag of its name, and for an argument of that name which has no value. */
function withSlots(values: unknown, slots: Slots): unknown {
  const named = Object.entries(slots).filter(([, slot]) => typeof slot === 'function') as [string, Slot][];
  if (!named.length) return values;
  const all: Record<string, unknown> = { ...(values as object) };
  for (const [name, slot] of named) {
    const render = (children: unknown[]): VNode[] => slot({ children: contentOf(children) });
    all[`<${name}>`] = render;
    if (!(name in all)) Object.defineProperty(all, name, { get: () => h(Fragment, render([])), enumerable: true });
  }
  return all;
}

/**
 * Renders a message as rich text, with no wrapper element.
 * @example <Message :bundle="messages" id="terms"><template #link="{ children }"><a href="/terms">{{ children }}</a></template></Message>
 */
export function Message<Messages, Key extends KeyOf<Messages>>(
  props: MessageProps<Messages, Key>,
  { slots }: { slots: MessageSlots },
): VNode {
  const values = withSlots(withTags(props.values, ELEMENTS), slots as Slots) as RichValuesOf<AnyMessages, string>;
  return h(Fragment, (unref(props.bundle) as ResourceBundle).rich(props.id, values));
}
Message.props = ['bundle', 'id', 'values'];
