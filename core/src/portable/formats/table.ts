import { arb } from './arb/format.js';
import type { Format, TextFormat } from './format.js';
import { json } from './json/format.js';
import { script } from './module/format.js';
import { po } from './po/format.js';
import { properties } from './properties/format.js';
import { xml } from './xml/format.js';
import { yaml } from './yaml/format.js';

/** The formats that are read as text, in the order that they are tried. */
const TEXT_FORMATS = [properties, json, xml, arb, po, yaml] as const;

export type TextFormatName = (typeof TEXT_FORMATS)[number]['name'];

/** The built-in file formats. */
export type BundleFormat = 'module' | TextFormatName;

const ALL: readonly Format<BundleFormat>[] = [script, ...TEXT_FORMATS];

/** The names of the built-in formats, in the order that they are tried. */
export const FORMAT_NAMES: readonly BundleFormat[] = ALL.map(({ name }) => name);

export const TEXT_FORMAT_NAMES: readonly TextFormatName[] = TEXT_FORMATS.map(({ name }) => name);

/** Their extensions with the dot, for a message to the user. */
export const TEXT_EXTENSIONS = TEXT_FORMATS.flatMap(({ extensions }) => extensions.map((each) => `.${each}`));

export const isBuiltInFormat = (name: string): name is BundleFormat => ALL.some((format) => format.name === name);

/** A format by its name. Any other name is a format of a control's own, and is also its extension. */
export const formatNamed = (name: string): Format =>
  ALL.find((format) => format.name === name) ?? { name, extensions: [name] };

/** The format that an extension stands for. The extension has no dot, and may be in any case. */
export function formatOfExtension(extension: string): Format {
  const wanted = extension.toLowerCase();
  const hasIt = (format: Format): boolean => format.extensions.includes(wanted) || format.templateExtension === wanted;
  return ALL.find(hasIt) ?? formatNamed(wanted);
}

export const formatOfFile = (file: string): Format => formatOfExtension(/(?<=[^/\\]\.)[^./\\]*$/.exec(file)?.[0] ?? '');

export const isTemplateFile = (file: string): boolean =>
  ALL.some(({ templateExtension }) => templateExtension && file.toLowerCase().endsWith(`.${templateExtension}`));

export const isTextFormat = (format: Format): format is TextFormat => format.reader !== undefined;
