// Finds the rows that have some words in their key, source or translation, or that could have put them on a screen.
import { BoundedMap } from '../../../portable/base/bounded-map.js';
import { remembered } from '../../../portable/base/values.js';
import { textsIn } from '../../../portable/bundle/rewritten.js';
import { tryParseText } from '../../../portable/message/syntax/messages.js';
import type { Syntax } from '../../../portable/message/syntax/syntax.js';
import { foldText } from '../../find/fold.js';
import { type Follow, type Sentence, sentencesOf } from '../../find/sentences.js';
import { TextIndex } from '../../find/text-index.js';
import { entriesOfWording, type Row, type Wording, wordingIn } from '../../texts/row.js';
import { idOfItem } from '../protocol.js';
import type { Sheet } from './sheet.js';
import { mapInSlices } from '../../output/slices.js';

interface Searchable {
  index: TextIndex;
  /** Each row's id, with its key and all its words folded into one text. */
  haystacks: { id: string; key: string; words: string }[];
}

const searchables = new WeakMap<Sheet, Promise<Searchable>>();
/** A save makes a new sheet, in which all texts but one are the same. */
const knownSentences = new BoundedMap<string, Sentence[]>(100_000);

/** The ids of the rows that fit, the best first. An empty query finds none, and only gets the index ready. */
export async function search(sheet: Sheet, query: string): Promise<string[]> {
  const { index, haystacks } = await remembered(searchables, sheet, () => searchableOf(sheet));
  const folded = foldText(query).trim();
  if (!folded) return [];
  const words = folded.split(' ');
  const withWords = haystacks.filter((each) => words.every((word) => each.words.includes(word)));
  const byKey = withWords.filter(({ key }) => key === folded);
  // A single word is found as it is, so only a sentence needs to be fitted to the texts with arguments.
  const mayBeFromScreen = words.length > 1 || !withWords.length;
  const matches = mayBeFromScreen ? index.find(query) : [];
  const sure = matches.filter(({ isSure }) => isSure);
  const whole = withWords.filter((each) => each.words.includes(`\n${folded}\n`));
  const ids = [
    ...[...byKey, ...whole].map(({ id }) => id),
    ...sure.filter(({ isWhole }) => isWhole).map(idOfItem),
    ...withWords.map(({ id }) => id),
    ...(sure.length || withWords.length ? sure : matches).map(idOfItem),
  ];
  return [...new Set(ids)];
}

const patternsOf = (row: Row, wording: Wording | undefined): string[] =>
  entriesOfWording(row.key, wording).flatMap(({ value }) => textsIn(value));

/** The sentences that one kind of wording of a row can give. */
export function sentencesOfRow(
  sheet: Sheet,
  row: Row,
  pick: (each: Row) => Wording | undefined,
  grammar: Syntax,
): Sentence[] {
  return patternsOf(row, pick(row)).flatMap((pattern) =>
    sentencesIn(pattern, grammar, followerOf(sheet, row, pick, grammar)),
  );
}

async function searchableOf(sheet: Sheet): Promise<Searchable> {
  const index = new TextIndex();
  const haystacks = await mapInSlices(sheet.rows, (row) => {
    const { syntax, sourceSyntax } = sheet.texts.settingOf(row);
    const read = sentencesOfRow.bind(undefined, sheet, row);
    const sentences = [
      ...read((each) => each.source, sourceSyntax),
      ...read(wordingIn, syntax),
      ...read((each) => each.beneath, sourceSyntax),
    ];
    const { baseName, key, locale } = row;
    index.add({ baseName, key, locale, text: undefined, package: undefined, file: undefined }, sentences);
    const spelt = sentences.map(({ literals, holes }) =>
      literals
        .map((literal, at) => literal + (holes[at]?.name ? foldText(sourceSyntax.placeholder(holes[at].name)) : ''))
        .join(''),
    );
    return { id: idOfItem(row), key: foldText(key), words: ['', foldText(key), ...spelt, ''].join('\n') };
  });
  return { index, haystacks };
}

function sentencesIn(pattern: string, syntax: Syntax, follow: Follow): Sentence[] {
  const make = (): Sentence[] =>
    sentencesOf(
      tryParseText(pattern, syntax) ?? [{ type: 'text', value: pattern, start: 0, end: pattern.length }],
      follow,
    );
  const hasLink = syntax.linkMark !== undefined && pattern.includes(syntax.linkMark);
  return hasLink ? make() : remembered(knownSentences, `${syntax.name} ${pattern}`, make);
}

/** Follows a link within a row's bundle, to the same kind of wording or else to the source. */
function followerOf(sheet: Sheet, { baseName }: Row, pick: (row: Row) => Wording | undefined, syntax: Syntax): Follow {
  const follow: Follow = (key) => {
    const target = sheet.rowAt({ baseName, key });
    const pattern = target && patternsOf(target, pick(target) ?? target.beneath ?? target.source).at(-1);
    const message = pattern === undefined ? undefined : tryParseText(pattern, syntax);
    return message && { message, follow };
  };
  return follow;
}
