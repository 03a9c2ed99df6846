import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The folders of electron/, and the others that each may import. All may import runtime/ and shared/. */
const layers = {
  runtime: [],
  transports: [],
  drivers: ['transports'],
  feed: [],
  formats: [],
  storage: ['feed', 'formats'],
  signals: ['drivers', 'formats'],
  forwarding: ['transports'],
  workbench: ['transports', 'drivers', 'feed', 'formats', 'storage', 'signals', 'forwarding'],
  hosts: ['transports', 'drivers', 'feed', 'formats', 'storage', 'signals', 'forwarding', 'workbench'],
};

const tests = ['**/*.test.ts', '**/testing/**', 'e2e/**'];
const forbid = (files, ...patterns) => ({
  files,
  ignores: tests,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});
const folders = (names, message) => ({ regex: `^(\\.\\./)+(${names.join('|')})/`, message });
const noElectron = { regex: '^electron$', message: 'Only hosts/desktop imports Electron.' };
const noNode = { regex: '^node:', message: 'This code runs in the browser.' };
const noCables = {
  regex: '^(\\.\\./)+transports/(?!(link|line-settings)$)',
  message: 'Drivers know no cable, only transports/link and transports/line-settings.',
};

const layerRules = Object.entries(layers).map(([layer, allowed]) => {
  const others = Object.keys(layers).filter((name) => ![layer, 'runtime', ...allowed].includes(name));
  const upstream = folders([...others, 'renderer'], `${layer}/ may not import this; see docs/architecture.md.`);
  return forbid([`electron/${layer}/**`], upstream, noElectron, ...(layer === 'drivers' ? [noCables] : []));
});

export default ts.config(
  { ignores: ['dist', 'release', '.cache', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  vue.configs['flat/recommended'],
  prettier,
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: ts.parser } } },
  { files: ['renderer/**'], languageOptions: { globals: globals.browser } },
  { files: ['build/**', 'e2e/**', '*.js'], languageOptions: { globals: globals.node } },
  {
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      'vue/no-v-html': 'error',
      'vue/require-default-prop': 'off',
      '@typescript-eslint/no-invalid-void-type': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.ts', '**/*.vue'],
    ignores: tests,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...layerRules,
  forbid(['electron/hosts/desktop/**'], folders(['renderer'], 'Hosts reach the renderer through the API.')),
  forbid(['renderer/**'], folders(['electron'], 'The renderer uses the API in shared/.'), noElectron, noNode),
  forbid(['shared/**'], folders(['electron', 'renderer'], 'shared/ depends on neither side.'), noElectron, noNode),
);
