import { isPlainObject } from '../../base/values.js';
import type { Placeholder } from '../../message/syntax/syntax.js';

export type Placeholders = Record<string, Placeholder>;

/** The placeholders that `@key` declares, by key. Examples and other notes for translators are left out. */
export function placeholdersIn(file: Record<string, unknown>): Map<string, Placeholders> {
  const byKey = new Map<string, Placeholders>();
  for (const [name, metadata] of Object.entries(file)) {
    if (!name.startsWith('@') || !isPlainObject(metadata) || !isPlainObject(metadata.placeholders)) continue;
    const declared = Object.entries(metadata.placeholders).map(([argument, fields]) => [
      argument,
      placeholderOf(fields),
    ]);
    if (declared.length) byKey.set(name.slice(1), Object.fromEntries(declared) as Placeholders);
  }
  return byKey;
}

function placeholderOf(fields: unknown): Placeholder {
  if (!isPlainObject(fields)) return {};
  const { type, format, optionalParameters, isCustomDateFormat } = fields;
  const parameters = isPlainObject(optionalParameters) ? Object.entries(optionalParameters) : [];
  // No parameter takes a list or an object. An empty list stands for either, so that it is refused without being kept.
  const flat = parameters.map(([name, value]) => [name, typeof value === 'object' && value ? [] : value]);
  return {
    ...(typeof type === 'string' && { type }),
    ...(typeof format === 'string' && { format }),
    ...(flat.length > 0 && { optionalParameters: Object.fromEntries(flat) as Record<string, unknown> }),
    // Flutter takes the word in quotes too.
    ...((isCustomDateFormat === true || isCustomDateFormat === 'true') && { isCustomDateFormat: true }),
  };
}

/**
 * The placeholders that can change how a text is written, since only those need to go into a page. In a translation, a
 * number or a date with no format is one of them, because it replaces the source's.
 */
export function withEffect(byKey: Map<string, Placeholders>, isSource: boolean): Record<string, Placeholders> {
  const hasEffect = ({ type, format }: Placeholder): boolean =>
    format !== undefined || (!isSource && type !== undefined && type !== 'String');
  return Object.fromEntries(
    [...byKey].flatMap(([key, placeholders]) => {
      const kept = Object.entries(placeholders).filter(([, placeholder]) => hasEffect(placeholder));
      return kept.length ? [[key, Object.fromEntries(kept)]] : [];
    }),
  );
}
