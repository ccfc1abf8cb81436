// The small pieces that several views use.
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { BoxView, Language, Piece, Progress } from '../../protocol.js';
import { messageOf } from '../model/server.js';
import { numberText, say } from '../words.js';

/** The attributes of an element whose text is in a language. */
export const inLanguage = ({ tag, direction }: Language): { lang: string; dir: 'ltr' | 'rtl' } => ({
  lang: tag,
  dir: direction,
});

export const Pieces = ({ pieces, kind = 'code' }: { pieces: Piece[]; kind?: 'code' | 'example' }): VNode => (
  <>
    {pieces.map(({ text, isCode }) =>
      isCode ? (
        <bdi class={kind} dir={text.startsWith('<') ? 'ltr' : undefined}>
          {text}
        </bdi>
      ) : (
        text
      ),
    )}
  </>
);

export const Empty = ({ title, children }: { title?: string; children: ComponentChildren }): VNode => (
  <div class="empty">
    {title && <h2>{title}</h2>}
    {children}
  </div>
);

export const Loading = (): VNode => (
  <p class="empty loading" role="status">
    {say('loading')}
  </p>
);

export const Failure = ({ message }: { message: string }): VNode => (
  <p class="fault error" role="alert">
    {message}
  </p>
);

export function ProgressBar({ progress: { total, current, wordsLeft } }: { progress: Progress }): VNode {
  // It is rounded down, so that only a whole translation is 100%.
  const percent = total ? Math.floor((current / total) * 100) / 100 : 1;
  return (
    <span class="progress">
      <span class="bar" aria-hidden="true">
        <span style={{ width: `${percent * 100}%` }} />
      </span>
      <span>{current === total ? say('header.done') : say('header.progress', { percent, words: wordsLeft })}</span>
    </span>
  );
}

const COUNTS_SHOWN = 3;

/** What a box is for: some example numbers, a case of a select, or a place in a list. */
export function labelOf({
  form,
  counts,
  isForAllAbove,
  isNeverChosen,
}: Pick<BoxView, 'form'> & Partial<BoxView>): string {
  if (isNeverChosen) return say('text.neverShown');
  if (isForAllAbove && counts![0]) return say('text.orMore', { count: counts![0] });
  if (counts?.length)
    return counts.slice(0, COUNTS_SHOWN).map(numberText).join(', ') + (counts.length > COUNTS_SHOWN ? '…' : '');
  if (/^\d+$/.test(form)) return say('text.item', { number: Number(form) + 1 });
  return form === 'other' ? say('text.other') : form;
}

export type Answer<Value> = { value?: Value | undefined; failure?: string | undefined };

/** Asks the server whenever one of `inputs` changes. The last answer stays until the next one is there. */
export function useAnswer<Value>(ask: () => Promise<Value>, inputs: unknown[]): Answer<Value> {
  const [answer, setAnswer] = useState<Answer<Value>>({});
  useEffect(() => {
    let isWanted = true;
    ask().then(
      (value) => isWanted && setAnswer({ value }),
      (error: unknown) => isWanted && setAnswer({ failure: messageOf(error) }),
    );
    return () => void (isWanted = false);
  }, inputs);
  return answer;
}
