import { path } from '../../node/disk/node.js';
import { isTextFormat, type TextFormatName } from '../../portable/formats/read.js';
import { type Layout, localeInPath } from '../../portable/naming/layout.js';
import { dottedStem } from '../../portable/naming/base-names.js';
import type { BundleFile } from '../project/bundle-file.js';
import { arbTemplate, jsonTemplate } from '../../portable/formats/json/editor.js';
import { poTemplate } from '../../portable/formats/po/editor.js';
import { propertiesTemplate } from '../../portable/formats/properties/editor.js';
import type { Template } from '../../portable/formats/editor.js';
import { xmlTemplate } from '../../portable/formats/xml/editor.js';

export const TEMPLATES: Readonly<Record<TextFormatName, Template>> = {
  properties: propertiesTemplate,
  json: jsonTemplate,
  xml: xmlTemplate,
  arb: arbTemplate,
  po: poTemplate,
};

/** The consumer's own format. A data-only pack cannot have a module. */
export function formatFor({ format, folder }: BundleFile): TextFormatName {
  if (isTextFormat(format)) return format;
  return folder.layout.spellsLocale ? 'json' : 'properties';
}

/** Where a new file belongs. Its locale is spelled as those beside the source are. */
export function newFilePath(
  resources: string,
  layout: Layout,
  bundle: Pick<BundleFile, 'name' | 'locale'>,
  format: string,
  source: BundleFile,
): string {
  const { folder, layout: theirs } = source.folder;
  const written = folder.files().flatMap((file) => theirs.read(dottedStem(file)).map(({ locale = '' }) => locale));
  const example = written.find((tag) => /[_-]/.test(tag) && localeInPath(tag));
  const underscores = example ? example.includes('_') : format === 'arb' || format === 'po';
  return `${path.join(resources, layout.pathOf(bundle.name, bundle.locale, underscores ? '_' : '-'))}.${format}`;
}

/** A PO file for a consumer with keys has each source text in it. */
export const recordsItself = (format: string, source: BundleFile): boolean => format === 'po' && source.format !== 'po';
