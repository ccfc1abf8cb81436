// A pack is released apart from its consumer, so "Delete file" can become "Delete all files" under it.
import { path } from '../../node/disk/node.js';
import type { Ground } from '../../node/packages/grounds.js';
import { meaningOf } from '../../node/packages/meaning.js';
import type { Package } from '../../node/packages/package.js';
import { isOverride, skipsStaleTexts } from '../../node/packages/text-rules.js';
import type { LocalepackError } from '../../portable/base/errors.js';
import type { Entry } from '../../portable/formats/format.js';
import { simpleNameOf } from '../../portable/naming/base-names.js';
import { shown } from '../output/wording.js';
import type { BundleFile } from '../project/bundle-file.js';
import { languageOf } from '../project/contents.js';
import { at, type Finding, fromError, type Problem, warning } from '../texts/check/problem.js';
import { PackRecord } from '../texts/records/pack-record.js';
import type { Provenance } from '../texts/records/provenance.js';
import { recordOf } from '../texts/records/record-of.js';
import type { Survey } from '../texts/survey.js';

/** The record of each package, and a problem for each that cannot be read. */
export function readRecords(packages: Package[]): { records: Map<Package, Provenance>; problems: Problem[] } {
  const records = new Map<Package, Provenance>();
  const problems: Problem[] = [];
  for (const pack of packages) {
    try {
      records.set(pack, recordOf(pack));
    } catch (thrown) {
      problems.push(fromError(thrown as LocalepackError));
    }
  }
  return { records, problems };
}

/** Reports a file's stale texts, and those of an override that would not be noticed if they went stale. */
export function checkStaleness(file: BundleFile, survey: Survey, record: Provenance | undefined): Problem[] {
  const source = survey.sourceOf(file);
  if (!record || !source) return [];
  const stale = Array.from(survey.staleIn(file), ([entry, ground]) =>
    at(staleFinding(file, entry, ground, survey, record), file.file, entry.line, entry.key),
  );
  const mayBeUnrecorded = isOverride(file.index) && !isInstalled(file) && record instanceof PackRecord;
  const [first, ...others] = mayBeUnrecorded ? record.unrecordedIn({ file, source }) : [];
  if (!first) return stale;
  const which = others.length ? `this key and ${others.length} more` : 'this key';
  const message = `The source text of ${which} is not recorded, so a change of it would go unnoticed. Run: ${syncCommand(file)}`;
  return [...stale, at(warning('UNRECORDED_SOURCE', message), file.file, first.line, first.key)];
}

/** A pack from a registry is somebody else's, and an edit of it would be lost at the next install. */
const isInstalled = ({ index }: BundleFile): boolean =>
  index.package.directory.split(path.sep).includes('node_modules');

function syncCommand({ index }: BundleFile): string {
  const folder = shown(index.package.directory);
  return folder === '.' ? 'localepack sync' : `localepack sync ${folder}`;
}

/** The arguments that accept one text. A consumer has many languages, and perhaps the same key in several bundles. */
function acceptingOnly(file: BundleFile, key: string, survey: Survey): string {
  const written = /^[\w.-]+$/.test(key) ? key : '<key>';
  if (file.index.provision) return written;
  const bundle = survey.sources.size > 1 ? `${simpleNameOf(survey.sourceOf(file)!.name)}:` : '';
  return `${bundle}${written} --locale ${languageOf(file)}`;
}

function staleFinding(
  file: BundleFile,
  entry: Entry,
  ground: Ground<Entry>,
  survey: Survey,
  record: Provenance,
): Finding {
  const { tag, source } = ground;
  const what = tag?.startsWith('link') ? 'A text that the source links to' : 'The source text';
  const now = JSON.stringify(tag === undefined ? source : [source].flat().slice(1).join(''));
  const published = record instanceof PackRecord ? record.publishedFor(file, ground) : undefined;
  const isKnownToPrograms = published !== undefined && published !== meaningOf(source);
  const skipped = isKnownToPrograms
    ? ', so users do not get this translation'
    : `. Users still get this translation until you run ${syncCommand(file)}`;
  const effect = entry.isHeldBack
    ? ', so users do not get this translation while it is marked as fuzzy'
    : skipsStaleTexts(file.index)
      ? skipped
      : '';
  const advice = isInstalled(file)
    ? `Install a release of ${file.index.package.name} that was made for it`
    : `If the translation is right for that, say so with: ${syncCommand(file)} --accept ${acceptingOnly(file, entry.key, survey)}`;
  return warning('STALE_TRANSLATION', `${what} has changed, to ${now}${effect}. ${advice}`);
}
