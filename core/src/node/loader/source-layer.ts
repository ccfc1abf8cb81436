import { hasKeys, type Layer, type Table, withoutEmptyTexts } from '../../portable/bundle/layer.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import { type Dialect, mayBeUntranslated } from '../packages/package-index.js';
import type { Warnings } from '../packages/warnings.js';
import type { Content } from './cache/content.js';

export interface SourceLayer extends Layer {
  /** Layers with one id have the same entries. */
  id: string;
  /** The base name that it was found under, with its branding. */
  name: string;
  sourceId: string;
  /** It parses, and is not a file in which nothing has been translated yet. */
  isUsable(): boolean;
  /** For a tool that goes through more text than it can hold. */
  forgetTable(): void;
}

interface Origin {
  name: string;
  locale: Locale;
  dialect: Dialect;
  /** It is the consumer's. */
  own: boolean;
  sourceId: string;
}

/** Apart from the resolver, so that a bundle that is held for long keeps no snapshot alive. */
export function layerOf(
  content: Content,
  { name, locale, dialect, own, sourceId }: Origin,
  warnings: Warnings,
): SourceLayer {
  // Nothing is below the source text, so there an empty one is meant.
  const dropsEmpty = dialect.empty === 'missing' && !(own && isRoot(locale));
  const needsText = !isRoot(locale) && mayBeUntranslated(dialect, content.resource?.format);
  function table(): Table | undefined {
    const parsed = content.table();
    if (!parsed && own) throw content.error;
    if (!parsed) warnings.warn(content.error!, `content ${content.id}`);
    return parsed && dropsEmpty ? withoutEmptyTexts(parsed) : parsed;
  }
  return {
    id: `${content.id}:${locale}:${dialect.syntax}:${dropsEmpty}`,
    name,
    sourceId,
    package: content.owner,
    file: content.file,
    syntax: dialect.syntax,
    locale,
    table,
    forgetTable: () => content.forgetTable(),
    isUsable() {
      const entries = table();
      return entries !== undefined && (!needsText || hasKeys(entries));
    },
  };
}
