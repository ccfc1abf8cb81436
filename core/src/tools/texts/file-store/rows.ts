import type { Package } from '../../../node/packages/package.js';
import { isOverride } from '../../../node/packages/text-rules.js';
import { groupBy } from '../../../portable/base/values.js';
import { tableOf } from '../../../portable/formats/format.js';
import { isRoot, type Locale } from '../../../portable/locale/locale.js';
import { brandSuffixes } from '../../../portable/locale/suffixes.js';
import type { BundleFile } from '../../project/bundle-file.js';
import { draftsIn, languageOf } from '../../project/contents.js';
import { lineageOf } from '../../project/locales.js';
import { Layering, termSetsIn } from '../beneath.js';
import { standingsAt } from '../coverage.js';
import { idOfPlace } from '../file-links.js';
import { Originals } from '../originals.js';
import { type Row, toTextProblem, withWording, type Wording, wordingIn, wordingOf } from '../row.js';
import type { Survey } from '../survey.js';
import type { Workspace } from '../workspace.js';

export const isOverridePack = ({ manifest }: Package): boolean =>
  manifest.provides.some((provision) => !provision.terms && isOverride({ provision }));

export type Beneath = (message: string) => Wording | undefined;

/**
 * The rows of a package's translations for one locale and branding.
 * @param given What lies beneath each bundle, if the caller knows. That then has the texts of the locale's parents too.
 */
export function rowsOf(
  workspace: Workspace,
  survey: Survey,
  locale: Locale,
  branding: string | undefined,
  given?: (source: BundleFile) => Beneath,
): Row[] {
  const brand = brandSuffixes(branding)[0]!;
  const byName = groupBy(
    workspace.translations.map(({ file }) => file),
    ({ name }) => name,
  );
  const overrides = isOverridePack(workspace.package) || brand !== '';

  return [...workspace.sources].flatMap(([baseName, source]) => {
    const originals = Originals.of(source);
    const files = byName.get(baseName + brand) ?? [];
    const own = files.filter((file) => file.locale.equals(locale));
    const standings = standingsAt(given ? [locale] : lineageOf(locale), files, survey, originals.messages.size);
    const drafts = tableOf(own.flatMap(draftsIn));
    const beneath = given?.(source) ?? (overrides ? beneathOf(workspace, survey, source, locale, branding) : undefined);
    // British English needs only what differs from the source.
    const isSourceLanguage = !overrides && locale.language === languageOf(source).language;
    const others = own.flatMap((file) => survey.standingsIn(file)).filter(({ key }) => !originals.messages.has(key));

    return [...originals.messages, ...others.map(({ key }) => key)].map((key, position): Row => {
      const standing =
        position < originals.messages.size ? standings[position] : others[position - originals.messages.size];
      const { entries = [], file, state = 'missing' } = standing ?? {};
      const inSource = originals.messages.has(key) ? originals.entriesOf(key) : [originals.entryFor(key) ?? []].flat();
      return {
        baseName,
        key,
        locale: String(locale),
        branding,
        source: wordingOf(key, inSource),
        notes: [...new Set(inSource.flatMap(({ notes = [] }) => notes))],
        ...wordingOf(key, entries),
        state: state === 'missing' && isSourceLanguage ? 'current' : state,
        problems: entries.flatMap((entry) => survey.findingsIn(file!).get(entry) ?? []).map(toTextProblem),
        package: workspace.package.name,
        file: file?.file,
        inheritedFrom: file && !own.includes(file) ? String(file.locale) : undefined,
        draft: drafts.get(key),
        madeFrom: standing?.state === 'stale' ? wordingOf(key, survey.earlierSourceOf(standing) ?? []) : undefined,
        beneath: beneath && (beneath(key) ?? wordingOf(key, inSource)),
      };
    });
  });
}

/** A pack's rows, in which each that has no text takes the one that another package has in the same language. */
export function withSupplied(rows: Row[], workspace: Workspace, survey: Survey, locale: Locale): Row[] {
  const byName = groupBy(
    survey.files.filter(({ index }) => index.package !== workspace.package && !isOverride(index)),
    ({ name }) => name,
  );
  const supplied = new Map(
    [...workspace.sources].flatMap(([baseName, source]) =>
      standingsAt(lineageOf(locale), byName.get(baseName) ?? [], survey, Originals.of(source).messages.size).flatMap(
        (standing) => (standing ? [[idOfPlace({ baseName, key: standing.key }), standing] as const] : []),
      ),
    ),
  );
  return rows.map((row) => {
    const { entries = [], state, file } = (!wordingIn(row) && supplied.get(idOfPlace(row))) || {};
    const wording = wordingOf(row.key, entries);
    if (state === 'stale') return { ...row, draft: row.draft ?? wording?.text };
    if (!file || state !== 'current') return row;
    return {
      ...withWording(row, wording),
      state,
      package: file.index.package.name,
      inheritedFrom: String(file.locale),
    };
  });
}

/** What readers get of each message without a pack's own files, or without a branding's. */
function beneathOf(
  workspace: Workspace,
  survey: Survey,
  source: BundleFile,
  locale: Locale,
  branding: string | undefined,
): Beneath {
  const { project, package: pack } = workspace;
  const { application } = project;
  const isOwn = ({ index, name }: BundleFile): boolean =>
    index.package === pack && name === source.name + brandSuffixes(branding)[0];
  const layering = new Layering({
    ...{ source, branding, application },
    locale: isRoot(locale) ? languageOf(source) : locale,
    files: survey.files.filter((file) => !isOwn(file)),
    terms: termSetsIn(project.packs, application, source.name, branding),
    surveyOf: () => survey,
  });
  return (message) => {
    const serving = layering.find(message);
    return serving && layering.wordingOf(message, serving);
  };
}
