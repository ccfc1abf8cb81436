// Applies the terms of a family's provisions to its layers.
// A text is rewritten when it is first read. Tenants that replace the same words share the places that were found, and one
// stack for all the texts that have none of them.
import { fingerprint } from '../../portable/base/fingerprint.js';
import { remembered } from '../../portable/base/values.js';
import type { AppliedTerm, Table } from '../../portable/bundle/layer.js';
import { rewrittenTable, SharedFinder } from '../../portable/bundle/rewritten.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import type { Syntax } from '../../portable/message/syntax/syntax.js';
import { syntaxOf } from '../../portable/message/syntax/table.js';
import type { TermMatch } from '../../portable/message/terms/finder.js';
import { keyTest } from '../../portable/naming/key-patterns.js';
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
  const setting = { rootLocale, compat, finders };
  const hasExceptions = sets.some(({ except }) => except?.length);
  return layers.map((layer) =>
    hasExceptions ? withExceptions(layer, sets, family.baseName, setting) : withSets(layer, sets, setting),
  );
}

type Setting = Pick<TermOptions, 'compat' | 'finders'> & { rootLocale: Locale };

const termsOfLayer = (layer: SuppliedLayer, sets: TermSet[], { rootLocale }: Setting): Map<string, AppliedTerm> =>
  termsFor(sets, layer.rank, isRoot(layer.locale) ? rootLocale : layer.locale);

function withSets(layer: SuppliedLayer, sets: TermSet[], setting: Setting): SuppliedLayer {
  const terms = termsOfLayer(layer, sets, setting);
  if (!terms.size) return layer;
  const words = fingerprint(JSON.stringify([layer.syntax, ...[...terms.keys()].sort()]), 10);
  const finder = remembered(setting.finders, words, () => new SharedFinder(terms.keys()));
  return rewritten(layer, terms, finder, words, syntaxOf(layer.syntax, setting.compat));
}

/** A key that some sets leave alone is rewritten as if there were only the others. */
function withExceptions(layer: SuppliedLayer, sets: TermSet[], baseName: string, setting: Setting): SuppliedLayer {
  const usual = withSets(layer, sets, setting);
  if (usual === layer) return layer;
  const variantFor = bySetsOfKey(sets, baseName, (some) => withSets(layer, some, setting));
  const mark = (describe: (terms: Map<string, AppliedTerm>) => unknown[]): string =>
    fingerprint(JSON.stringify(sets.map((set) => [set.except, describe(termsOfLayer(layer, [set], setting))])), 10);
  return {
    ...usual,
    id: `${usual.id}:${mark((terms) => [...terms.values()])}`,
    sharedId: `${usual.sharedId}:${mark((terms) => [...terms.keys()])}`,
    table() {
      const table = usual.table();
      const tableFor = (key: string): Table => variantFor(key).table()!;
      return (
        table && { ...table, get: (key) => tableFor(key).get(key), terms: (key) => tableFor(key).terms?.(key) ?? [] }
      );
    },
  };
}

/** Gives the function from a key to what `make` makes of the sets that apply to it. Most keys share one result. */
export function bySetsOfKey<Result>(
  sets: TermSet[],
  baseName: string,
  make: (sets: TermSet[]) => Result,
): (key: string) => Result {
  const tests = sets.map(({ except = [] }) => keyTest(except, baseName));
  const made = new Map<string, Result>();
  return (key) => {
    const applies = tests.map((isException) => !isException(key));
    return remembered(made, applies.join(), () => make(sets.filter((_, position) => applies[position])));
  };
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
