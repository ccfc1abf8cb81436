import { readPackageText } from '../../node/disk/package-root.js';
import { type FieldPath, MANIFEST_FIELDS, PROVISION_FIELDS } from '../../node/packages/manifest.js';
import type { Package } from '../../node/packages/package.js';
import { findProviderModule } from '../../node/packages/providers.js';
import { lineOfPath } from '../../portable/formats/json/syntax.js';
import type { BundleFile } from '../project/bundle-file.js';
import { publishingNotes } from '../project/publishing.js';
import { whyUnused } from '../project/usage.js';
import { at, error, type Finding, type Problem, warning } from '../texts/check/problem.js';

/**
 * Finds the problems in a manifest that is well formed. If `consumers` is `undefined`, it does not check whether the
 * pack is used.
 */
export function checkManifest(pack: Package, consumers: Package[] | undefined): Problem[] {
  if (!pack.declared) return [];
  const text = readPackageText(pack.directory)!;
  const json = JSON.parse(text) as { localepack: { provides?: object[] } };
  const written = json.localepack;
  const problems: Problem[] = [];
  const report = (finding: Finding, ...field: FieldPath): number =>
    problems.push(at(finding, pack.file, lineOfPath(text, ['localepack', ...field])));
  const reportUnknown = (object: object, known: string[], ...field: FieldPath): void => {
    for (const name of Object.keys(object).filter((each) => !known.includes(each))) {
      report(warning('UNKNOWN_FIELD', `"${name}" is ignored; the fields are ${known.join(', ')}`), ...field, name);
    }
  };

  reportUnknown(written, MANIFEST_FIELDS);
  pack.manifest.provides.forEach((provision, index) => {
    reportUnknown(written.provides![index]!, PROVISION_FIELDS, 'provides', index);
    if (provision.with && !findProviderModule(pack, provision.with)) {
      report(
        error('INVALID_MANIFEST', `The provider module ${provision.with} does not exist`),
        'provides',
        index,
        'with',
      );
    }
    const reason = consumers && whyUnused(provision, consumers);
    if (reason) report(warning('UNUSED_PACK', reason), 'provides', index, 'service');
  });
  return problems;
}

/** Warns if npm would leave some of a package's bundles out of its tarball. */
export async function checkPublishing(pack: Package, files: BundleFile[]): Promise<Problem[]> {
  const notes = pack.declared
    ? await publishingNotes(
        pack,
        files.map(({ file }) => file),
      )
    : [];
  return notes.map((note) =>
    at(warning('UNPUBLISHED_TEXT', note), pack.file, lineOfPath(readPackageText(pack.directory)!, ['files'])),
  );
}
