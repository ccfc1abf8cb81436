import { path } from '../../node/disk/node.js';
import { exists, realPath } from '../../node/disk/files.js';
import { ResourceFolder } from '../../node/disk/resource-folder.js';
import type { WatchedPaths } from '../../node/disk/watcher.js';
import { PackageIndex } from '../../node/packages/package-index.js';
import { type Package, readPackage } from '../../node/packages/package.js';
import { usesService } from '../../node/packages/providers.js';
import { isOverride } from '../../node/packages/text-rules.js';
import { fingerprint } from '../../portable/base/fingerprint.js';
import { groupBy, once, remembered } from '../../portable/base/values.js';
import type { Entry } from '../../portable/formats/format.js';
import { json } from '../../portable/formats/json/format.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import { brandSuffixes } from '../../portable/locale/suffixes.js';
import { serviceOf, toBundleName } from '../../portable/naming/base-names.js';
import { Failure } from '../output/failure.js';
import { type BundleFile, isInSourceLanguage } from '../project/bundle-file.js';
import { entriesOf, isUntranslated, languageOf, requireReadable, withEntries } from '../project/contents.js';
import { localesOf } from '../project/locales.js';
import type { Project } from '../project/project.js';
import { sourceOf, type Sources } from '../project/source-text.js';
import { recordOf } from '../texts/records/record-of.js';
import { Survey } from '../texts/survey.js';
import { overridePackOf, STORE_PRIORITY } from './folder/manifest.js';

/** A product's text without a store's. All tenants share it, and a save leaves it as it is. */
export class Product {
  /** The bundles that packs may provide, the application's first. */
  readonly sources: Sources = new Map();
  readonly files: BundleFile[];
  readonly survey: Survey;
  /** Every package that was found, the store among them. */
  readonly found: Package[];
  /** It stands for the store, wherever that keeps its words. */
  readonly store: Package;
  readonly #byBundle: () => Map<string | undefined, BundleFile[]>;
  readonly #indexes = new Map<Package, PackageIndex>();

  /** @param storeFolder Set if the store is a pack, which the project may then have found. */
  constructor(
    readonly project: Project,
    storeFolder: string | undefined,
  ) {
    this.found = [...project.packages];
    if (storeFolder && exists(storeFolder)) project.without(realPath(storeFolder));
    for (const consumer of project.consumers)
      for (const [name, source] of project.sourceFiles(consumer))
        if (usesService(consumer, serviceOf(name)) && !this.sources.has(name)) this.sources.set(name, source);
    if (!this.sources.size) throw new Failure(whyEmpty(project));
    requireReadable(this.sources.values());

    const isOfProduct = (file: BundleFile): boolean => sourceOf(file.name, this.sources) !== undefined;
    this.files = [...new Set(project.consumers.flatMap((consumer) => project.filesFor(consumer)))].filter(isOfProduct);
    this.survey = new Survey(this, { recordOf: (pack) => (pack.builtIn ? undefined : recordOf(pack)) });
    this.#byBundle = once(() => groupBy(this.files, ({ name }) => sourceOf(name, this.sources)?.name));
    const manifest = overridePackOf('the editor', '', { provides: [{ service: '*', priority: STORE_PRIORITY }] });
    this.store = readPackage(path.join(project.application.directory, '(store)'), JSON.stringify(manifest));
  }

  get sourceLanguage(): Locale {
    return languageOf([...this.sources.values()][0]!);
  }

  /** The locales that it is translated into. An override adds none. */
  readonly translations = once((): Locale[] => {
    const isTranslation = (file: BundleFile): boolean =>
      this.sources.has(file.name) && !isRoot(file.locale) && !isInSourceLanguage(file) && !isOverride(file.index);
    const byLocale = groupBy(this.files.filter(isTranslation), ({ locale }) => String(locale));
    const inUse = [...byLocale.values()].flatMap((files) => files.find((file) => !isUntranslated(file)) ?? []);
    return localesOf(inUse).filter((locale) => !locale.equals(this.sourceLanguage));
  });

  /** It is the same in every process that has the same source text and the same packs. */
  readonly revision = once((): string => {
    const texts = Array.from(this.sources.values(), (source) =>
      entriesOf(source).map(({ key, value }) => [key, value]),
    );
    return fingerprint(JSON.stringify([texts, this.project.packs.map(({ name, version }) => [name, version])]), 10);
  });

  /** The files of one bundle, in every locale and branding. */
  filesOf(baseName: string): BundleFile[] {
    return this.#byBundle().get(baseName) ?? [];
  }

  /** The paths at which a change may alter it. */
  get paths(): WatchedPaths {
    const onDisk = [...this.sources.values(), ...this.files].filter(({ builtIn }) => !builtIn);
    return {
      files: [...this.project.packages, ...onDisk].map(({ file }) => file),
      folders: [...new Set(onDisk.map(({ index }) => index.folder))].flatMap((folder) => folder.folders()),
    };
  }

  /** Some texts of the store, as the file that a pack would have them in. */
  storeFile(source: BundleFile, branding: string, locale: Locale, entries: Pick<Entry, 'key' | 'value'>[]): BundleFile {
    const { consumer } = source.index;
    const { directory, manifest } = this.store;
    const index = remembered(
      this.#indexes,
      consumer,
      () =>
        new PackageIndex(
          { package: this.store, provision: manifest.provides[0], consumer },
          new ResourceFolder(directory, manifest.resources, true),
        ),
    );
    const name = source.name + brandSuffixes(branding)[0];
    const file = { index, file: path.join(directory, toBundleName(name, locale)), format: json, name, locale };
    return withEntries(
      file,
      entries.map(({ key, value }) => ({ key, value, line: 1 })),
    );
  }
}

function whyEmpty({ application, consumers }: Project): string {
  return consumers.some(({ manifest }) => manifest.uses.length)
    ? `The source text of ${application.name} was not found. If only its page has that, give the editor the option "build".`
    : `${application.name} takes no overrides, since its package.json has no "uses" under "localepack". If that is not the product, give the editor the option "application".`;
}
