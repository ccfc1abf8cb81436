// Answers each call of the page. A call reads its input, asks one function, and returns plain data.
import { type Locale, tryParseLocale } from '../../../portable/locale/locale.js';
import { mistakeIn } from '../../project/locales.js';
import type { Row } from '../../texts/row.js';
import type { Downloads, Language, Output, Project, Reads, Uploads, Writes } from '../protocol.js';
import { exported, FILE_KINDS, imported } from './files.js';
import { historyOf, undo, versionsOf } from './history.js';
import type { Fields } from './input.js';
import { languagesNamed, languageView } from './languages.js';
import { everywhere, liveOf, liveTextsOf, setTerm, termEffect } from './live.js';
import { OpenText } from './open-text.js';
import { ownWords } from './own-words.js';
import { inPlace, pick } from './pick.js';
import { previewsOf } from './previews.js';
import { compose } from './review.js';
import { revert, save } from './save.js';
import { search } from './search.js';
import type { Sheet } from './sheet.js';
import type { Snapshot } from './snapshot.js';
import { inOtherLanguage, suggestionsFor } from './surroundings.js';
import { type Download, Rejection, type Workbench } from './workbench.js';

type Handlers<Calls> = {
  [Name in keyof Calls]: (workbench: Workbench, fields: Fields) => Promise<Output<Calls[Name]>>;
};

const MOST_TAGS = 10;
const MOST_PIECES = 12;

function localeIn(snapshot: Snapshot, tag: string): Locale {
  const locale = snapshot.localeFor(tag);
  if (typeof locale === 'string') throw new Rejection(404, locale);
  return locale;
}

async function sheetFor(
  workbench: Workbench,
  fields: Fields,
  mayBeOld = false,
): Promise<{ snapshot: Snapshot; sheet: Sheet }> {
  const snapshot = await workbench.read(mayBeOld);
  return { snapshot, sheet: snapshot.sheetOf(localeIn(snapshot, fields.text('locale'))) };
}

async function rowFor(
  workbench: Workbench,
  fields: Fields,
  mayBeOld = false,
): Promise<{ snapshot: Snapshot; sheet: Sheet; row: Row }> {
  const found = await sheetFor(workbench, fields, mayBeOld);
  const row = found.sheet.rowAt(fields.place());
  if (!row) throw new Rejection(404, `${found.sheet.texts.consumer.name} no longer has this text.`);
  return { ...found, row };
}

async function openTextFor(workbench: Workbench, fields: Fields, mayBeOld = false): Promise<OpenText> {
  const { row, sheet } = await rowFor(workbench, fields, mayBeOld);
  return new OpenText(row, sheet.texts, fields.flag('asPattern'));
}

const viewIn = ({ texts }: Snapshot, locale: Locale): Language => languageView(locale, texts.languageOf(locale));

async function describe(workbench: Workbench, readers: string[]): Promise<Omit<Project, 'id' | 'words'>> {
  const unstarted = workbench.unstarted?.();
  if (unstarted) {
    const { product, sourceLanguage, locales } = unstarted;
    const knownLanguages = locales.map((each) => languageView(each));
    return { product, kind: 'new', sourceLanguage: languageView(sourceLanguage), languages: [], knownLanguages };
  }
  const snapshot = await workbench.read();
  const { texts } = snapshot;
  return {
    product: texts.consumer.name,
    kind: texts.isOverride ? 'override' : texts.package === texts.consumer ? 'product' : 'pack',
    sourceLanguage: languageView(texts.sourceLanguage),
    languages: texts.locales.map((each) => viewIn(snapshot, each)),
    knownLanguages: texts.knownLocales.map((each) => viewIn(snapshot, each)),
    live: liveOf(workbench, snapshot, readers),
  };
}

