import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The wings of core/src, each with its folders. A file may import only from its own folder and from later ones. */
const WINGS = {
  integrations: ['bundlers', 'editor', 'http', 'i18next', 'react', 'vue', 'bindings'],
  tools: [
    'cli',
    'editor',
    'overrides',
    'reports',
    'find',
    'exchange',
    'checks',
    'release',
    'sync',
    'packs',
    'code',
    'served',
    'compile',
    'types',
    'detect',
    'texts',
    'project',
    'output',
  ],
  node: ['features', 'loader', 'layers', 'packages', 'spi', 'disk'],
  portable: ['catalog', 'features', 'search', 'naming', 'formats', 'bundle', 'message', 'locale', 'base'],
};
const FOLDERS = Object.entries(WINGS).flatMap(([wing, folders]) => folders.map((folder) => `${wing}/${folder}`));

/** The files of a folder, by how deep they lie in it. That decides how many `../` lead out of it. */
const DEPTHS = ['*.ts', '*/*.ts', '*/*/*.ts'];

/** The only tools that may import the loader. The others read files through node/layers, which has no state. */
const LOADER_USERS = [
  'project/project',
  'compile/collect',
  'served/{installed-text,page-families,recent-snapshot,late-consumers}',
  'reports/explanation',
  'find/installed-texts',
  'editor/api/own-words',
  'editor/mounted/options',
];

function importRules(folder, depth, usesLoader = !folder.startsWith('tools/')) {
  const [wing] = folder.split('/');
  const earlier = FOLDERS.slice(0, FOLDERS.indexOf(folder));
  const siblings = earlier.filter((each) => each.startsWith(`${wing}/`)).map((each) => each.split('/')[1]);
  const up = (steps) => `^(\\.\\./){${depth + steps}}`;
  const upward = [
    ...siblings.map((each) => `${up(1)}${each}/`),
    ...earlier.map((each) => `${up(2)}${each}/`),
    `${up(2)}entries/`,
  ];
  const patterns = [{ regex: upward.join('|'), message: 'Imports only run down the table in docs/architecture.md.' }];
  if (!usesLoader) patterns.push({ regex: '/node/loader/', message: 'Use node/layers, or the Project.' });
  // These never end up in an application's bundle, so they may import Node's modules.
  const isTool = wing === 'tools' || folder === 'integrations/bundlers';
  if (wing === 'portable') patterns.push({ regex: '^node:', message: 'portable/ uses no Node API.' });
  else if (!isTool) patterns.push({ regex: '^node:', allowTypeImports: true, message: 'Take it from disk/node.ts.' });
  const globals = [...(wing === 'portable' ? ['process', 'Buffer'] : []), ...(isTool ? [] : ['__dirname'])];
  return {
    files: [`core/src/${folder}/${DEPTHS[depth]}`],
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...globals],
    },
  };
}

export default defineConfig(
  { ignores: ['**/dist/', '.nx/', 'consumer-app/src/localepack.d.ts', 'test/released/v*/'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: 'error' },
  },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [typescript.configs.recommended],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  FOLDERS.flatMap((folder) => DEPTHS.map((_, depth) => importRules(folder, depth))),
  LOADER_USERS.map((file) => ({
    ...importRules(`tools/${file.split('/')[0]}`, file.split('/').length - 2, true),
    files: [`core/src/tools/${file}.ts`],
  })),
  {
    files: ['core/src/integrations/{react,vue,bindings}/**/*.ts'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^(node:|\\.\\./(?!\\.\\./entries/|bindings/))',
              allowTypeImports: true,
              message: 'A binding uses only the entries, which differ by platform.',
            },
          ],
        },
      ],
      'no-restricted-globals': ['error', 'process', 'Buffer'],
    },
  },
  {
    files: [
      'core/src/portable/base/dependencies.ts',
      'core/src/portable/formats/po/writer.ts',
      'core/src/node/packages/container.ts',
      'core/src/tools/code/parse.ts',
      'core/src/tools/exchange/csv/read.ts',
      'core/src/tools/project/packlist.ts',
      'core/src/tools/packs/{tarball,unpack}.ts',
      'core/src/tools/editor/http/page-files.ts',
      'core/src/node/disk/{globs,modules}.ts',
      'providers/postgres/src/database.ts',
    ],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['core/src/tools/editor/page/**/*.{ts,tsx}'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^node:|/(node|texts|project)/|\\.\\./(api|http|desk|mounted)/',
              message: 'The page runs in a browser. It shares only protocol.ts with its server.',
            },
          ],
        },
      ],
    },
  },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
);
