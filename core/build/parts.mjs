// How the library is divided for Node. `library.cjs` has what every first lookup needs, and each part loads on first use.

/**
 * The modules of each part, as paths in src/ without the wing. A path that ends in `/` is a folder. The first match wins.
 * A module that is not listed is in `library.cjs`. No listed module may do anything as it loads but define its exports,
 * and `library.cjs` may use those only inside functions. test/parts.test.js says which parts a common program loads.
 */
const PARTS = {
  yaml: ['formats/yaml/reader', 'formats/yaml/bundle', 'formats/yaml/syntax', 'formats/yaml/tree'],
  formats: ['formats/po/syntax', 'formats/arb/placeholders', 'base/edits'],
  'built-in': [
    'packages/built-in-packages',
    'packages/packed-texts',
    'loader/suppliers/built-in',
    'catalog/catalog',
    'base/nesting',
  ],
  layouts: ['naming/bundle-names', 'naming/file-names', 'naming/read-paths', 'naming/templates', 'locale/languages'],
  records: ['packages/source-record', 'base/fingerprint'],
  terms: ['message/terms/', 'bundle/rewritten'],
  providers: ['loader/suppliers/provider', 'loader/cache/backoff', 'disk/modules', 'bundle/entries'],
  negotiation: ['locale/negotiate', 'locale/closeness', 'locale/understood/'],
  watching: ['loader/watcher', 'disk/watcher', 'packages/watched-paths'],
  faults: ['loader/missing', 'packages/spelling', 'packages/required-locales'],
  export: ['loader/namespace', 'bundle/reachable'],
};

const isMainEntry = (id) => /src[\\/]index\.ts$/.test(id);

/** Whether an application's import of localepack leads to a module. The others belong to the tools. */
function isInLibrary(id, graph) {
  const importers = new Set([id]);
  for (const each of importers) for (const next of graph.getModuleInfo(each)?.importers ?? []) importers.add(next);
  return [...importers].some(isMainEntry);
}

/** The name of a module's chunk, or `null` if it is no module of the library. */
export function chunkOf(id, graph) {
  if (isMainEntry(id) || !isInLibrary(id, graph)) return null;
  const module = /src\/(?:node|portable)\/(.*)\.ts$/.exec(id.replaceAll('\\', '/'))?.[1] ?? '';
  const covers = (listed) => (listed.endsWith('/') ? module.startsWith(listed) : module === listed);
  const part = Object.keys(PARTS).find((name) => PARTS[name].some(covers));
  return part ? `part-${part}` : 'library';
}

/** Whether a chunk's name, or the specifier of its file, is that of a part. */
export const isPart = (name) => /^(\.\.?\/)?part-/.test(name);
