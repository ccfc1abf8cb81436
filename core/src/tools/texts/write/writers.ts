import { path } from '../../../node/disk/node.js';
import type { TextFormat } from '../../../portable/formats/format.js';
import { json } from '../../../portable/formats/json/format.js';
import { properties } from '../../../portable/formats/properties/format.js';
import { formatNamed, isTextFormat, type TextFormatName } from '../../../portable/formats/table.js';
import type { Editor, Target } from '../../../portable/formats/writer.js';
import type { Layout } from '../../../portable/naming/layout.js';
import type { BundleFile } from '../../project/bundle-file.js';

/**
 * The editor of a format, which the build puts in dist/editors. The format's descriptor does not import it, because a
 * bundler would follow that import into every application.
 */
export const editorOf = ({ name }: TextFormat): Editor =>
  (require(`./editors/${name}.cjs`) as { editor: Editor }).editor;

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
  const separator = source.index.folder.names.separatorIn(source.index.layout) ?? editorOf(format).separator;
  const extension = format.extensions.find((each) => source.file.endsWith(`.${each}`)) ?? format.extensions[0];
  return `${path.join(resources, layout.pathOf(bundle.name, bundle.locale, separator))}.${extension}`;
}