export const READS: Handlers<Reads> = {
  async project(workbench, fields) {
    const readers = fields.text('readers').split(',').slice(0, MOST_TAGS);
    return {
      id: workbench.id,
      ...(await describe(workbench, readers)),
      words: await ownWords(workbench.application, readers),
    };
  },
  revision: async (workbench) => (workbench.unstarted?.() ? '' : (await workbench.read()).revision),
  languages: async (_, fields) => languagesNamed(fields.text('q')),
  async progress(workbench, fields) {
    const snapshot = await workbench.read();
    return snapshot.glanceAt(localeIn(snapshot, fields.text('locale')), (sheet) => sheet.progress());
  },
  async list(workbench, fields) {
    const { snapshot, sheet } = await sheetFor(workbench, fields);
    const language = viewIn(snapshot, sheet.locale);
    return { revision: snapshot.revision, language, items: sheet.items() };
  },
  search: async (workbench, fields) => search((await sheetFor(workbench, fields, true)).sheet, fields.text('q')),
  text: async (workbench, fields) => (await openTextFor(workbench, fields)).detail(),
  async surroundings(workbench, fields) {
    const { snapshot, sheet, row } = await rowFor(workbench, fields, true);
    const tag = fields.optional('other');
    const other = tag ? inOtherLanguage(row, snapshot.sheetOf(localeIn(snapshot, tag))) : [];
    return { suggestions: await suggestionsFor(row, sheet), other };
  },
  async versions(workbench, fields) {
    const { row, sheet } = await rowFor(workbench, fields);
    return versionsOf(workbench, row, sheet);
  },
  history: async (workbench, fields) => historyOf(workbench, (await sheetFor(workbench, fields)).sheet),
  async everywhere(workbench, fields) {
    const { snapshot, row } = await rowFor(workbench, fields);
    return everywhere(row, liveTextsOf(snapshot));
  },
  terms: async (workbench) =>
    liveTextsOf(await workbench.read()).terms.map(({ term, replacement, locale }) => ({ term, replacement, locale })),
  async termEffect(workbench, fields) {
    const term = { term: fields.text('term'), replacement: fields.text('replacement'), locale: fields.text('locale') };
    return termEffect(term, liveTextsOf(await workbench.read()));
  },
};

export const WRITES: Handlers<Writes> = {
  async review(workbench, fields) {
    const open = await openTextFor(workbench, fields, true);
    const { faults, patterns, wording } = compose(open, fields.typing().texts);
    const values = faults.some(({ severity }) => severity === 'error') ? undefined : fields.values();
    return { faults, previews: previewsOf(open, patterns), inPlace: values && inPlace(open, wording, values) };
  },
  save: async (workbench, fields) =>
    save(workbench, await openTextFor(workbench, fields), fields.typing().texts, fields.basis()),
  revert: async (workbench, fields) => revert(workbench, await openTextFor(workbench, fields), fields.basis()),
  setTerm: (workbench, fields) =>
    setTerm(workbench, {
      term: fields.text('term'),
      locale: fields.text('locale'),
      replacement: fields.optional('replacement'),
      expected: fields.optional('expected'),
    }),
  pick: async (workbench, fields) =>
    pick(await workbench.read(), fields.texts('texts', MOST_PIECES), fields.texts('locales', MOST_TAGS)),
  undo: (workbench, fields) => undo(workbench, fields.text('batch')),
  async addLanguage(workbench, fields) {
    const tag = fields.text('locale');
    const asked = tryParseLocale(tag);
    const unstarted = workbench.unstarted?.();
    if (unstarted && (!asked?.language || mistakeIn(asked))) throw new Rejection(404, `There is no language "${tag}".`);
    unstarted?.start(asked!);
    const snapshot = await workbench.read();
    return viewIn(snapshot, localeIn(snapshot, tag));
  },
};

export const DOWNLOADS: Record<keyof Downloads, (workbench: Workbench, fields: Fields) => Promise<Download>> = {
  async export(workbench, fields) {
    const { snapshot, sheet } = await sheetFor(workbench, fields);
    return exported(snapshot, sheet.locale, fields.oneOf('format', FILE_KINDS), fields.flag('todo'));
  },
  pack: async (workbench, fields) => workbench.pack(localeIn(await workbench.read(), fields.text('locale'))),
};

export const UPLOADS: {
  [Name in keyof Uploads]: (workbench: Workbench, fields: Fields, bytes: Uint8Array) => Promise<Output<Uploads[Name]>>;
} = {
  import: (workbench, fields, bytes) => imported(workbench, { file: fields.text('name'), bytes }, fields.flag('force')),
};
