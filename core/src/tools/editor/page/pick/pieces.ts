// The stretches of text around a click, any of which may be one message.
import type { Review } from '../../protocol.js';

type InPlace = NonNullable<Review['inPlace']>;

export interface Piece {
  text: string;
  /** Shows another wording, and gives the function that puts the earlier one back. */
  show(wording: InPlace): () => void;
}

const ATTRIBUTES = ['placeholder', 'alt', 'title', 'aria-label'];
const MOST_LEVELS = 4;
const LONGEST_TEXT = 1000;

const tidied = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** The smallest comes first: the text under the pointer, then each element around it, then their attributes. */
export function piecesAround(target: Element, { clientX, clientY }: MouseEvent): Piece[] {
  const elements = [target];
  while (
    elements.length < MOST_LEVELS &&
    elements.at(-1)!.parentElement &&
    getComputedStyle(elements.at(-1)!).display.startsWith('inline')
  )
    elements.push(elements.at(-1)!.parentElement!);
  const isUnderPointer = (node: Text): boolean => {
    const range = document.createRange();
    range.selectNodeContents(node);
    return [...range.getClientRects()].some(
      ({ left, right, top, bottom }) => left <= clientX && clientX <= right && top <= clientY && clientY <= bottom,
    );
  };
  const isButton = target instanceof HTMLInputElement && ['button', 'submit', 'reset'].includes(target.type);
  const isField = target.matches('input, textarea');
  const chosen = target instanceof HTMLSelectElement ? [...target.selectedOptions] : [];
  const inAttributes = [
    ...(isButton ? [ofAttribute(target, 'value')] : []),
    ...elements.flatMap((each) => ATTRIBUTES.map((name) => ofAttribute(each, name))),
  ];
  const inNodes = [
    textNodesIn(target).filter(isUnderPointer).slice(0, 1),
    ...[...chosen, ...elements].map(textNodesIn),
  ].map(ofNodes);
  // A field or a picture has no words of its own, and those around it are another text.
  const pieces = isField || !target.textContent?.trim() ? [...inAttributes, ...inNodes] : [...inNodes, ...inAttributes];
  const seen = new Set(['']);
  return pieces.filter(({ text }) => text.length <= LONGEST_TEXT && !seen.has(text) && seen.add(text));
}

function textNodesIn(element: Element): Text[] {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const nodes: Text[] = [];
  while (walker.nextNode())
    if (!walker.currentNode.parentElement?.closest('script, style, textarea')) nodes.push(walker.currentNode as Text);
  return nodes;
}

/** The message may be only a part of the text, as in "Total: 3 files". */
function replaced(text: string, { pieces, before }: InPlace): string {
  const after = pieces.join('');
  const at = before.trim() ? text.indexOf(before.trim()) : -1;
  return at < 0
    ? text.replace(/\S(?:[^]*\S)?|$/, () => after)
    : text.slice(0, at) + after.trim() + text.slice(at + before.trim().length);
}

function ofAttribute(element: Element, name: string): Piece {
  return {
    text: tidied(element.getAttribute(name) ?? ''),
    show(wording) {
      const old = element.getAttribute(name) ?? '';
      element.setAttribute(name, replaced(old, wording));
      return () => element.setAttribute(name, old);
    },
  };
}

/** The nodes stay where they are, so the framework that owns them notices nothing. */
function ofNodes(all: Text[]): Piece {
  return {
    text: tidied(all.map((node) => (node.previousSibling?.nodeName === 'BR' ? ` ${node.data}` : node.data)).join('')),
    show(wording) {
      const [nodes, olds] = [all.filter(({ data }) => data.trim()), all.map(({ data }) => data)];
      const pieces = wording.pieces.filter((each) => each.trim());
      // With as many pieces as the page has nodes, each link and each bold word keeps its part.
      const texts = nodes.length > 1 && nodes.length === pieces.length ? pieces : [replaced(olds.join(''), wording)];
      for (const [position, node] of (nodes.length ? nodes : all).entries()) node.data = texts[position] ?? '';
      const shown = all.map(({ data }) => data);
      return () => all.forEach((node, position) => node.data === shown[position] && (node.data = olds[position]!));
    },
  };
}
