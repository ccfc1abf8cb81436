import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of core/src. A file may import from its own row and from those below. */
const ROWS = [
  ['cli', 'bundlers', 'http', 'i18next'],
  ['checks', 'generate'],
  ['project'],
  ['loader'],
  ['packages'],
  ['spi'],
  ['disk'],
  ['lookup'],
  ['formats'],
  ['bundle'],
  ['message'],
  ['locale'],
  ['base'],
];
const PORTABLE = ['lookup', 'formats', 'bundle', 'message', 'locale', 'base'];
/** These never end up in an application's bundle, so they may import Node's modules. */
const TOOLS = ['cli', 'bundlers', 'checks', 'generate', 'project'];

function importRules(folder) {
  const above = ROWS.slice(0, ROWS.findIndex((row) => row.includes(folder)) + 1)
    .flat()
    .filter((each) => each !== folder);
  const patterns = [
    {
      regex: `^(\\.\\./)+((${above.join('|')})/|(index|browser)\\.js)`,
      message: 'Imports only run down the list in docs/architecture.md.',
    },
  ];
  const portable = PORTABLE.includes(folder);
  if (portable) patterns.push({ regex: '^node:', message: `${folder}/ uses no Node API.` });
  else if (!TOOLS.includes(folder))
    patterns.push({ regex: '^node:', allowTypeImports: true, message: 'Take it from disk/node.ts.' });
  const globals = [...(portable ? ['process', 'Buffer'] : []), ...(TOOLS.includes(folder) ? [] : ['__dirname'])];
  return {
    files: [`core/src/${folder}/**/*.ts`],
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
  ROWS.flat().map(importRules),
  {
    files: ['core/src/react/**/*.ts'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^(node:|\\.\\./.*/)',
              allowTypeImports: true,
              message: 'react/ uses only the entries, which differ by platform.',
            },
          ],
        },
      ],
      'no-restricted-globals': ['error', 'process', 'Buffer'],
    },
  },
  {
    files: [
      'core/src/base/dependencies.ts',
      'core/src/packages/container.ts',
      'core/src/disk/{globs,modules}.ts',
      'providers/postgres/src/database.ts',
    ],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
);
