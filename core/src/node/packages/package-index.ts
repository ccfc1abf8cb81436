import { script } from '../../portable/formats/module/format.js';
import { FORMAT_NAMES, formatNamed, formatOfFile, isTemplateFile } from '../../portable/formats/table.js';
import { isRoot, Locale } from '../../portable/locale/locale.js';
import { candidateLocales } from '../../portable/locale/search-order.js';
import {
  baseNamesOf,
  type BundleName,
  dottedStem,
  isBaseName,
  leafOf,
  qualifiedName,
  soleName,
  withoutBrandings,
} from '../../portable/naming/base-names.js';
import type { SplitName } from '../../portable/naming/bundle-names.js';
import { Layout } from '../../portable/naming/layout.js';
import { readNames } from '../../portable/naming/read-paths.js';
import { templateFor } from '../../portable/naming/templates.js';
import { path } from '../disk/node.js';
import type { FoundFile, ResourceFolder } from '../disk/resource-folder.js';
import type { Control } from '../spi/control.js';
import { checkFormats, type Reading, type Resource, toResource } from '../spi/resource.js';
import type { Provision } from './manifest.js';
import type { Package } from './package.js';
import { isOwnText, type Owner, valueFieldOf } from './text-rules.js';

/** The layout of a provision's files, or of the package's own. The root is always in the consumer's language. */
export const layoutOf = ({ package: pack, provision, consumer }: Owner): Layout =>
  new Layout(provision?.bundleName ?? pack.manifest.bundleName, consumer.manifest.rootLocale, provision?.locales);

export const ownerOfOwnFiles = (consumer: Package): Owner => ({ package: consumer, consumer });

/** Which file holds which bundle, for a consumer's own files or one provision. The loader and the tools both ask it. */
export class PackageIndex implements Owner {
  readonly package: Package;
  readonly provision: Provision | undefined;
  readonly consumer: Package;
  readonly layout: Layout;
  readonly #control: Control;
  readonly #formats: readonly string[];
  #reading?: Reading;

  /** @param formats The names of the formats, in the order that they are tried. */
  constructor(
    owner: Owner,
    readonly folder: ResourceFolder,
    control: Control = {},
    formats: readonly string[] = FORMAT_NAMES,
  ) {
    if (formats !== FORMAT_NAMES && !control.newBundle) checkFormats(formats);
    const { package: pack, provision, consumer } = owner;
    this.package = pack;
    this.provision = provision;
    this.consumer = consumer;
    this.layout = layoutOf(owner);
    this.#control = control;
    this.#formats = formats;
  }

  /** How the files are read. Most packs are for other locales than a lookup's, so it is worked out on first use. */
  get reading(): Reading {
    if (this.#reading) return this.#reading;
    const { package: pack, provision } = this;
    const [control, formats] = [this.#control, this.#formats];
    // A data-only pack never runs code.
    const allowed = formats.map(formatNamed).filter((format) => !provision || format !== script);
    return (this.#reading = {
      extensions: allowed.flatMap(({ extensions }) => extensions),
      encoding: pack.manifest.encoding,
      rootLocale: this.layout.spellsLocale ? this.layout.rootLocale : pack.manifest.rootLocale,
      valueField: valueFieldOf(this),
      own: isOwnText(this),
      newBundle: control.newBundle,
      listedFormats: control.newBundle && formats !== FORMAT_NAMES ? formats : undefined,
    });
  }

  /** The same files as one base name sees them, whose control may change their names and their formats. */
  under(control: Control, baseName: string): PackageIndex {
    if (!control.getFormats && !control.toBundleName && !control.newBundle) return this;
    return new PackageIndex(this, this.folder, control, control.getFormats?.(baseName));
  }

  /** The file of a bundle. With `extensions`, it finds a file of another kind, such as a help page. */
  find(name: BundleName, extensions = this.reading.extensions): FoundFile | undefined {
    return this.#findInLayout(name, extensions) ?? this.#findTemplate(name, extensions);
  }

  /** A consumer's template, such as `messages.pot`, is its root if its source language has no file. */
  #findTemplate(name: BundleName, extensions: readonly string[]): FoundFile | undefined {
    const { folder, layout } = this;
    if (this.provision || name.brand || !isRoot(name.locale)) return undefined;
    const template = templateFor(name.baseName, folder.files(), layout, this.package.manifest.uses);
    const extension = template && formatOfFile(template).extensions.find((each) => extensions.includes(each));
    if (!extension || this.#findInLayout({ ...name, locale: layout.rootLocale }, extensions)) return undefined;
    return { file: path.join(folder.path, template), extension, rivals: [] };
  }

  #findInLayout({ baseName, brand, locale }: BundleName, extensions: readonly string[]): FoundFile | undefined {
    const { folder, layout } = this;
    // A template such as "{locale}" would give a branding the plain file.
    if (brand && !layout.spellsName) return undefined;
    const name = baseName + brand;
    const usual = this.#control.toBundleName?.(name, locale);
    if (!layout.spellsLocale) return folder.find(layout.bundleName(name, locale, usual) ?? '', locale, extensions);

    const find = (each: Locale): FoundFile | undefined =>
      folder.findSpelled(layout.spellings(name, each, each === locale ? usual : undefined), extensions);
    const found = find(locale);
    const servesAsRoot = found && locale.equals(layout.rootLocale) && find(Locale.ROOT)?.file === found.file;
    if (!servesAsRoot) return found;
    // If the root is `en_US` and there is an `en` too, `en_US` must also stand in its own place, or `en` would hide it.
    const lessSpecific = candidateLocales(locale).filter((each) => !isRoot(each) && !each.equals(locale));
    return lessSpecific.some(find) ? found : undefined;
  }

  resource(name: BundleName): Resource | undefined {
    const found = this.find(name);
    return found && toResource(found, name.locale, this.reading);
  }

  /** The locales that may have files. With `language`, the list has at least those in that language. */
  possibleLocales(language?: string): Locale[] {
    return this.layout.locales ?? this.folder.names.possibleLocales(this.layout, language);
  }

  /** The name and the locale that each of some paths in the folder spells. A path that spells none is left out. */
  readNames(paths: string[]): Map<string, SplitName> {
    return readNames(paths, this.layout, this.provision, this.package.manifest.uses);
  }

  /** The base names that the templates would have if no translation gave them one. */
  #namesOfTemplates(): string[] {
    const { layout, folder, provision } = this;
    const { uses } = this.package.manifest;
    return (provision ? [] : folder.files().filter(isTemplateFile)).map((file) => {
      if (!layout.spellsName) return soleName(uses);
      return layout.template.includes('{simpleName}') ? qualifiedName(leafOf(file), uses) : dottedStem(file);
    });
  }

  /** The base names that the manifest and the paths suggest. No file is opened, so some may not be bundles. */
  likelyBaseNames(): string[] {
    const paths = this.folder.files().filter((file) => !isTemplateFile(file));
    const names = [
      ...Array.from(this.readNames(paths).values(), ({ baseName }) => baseName),
      ...this.#namesOfTemplates(),
    ];
    return [
      ...new Set([...baseNamesOf(this.consumer.manifest.uses), ...names.flatMap(withoutBrandings).filter(isBaseName)]),
    ];
  }
}
