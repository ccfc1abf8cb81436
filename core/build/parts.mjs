// How the library is divided for Node. `library.cjs` has what every first lookup needs, and each part loads on first use.

/**
 * The modules of each part, as patterns for their paths in src/, without the wing and the extension. The first match wins.
 * Any other module is in `library.cjs`, which must use a part's exports only inside functions. A part runs only when one
 * of its exports is read, so it has no effects but to install features. So a table names a part's export in a
 * getter or a function. The chunks decide only when code loads. test/parts.test.js checks what a lookup loads.
 */
const PARTS = {
  // A bundler plugin may leave these six out, so nothing else may need their modules.
  yaml: ['formats/yaml/(reader|bundle|syntax|tree)'],
  printf: ['features/printf', 'message/(syntax|compile)/printf.*', 'message/syntax/usual-plural-rules'],
  'i18n-js': ['features/i18n-js', 'message/syntax/i18n-js'],
  plain: ['features/plain', 'message/syntax/plain'],
  'vue-i18n': ['features/vue-i18n', 'message/syntax/vue-i18n.*'],
  flutter: ['features/flutter.*', 'message/syntax/(flutter.*|placeholders)', 'message/styles/dart-formats'],

  placeholders: ['message/syntax/(placeholder-text|category-keys)'],
  styles: [
    'features/(styles|choice|currencies|dates|lists|numbers|i18next-formats)',
    'message/styles/.*',
    'message/syntax/(icu-(choice|dates|lists|numbers|styles)|i18next-formats)',
    'message/compile/(chains|choice|dates|lists|numbers)',
    'message/intl/(cldr|currencies|dates|numbers|scaling|writers)',
  ],
  i18next: ['features/i18next', 'message/syntax/i18next.*'],
  forms: [
    'features/plural-lists',
    'message/compile/(counts|form-lists|links|loose-plurals|paths)',
    'message/syntax/(implied|plural-list|plural-rule)',
  ],
  formats: ['formats/(po/(reader|syntax)|arb/(reader|placeholders)|xml/reader|json/members)', 'base/edits'],
  'built-in': ['packages/(built-in-packages|packed-texts)', 'layers/built-in-supplier', 'catalog/catalog'],
  layouts: ['naming/(bundle-names|file-names|read-paths|templates)', 'locale/languages'],
  records: ['layers/stale', 'packages/(source-record|grounds|meaning)', 'message/source-messages', 'base/fingerprint'],
  terms: [
    '(loader|layers)/terms',
    'message/terms/.*',
    'bundle/(rewritten|tenant-stack)',
    'spi/terms',
    'naming/key-patterns',
  ],
  providers: ['loader/(provider-supplier|cache/backoff)', 'disk/modules', 'bundle/entries'],
  negotiation: ['loader/locales', 'locale/(negotiate|closeness|understood/.*)'],
  watching: ['(loader|disk)/watcher', 'packages/watched-paths'],
  faults: ['loader/missing', 'packages/(spelling|required-locales|dependencies)'],
  export: ['loader/namespace', 'bundle/(reachable|flatten)', 'features/flatten', 'message/tag-use'],
};

const isMainEntry = (id) => /src[\\/]entries[\\/]index\.ts$/.test(id);

/** A module, with all that lead to it. */
export function withImporters(id, graph) {
  const importers = new Set([id]);
  for (const each of importers) for (const next of graph.getModuleInfo(each)?.importers ?? []) importers.add(next);
  return [...importers];
}

/** Whether an application's import of localepack leads to a module. The others belong to the tools. */
const isInLibrary = (id, graph) => withImporters(id, graph).some(isMainEntry);

/** The name of a module's chunk, or `null` if it is no module of the library. */
export function chunkOf(id, graph) {
  if (isMainEntry(id) || !isInLibrary(id, graph)) return null;
  const module = /src\/(?:node|portable)\/(.*)\.ts$/.exec(id.replaceAll('\\', '/'))?.[1] ?? '';
  const covers = (pattern) => new RegExp(`^${pattern}$`).test(module);
  const part = Object.keys(PARTS).find((name) => PARTS[name].some(covers));
  return part ? `part-${part}` : 'library';
}

/** Whether a chunk's name, or the specifier of its file, is that of a part. */
export const isPart = (name) => /^(\.\.?\/)?part-/.test(name);
