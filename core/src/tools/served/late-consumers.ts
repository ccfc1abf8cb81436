// A plugin that is installed after the build may have text of its own, which the page needs too.
import type { Snapshot } from '../../node/loader/snapshot.js';
import { CONTROL_SERVICE } from '../../node/packages/control.js';
import { ownerOfOwnFiles, type PackageIndex } from '../../node/packages/package-index.js';
import { usesService } from '../../node/packages/providers.js';
import type { Warnings } from '../../node/packages/warnings.js';
import { located } from '../../portable/base/errors.js';
import { Locale } from '../../portable/locale/locale.js';
import { serviceOf, withoutBrandings } from '../../portable/naming/base-names.js';
import { notCompilable } from '../compile/layer-code.js';

/**
 * Takes in the consumers in `LOCALEPACK_PATH` and `plugins` that the build lacks, and gives their base names. A
 * dependency of the server is not among them, since its text may be none of the page's business.
 */
export function adoptLateConsumers(snapshot: Snapshot, warnings: Warnings): string[] {
  const builtIn = snapshot.builtIn!;
  const { plugged, application } = snapshot.installation;
  const plugins = builtIn.lateConsumers.filter((pack) => plugged.has(pack.directory) && pack !== application);
  return plugins.flatMap((plugin) =>
    namesOrNone(snapshot.index(ownerOfOwnFiles(plugin)), warnings).filter((baseName) => {
      const owner = builtIn.adopt(plugin, baseName);
      if (owner !== plugin)
        warnings.warn(
          notCompilable(`Its bundle ${baseName} is left out, because ${owner.name} has one of that name`, plugin.name),
        );
      return owner === plugin;
    }),
  );
}

function namesOrNone(index: PackageIndex, warnings: Warnings): string[] {
  try {
    return bundleNamesIn(index);
  } catch (error) {
    warnings.warn(located(error, 'UNREADABLE_FILE', { package: index.package.name }));
    return [];
  }
}

/** The names that have a source text, without brandings and without data files that merely share the folder. */
function bundleNamesIn(index: PackageIndex): string[] {
  const { uses, brandings, rootLocale } = index.package.manifest;
  const has = (baseName: string, locale: Locale): boolean => Boolean(index.find({ baseName, brand: '', locale }));
  const names = index
    .likelyBaseNames()
    .filter((name) => serviceOf(name) !== CONTROL_SERVICE && (has(name, Locale.ROOT) || has(name, rootLocale)));
  return names.filter((name) => {
    if (uses.includes(serviceOf(name))) return true;
    const family = withoutBrandings(name).find((each) => each !== name && names.includes(each));
    const suffix = family && name.slice(family.length + 1);
    if (suffix && (!brandings || brandings.includes('*') || brandings.includes(suffix))) return false;
    const isUsed = !uses.length || usesService(index.package, serviceOf(name));
    return isUsed || index.possibleLocales().some((locale) => locale.language && has(name, locale));
  });
}
