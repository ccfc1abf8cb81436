// Turns rows into units.
import type { Box, BoxSetting } from '../texts/boxes/box.js';
import { piecesOfText } from '../texts/boxes/codes.js';
import { countsOfCategories } from '../texts/boxes/counts.js';
import { boxesOfRow, earlierBoxesOf, hasOnlyDraft } from '../texts/boxes/rows.js';
import type { PackageTexts } from '../texts/file-store/package-texts.js';
import type { Row } from '../texts/row.js';
import { stampOf, stampOfMessage, stampOfSource, stampOfText, writeTicket } from './ticket.js';
import type { Unit } from './unit.js';

const MOST_COUNTS_SHOWN = 5;

export function unitsOf(row: Row, texts: PackageTexts): Unit[] {
  const setting = texts.settingOf(row);
  const { boxes, areBranches } = boxesOfRow(row, setting);
  const earlier = earlierBoxesOf(row, setting);
  const ofMessage = {
    project: stampOf('project', texts.consumer.name),
    origin: stampOf('origin', texts.package.name),
    layer: texts.isOverride ? 'o' : 't',
    locale: stampOf('locale', row.locale),
    message: stampOfMessage(row),
    source: stampOfSource(row),
  };
  return boxes.map((box) => {
    const { form, source, text } = box;
    const needsReview = row.state === 'stale' || row.state === 'broken' || hasOnlyDraft(row);
    const state = text === undefined ? 'new' : needsReview ? 'review' : 'done';
    const earlierSource = (earlier?.find((each) => each.form === form) ?? earlier?.at(-1))?.source;
    return {
      baseName: row.baseName,
      key: row.key,
      form,
      source: piecesOfText(source, setting.sourceSyntax, areBranches),
      target: piecesOfText(text ?? '', setting.syntax, areBranches),
      state,
      notes: [
        ...row.notes,
        ...noteOnForm(box, setting),
        ...(text === undefined ? [] : notesOnState(row, earlierSource)),
      ],
      earlierSource,
      ticket: writeTicket({
        ...ofMessage,
        form: stampOf('form', form),
        text: stampOfText(text),
        state: state === 'done' ? 'd' : 't',
      }),
    };
  });
}

function noteOnForm({ form, counts, source }: Box, { language }: BoxSetting): string[] {
  if (!form && /\{[^{},]+,\s*plural\s*,/.test(source))
    return [
      `Keep the braces and the words that choose a branch. Each plural needs the forms ${[...countsOfCategories(language, 'cardinal').keys()].join(', ')}.`,
    ];
  if (!counts?.length) return [];
  const more = counts.length > MOST_COUNTS_SHOWN ? ' and more' : '';
  return [`The plural form "${form}", for a count of ${counts.slice(0, MOST_COUNTS_SHOWN).join(', ')}${more}.`];
}

function notesOnState(row: Row, earlierSource: string | undefined): string[] {
  if (hasOnlyDraft(row)) return ['This translation is an unfinished draft.'];
  if (row.state === 'broken')
    return row.problems.flatMap(({ severity, message }) =>
      severity === 'error' ? `This translation is broken: ${message}` : [],
    );
  if (row.state !== 'stale') return [];
  return [
    `This translation is stale: ${earlierSource === undefined ? 'it was not made for this source text.' : `the source text has changed. It was: ${earlierSource}`}`,
  ];
}
