import { path } from '../../../node/disk/node.js';
import { arbWriter } from '../../../portable/formats/arb/writer.js';
import type { TextFormat } from '../../../portable/formats/format.js';
import { json } from '../../../portable/formats/json/format.js';
import { jsonWriter } from '../../../portable/formats/json/writer.js';
import { poWriter } from '../../../portable/formats/po/writer.js';
import { properties } from '../../../portable/formats/properties/format.js';
import { propertiesWriter } from '../../../portable/formats/properties/writer.js';
import { formatNamed, isTextFormat, type TextFormatName } from '../../../portable/formats/table.js';
import type { Target, Writer } from '../../../portable/formats/writer.js';
import { xmlWriter } from '../../../portable/formats/xml/writer.js';
import { yamlWriter } from '../../../portable/formats/yaml/writer.js';
import type { Layout } from '../../../portable/naming/layout.js';
import type { BundleFile } from '../../project/bundle-file.js';

/** A format's descriptor does not name its writer, because a bundler would follow that import into every application. */
const WRITERS: Record<TextFormatName, () => Writer> = {
  properties: () => propertiesWriter,
  json: () => jsonWriter,
  xml: () => xmlWriter,
  arb: () => arbWriter,
  po: () => poWriter,
  yaml: () => yamlWriter,
};

export const writerOf = ({ name }: TextFormat): Writer => WRITERS[name as TextFormatName]();

export const textFormatNamed = (name: TextFormatName): TextFormat => formatNamed(name) as TextFormat;

/** The format for a translation of a source file: the file's own, if a data-only pack can have that. */
export function formatFor({ format, index }: BundleFile): TextFormat {
  if (isTextFormat(format)) return format;
  return index.layout.spellsLocale ? json : properties;
}

/** The fields of a `Target` that come from the source file. */
export const describeSource = ({ format, index }: BundleFile): Pick<Target, 'sourceFormat' | 'project'> => ({
  sourceFormat: format,
  project: [index.package.name, index.package.version].filter(Boolean).join(' '),
});

/** Where a new file belongs. Its locale and its extension are spelled as those beside the source file are. */
export function newFilePath(
  resources: string,
  layout: Layout,
  bundle: Pick<BundleFile, 'name' | 'locale'>,
  format: TextFormat,
  source: BundleFile,
): string {
  const separator = source.index.folder.names.separatorIn(source.index.layout) ?? writerOf(format).separator;
  const extension = format.extensions.find((each) => source.file.endsWith(`.${each}`)) ?? format.extensions[0];
  return `${path.join(resources, layout.pathOf(bundle.name, bundle.locale, separator))}.${extension}`;
}
