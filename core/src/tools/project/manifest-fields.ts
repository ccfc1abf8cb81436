// The fields of a manifest as a command writes them.
import { DEFAULT_ROOT_LOCALE } from '../../node/disk/package-root.js';
import type { Manifest } from '../../node/packages/manifest.js';
import { DEFAULT_SYNTAX } from '../../portable/message/syntax/table.js';

/** A `bundleName` for a manifest, which need not spell out the default. */
export const unlessDefault = (template: string): string | undefined => (template === '{name}' ? undefined : template);

/** The fields that say how a consumer's files are read, less those that have their default. */
export const fieldsOf = ({
  bundleName,
  rootLocale,
  syntax,
  empty,
  pluralForms,
  valueField,
  encoding,
  parents,
  brandings,
  missingKey,
}: Manifest): Record<string, unknown> => ({
  bundleName: unlessDefault(bundleName),
  rootLocale: String(rootLocale) === DEFAULT_ROOT_LOCALE ? undefined : rootLocale,
  syntax: syntax === DEFAULT_SYNTAX ? undefined : syntax,
  empty: empty === 'value' ? undefined : empty,
  pluralForms: pluralForms.size ? Object.fromEntries(pluralForms) : undefined,
  valueField,
  encoding,
  parents: parents.size ? Object.fromEntries(parents) : undefined,
  brandings,
  missingKey,
});
