// Which of a pack's files get room for every key. A consumer's get none, since a translation platform makes that room, and
// would take an empty entry for a translation.
import type { Provision } from '../../node/packages/manifest.js';
import { isOverride } from '../../node/packages/text-rules.js';
import { groupBy } from '../../portable/base/values.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import { covers, serviceOf, toBundleName } from '../../portable/naming/base-names.js';
import type { BundleFile, Translation } from '../project/bundle-file.js';
import { lineageOf, localesOf } from '../project/locales.js';
import { newTranslation, type Workspace } from '../texts/workspace.js';

/** Those of a pack's translations that are meant to be full, and an empty one for each bundle that such a locale lacks. */
export function fullTranslations(workspace: Workspace, translations: Translation[]): Set<Translation> {
  const { inventory, sources } = workspace;
  const existing = groupBy(translations, ({ file }) => toBundleName(file.name, file.locale));
  const full = [...inventory.indexes].flatMap(([provision, index]) => {
    if (!provision) return [];
    const locales = fullLocales(provision, inventory.files);
    const provided = [...sources.values()].filter(({ name }) => covers(provision.service, serviceOf(name)));
    return provided.flatMap((source) =>
      locales.flatMap((locale) => {
        const name = toBundleName(source.name, locale);
        if (existing.has(name)) return existing.get(name)!.filter(({ file }) => file.index.provision === provision);
        const started = provision.with ? undefined : newTranslation(workspace, source, source.name, locale, index);
        if (started) existing.set(name, [started]);
        return started ?? [];
      }),
    );
  });
  return new Set(full);
}

/** The locales that a provision is a full translation into. An override is meant to be sparse, and so is `fr-CA` beside `fr`. */
function fullLocales(provision: Provision, files: BundleFile[]): Locale[] {
  const all = isOverride({ provision })
    ? []
    : (provision.locales ?? localesOf(files)).filter((locale) => !isRoot(locale));
  const refines = (locale: Locale): boolean =>
    lineageOf(locale).some((each) => `${locale}`.startsWith(`${each}-`) && all.some((other) => other.equals(each)));
  return all.filter((locale) => !refines(locale));
}
