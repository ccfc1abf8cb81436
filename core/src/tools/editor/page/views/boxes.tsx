// The boxes of a translation, each with its faults and its preview, and the codes to insert into them.
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { BoxView, Detail, Fault, Piece } from '../../protocol.js';
import { isAboutEmptyBox, wordsOfFault } from '../faults.js';
import { codePositionOf, KEY_NAMES } from '../keys.js';
import { type, typingOf } from '../model/editing.js';
import { type Opened, state } from '../model/state.js';
import { nameOf, say } from '../words.js';
import { inLanguage, labelOf, Pieces } from './parts.js';

const textOf = (pieces: Piece[]): string => pieces.map(({ text }) => text).join('');

function insertInto(box: HTMLTextAreaElement, code: string): void {
  box.focus();
  // Only this old command keeps the insertion among the steps that Ctrl+Z takes back.
  if (document.execCommand('insertText', false, code)) return;
  box.setRangeText(code, box.selectionStart, box.selectionEnd, 'end');
  box.dispatchEvent(new Event('input'));
}

interface Props {
  opened: Opened;
  detail: Detail;
  /** The box whose source is the heading. */
  general: BoxView | undefined;
}

export function Boxes({ opened, detail, general }: Props): VNode {
  const group = useRef<HTMLDivElement>(null);
  const lastUsed = useRef<HTMLTextAreaElement | null>(null);
  const { texts } = typingOf(detail);
  const faults = opened.review?.faults ?? [];
  const insert = (code: string): void =>
    insertInto(lastUsed.current?.isConnected ? lastUsed.current : group.current!.querySelector('textarea')!, code);
  function onKeyDown(event: KeyboardEvent): void {
    const code = detail.codes[codePositionOf(event) ?? -1];
    if (code === undefined) return;
    event.preventDefault();
    insert(code);
  }
  const next = detail.boxes.find(({ form }) => !texts[form]);
  return (
    <div ref={group} class="boxes" onKeyDown={onKeyDown}>
      {detail.boxes.some(({ isPattern }) => isPattern) && <p class="hint">{say('text.patternHint')}</p>}
      {detail.chooser && <p class="hint">{say('text.chooserHint', { chooser: detail.chooser })}</p>}
      {detail.boxes.map((box, position) => (
        <Box
          key={box.form}
          {...{ box, position, opened }}
          text={texts[box.form] ?? ''}
          isNext={box === next}
          showsSource={!general || textOf(box.source) !== textOf(general.source)}
          onFocus={(element) => (lastUsed.current = element)}
        />
      ))}
      <Faults faults={faults.filter(({ form }) => form === undefined)} />
      {detail.codes.length > 0 && !detail.isLocked && <Codes codes={detail.codes} insert={insert} />}
    </div>
  );
}

interface BoxProps {
  box: BoxView;
  position: number;
  opened: Opened;
  text: string;
  /** It is the first that is still empty. */
  isNext: boolean;
  showsSource: boolean;
  onFocus(element: HTMLTextAreaElement): void;
}

function Box({ box, position, opened, text, isNext, showsSource, onFocus }: BoxProps): VNode {
  const { language } = state.list!;
  const element = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    const area = element.current!;
    if (CSS.supports('field-sizing', 'content')) return;
    area.style.height = 'auto';
    area.style.height = `${area.scrollHeight + area.offsetHeight - area.clientHeight}px`;
  }, [text, state.showsText]);

  const isDue = (fault: Fault): boolean => !isAboutEmptyBox(fault) || (!text && opened.refusal !== undefined);
  const faults = opened.review?.faults.filter(({ form }) => form === box.form) ?? [];
  const hasError = faults.some((fault) => fault.severity === 'error' && isDue(fault));
  // Among letters that run from right to left, only the preview can show a tag's brackets the right way round.
  const tellsMore = (pieces: Piece[]): boolean =>
    textOf(pieces) !== text || (language.direction === 'rtl' && pieces.length > 1);
  const previews =
    opened.review?.previews.filter(({ form, pieces }) => text && !hasError && form === box.form && tellsMore(pieces)) ??
    [];
  const id = `box-${position}`;
  return (
    <div class={box.form ? 'box labelled' : 'box'}>
      {box.form && (
        <label for={id}>
          <bdi>{labelOf(box)}</bdi> {box.isOptional && <small>{say('text.optional')}</small>}
        </label>
      )}
      <div>
        {showsSource && (
          <p class="own-source" {...inLanguage(state.project!.sourceLanguage)}>
            <Pieces pieces={box.source} />
          </p>
        )}
        <textarea
          ref={element}
          id={id}
          class={box.isPattern ? 'pattern' : undefined}
          {...inLanguage(language)}
          rows={1}
          spellcheck
          readOnly={opened.detail?.isLocked}
          autocomplete="off"
          aria-label={say(box.form ? 'text.boxFor' : 'text.box', { language: nameOf(language), case: labelOf(box) })}
          aria-invalid={hasError}
          aria-describedby={`${id}-faults`}
          data-is-next={isNext || undefined}
          value={text}
          onInput={(event) => type({ [box.form]: event.currentTarget.value })}
          onFocus={(event) => onFocus(event.currentTarget)}
        />
        <Faults
          id={`${id}-faults`}
          faults={faults.filter((fault) => !text || !isAboutEmptyBox(fault))}
          isQuiet={(fault) => !isDue(fault)}
        />
        {previews.map(({ pieces, values }) => (
          <p class="preview">
            <small dir={values ? 'ltr' : undefined}>{values ?? say('text.preview')}</small>{' '}
            <span {...inLanguage(language)}>
              <Pieces pieces={pieces} kind="example" />
            </span>
          </p>
        ))}
      </div>
    </div>
  );
}

const Faults = ({
  id,
  faults,
  isQuiet,
}: {
  id?: string;
  faults: Fault[];
  isQuiet?: (fault: Fault) => boolean;
}): VNode => (
  <div id={id} aria-live="polite">
    {faults.map((fault) =>
      isQuiet?.(fault) ? (
        <p class="fault waiting">{wordsOfFault(fault)}</p>
      ) : (
        <p class={`fault ${fault.severity}`} role={fault.severity === 'error' ? 'alert' : undefined}>
          <span class="unseen">{say(`fault.${fault.severity}`)} </span>
          {wordsOfFault(fault)}
        </p>
      ),
    )}
  </div>
);

const KEYED_CODES = 9;

const Codes = ({ codes, insert }: { codes: string[]; insert(code: string): void }): VNode => (
  <div class="codes" role="group" aria-label={say('text.insert')}>
    <small aria-hidden="true">{say('text.insert')}</small>
    {codes.map((code, position) => (
      // A click must not take the cursor out of its box.
      <button onMouseDown={(event) => event.preventDefault()} onClick={() => insert(code)}>
        <bdi dir="ltr">{code}</bdi>
        {code === '#' && <span>{say('text.theNumber')}</span>}
        {position < KEYED_CODES && <kbd>{`${KEY_NAMES.insert} ${position + 1}`}</kbd>}
      </button>
    ))}
  </div>
);
