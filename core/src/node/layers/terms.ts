// Applies the terms of a family's provisions to its layers.
import { fingerprint } from '../../portable/base/fingerprint.js';
import { remembered } from '../../portable/base/values.js';
import type { AppliedTerm } from '../../portable/bundle/layer.js';
import { rewrittenTable, SharedFinder } from '../../portable/bundle/rewritten.js';
import { isRoot } from '../../portable/locale/locale.js';
import type { Syntax } from '../../portable/message/syntax/syntax.js';
import { syntaxOf } from '../../portable/message/syntax/table.js';
import type { TermMatch } from '../../portable/message/terms/finder.js';
import { type TermSet, termsFor, winningTermsFirst } from '../packages/terms.js';
import type { Family } from './family.js';
import type { SuppliedLayer } from './layer.js';

export interface TermOptions {
  branding: string | undefined;
  compat: 'jdk' | undefined;
  /** The terms that live providers have now. */
  live?: TermSet[];
  /** The finders that are in use, by the words that they replace. Layers with the same words share one. */
  finders: { get(words: string): SharedFinder | undefined; set(words: string, finder: SharedFinder): unknown };
}

/** The same layers, with the terms for everyone and those of a branding. */
export function layersWithTerms(
  family: Family,
  layers: SuppliedLayer[],
  { branding, compat, live = [], finders }: TermOptions,
): SuppliedLayer[] {
  if (!family.terms.size && !live.length) return layers;
  const sets = winningTermsFirst([
    ...live,
    ...((branding && family.terms.get(branding)) || []),
    ...(family.terms.get(undefined) ?? []),
  ]);
  const { rootLocale } = family.installation.consumer.manifest;
  return layers.map((layer) => {
    const terms = termsFor(sets, layer.rank, isRoot(layer.locale) ? rootLocale : layer.locale);
    if (!terms.size) return layer;
    const words = fingerprint(JSON.stringify([layer.syntax, ...[...terms.keys()].sort()]), 10);
    const finder = remembered(finders, words, () => new SharedFinder(terms.keys()));
    return rewritten(layer, terms, finder, words, syntaxOf(layer.syntax, compat));
  });
}

/** A bundle keeps its layers for long, so this is made apart from the family and holds on to no package. */
function rewritten(
  layer: SuppliedLayer,
  terms: Map<string, AppliedTerm>,
  finder: SharedFinder,
  words: string,
  syntax: Syntax,
): SuppliedLayer {
  const find = (text: string, textSyntax: Syntax | undefined): TermMatch[] =>
    finder.find(layer.content, text, textSyntax);
  // A build's layers are instances of a class, so spreading one would not copy all of it.
  const { name, supplierId, content, rank, isOverlay, file, locale } = layer;
  return {
    name,
    supplierId,
    content,
    rank,
    isOverlay,
    file,
    locale,
    package: layer.package,
    syntax: layer.syntax,
    rules: () => layer.rules?.(),
    isUsable: () => layer.isUsable(),
    forgetTable: () => layer.forgetTable(),
    id: `${layer.id}:${fingerprint(JSON.stringify([...terms.values()]), 10)}`,
    sharedId: `${layer.id}:${words}`,
    table() {
      const table = layer.table();
      return table && rewrittenTable(table, terms, find, syntax, layer.rules?.());
    },
  };
}
