// `pick.js`, for the product's own pages. An Alt-click opens the editor on the text that was clicked, and what is typed
// there shows in its place. It only ever sets text, and never markup.
import { PICK_CHANNEL, type PickMessage, type PickRequest } from '../../protocol.js';
import { type Piece, piecesAround } from './pieces.js';

const editor = (document.currentScript as HTMLScriptElement | null)?.src.replace(/pick\.js(?:[?#].*)?$/, '');

let current: { id: string; pieces: Piece[]; restore?: (() => void) | undefined } | undefined;

function pick(event: MouseEvent): void {
  const target = event.composedPath()[0];
  if (!(target instanceof Element)) return;
  current?.restore?.();
  const pieces = piecesAround(target, event);
  if (!pieces.length) return;
  current = { id: Math.random().toString(36).slice(2), pieces };
  const request: PickRequest = {
    texts: pieces.map(({ text }) => text),
    language: target.closest('[lang]')?.getAttribute('lang') ?? '',
  };
  const outline = { outline: '3px solid #2456c9', outlineOffset: '2px' };
  target.animate([outline, outline], 900);
  // The editor cannot be framed, so it gets a window beside the page.
  const [width, height] = [Math.min(860, screen.availWidth), Math.min(760, screen.availHeight)];
  const address = `${editor}?pick=${current.id}#${encodeURIComponent(JSON.stringify(request))}`;
  window
    .open(address, 'localepack-editor', `popup,width=${width},height=${height},left=${screen.availWidth - width}`)
    ?.focus();
}

function onPointer(event: MouseEvent): void {
  if (!event.altKey || event.button !== 0 || event.ctrlKey || event.metaKey) return;
  // The page must not act on it: an Alt-click on a link would download that, and one on a button would press it.
  event.stopImmediatePropagation();
  if (event.type === 'click' || event.type === 'mousedown') event.preventDefault();
  const isDisabled = event.target instanceof Element && event.target.closest(':disabled') !== null;
  // A disabled control gets no click.
  if (event.type === (isDisabled ? 'pointerup' : 'click')) pick(event);
}

function onMessage({ data }: MessageEvent<PickMessage>): void {
  if (data.pick !== current?.id) return;
  if (data.kind === 'show') current.restore?.();
  const piece = data.kind === 'show' && data.inPlace ? current.pieces[data.piece] : undefined;
  current.restore = data.kind === 'show' ? piece?.show(data.inPlace!) : undefined;
}

if (editor) {
  for (const type of ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click'] as const)
    addEventListener(type, onPointer, true);
  new BroadcastChannel(PICK_CHANNEL).addEventListener('message', onMessage);
}
