import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import noImportCircles from './scripts/no-import-circles.js';

/** A folder of src/ imports only from those after it. */
const LAYERS = [
  'shell',
  'library',
  'chain',
  'processors',
  'engine',
  'params',
  'ops',
  'formats',
  'expressions',
  'terminal',
  'store',
  'schema',
  'table',
  'values',
  'base',
];

const NO_LIVE_EXPORTS = {
  selector: 'ExportNamedDeclaration > VariableDeclaration[kind="let"]',
  message: 'The build copies imports into constants (scripts/start-up/commonjs.js).',
};

const layerRules = LAYERS.slice(1).map((layer, i) => {
  const above = `^(\\.\\.\\u002f)+(${LAYERS.slice(0, i + 1).join('|')})\\u002f`;
  const message = `${layer}/ imports only from the layers below it (docs/architecture.md).`;
  const selector = `:matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration)[source.value=/${above}/]`;
  return {
    files: [`src/${layer}/**`],
    rules: { 'no-restricted-syntax': ['error', { selector, message }, NO_LIVE_EXPORTS] },
  };
});

export default defineConfig(
  { ignores: ['dist/', 'bench/.work/'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: {
      globals: Object.fromEntries(
        ['process', 'console', 'Buffer', 'URL', 'performance', 'setTimeout'].map((name) => [
          name,
          'readonly',
        ]),
      ),
    },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['src/**', 'kernels/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      'max-lines': ['error', 250],
    },
  },
  {
    files: ['src/**'],
    plugins: { dfs: { rules: { 'no-import-circles': noImportCircles } } },
    rules: { 'dfs/no-import-circles': 'error' },
  },
  {
    files: ['src/chain/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...['process', 'console'].map((name) => ({
          name,
          message: 'chain/ is given its surroundings by its caller.',
        })),
      ],
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    files: ['**/*.cjs', 'bin/dfs'],
    languageOptions: { sourceType: 'commonjs', globals: { __dirname: 'readonly' } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  layerRules,
);
