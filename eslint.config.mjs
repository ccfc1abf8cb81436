import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of core/src. A file may import from its own row and from those below. */
const ROWS = [
  ['cli', 'vite', 'http'],
  ['project'],
  ['loader'],
  ['packages'],
  ['spi'],
  ['formats'],
  ['bundle'],
  ['message'],
  ['locale'],
  ['base'],
];
const WITH_NODE = ['cli', 'vite', 'http', 'project', 'packages', 'spi/disk'];

function importRules(folder) {
  const [top] = folder.split('/');
  const above = ROWS.slice(0, ROWS.findIndex((row) => row.includes(top)) + 1)
    .flat()
    .filter((each) => each !== top);
  const patterns = [
    {
      regex: `^(\\.\\./)+((${above.join('|')})/|(index|browser)\\.js)`,
      message: 'Imports only run down the list in docs/architecture.md.',
    },
  ];
  const node = WITH_NODE.includes(folder);
  if (!node) patterns.push({ regex: '^node:', message: `${folder}/ uses no Node API.` });
  return {
    files: [`core/src/${folder}/**/*.ts`],
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': node ? 'off' : ['error', 'process', 'Buffer', '__dirname'],
    },
  };
}

export default defineConfig(
  { ignores: ['**/dist/', '.nx/', 'consumer-app/src/localepack.d.ts', 'test/released/v1/'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: 'error' },
  },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommended],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  [...ROWS.flat(), 'spi/disk'].map(importRules),
  {
    files: ['core/src/base/dependencies.ts', 'core/src/packages/container.ts', 'core/src/spi/disk/modules.ts'],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
);
