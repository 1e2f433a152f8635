import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A folder imports only from those before it. */
const LAYERS = [
  'base',
  'units',
  'language',
  'functions',
  'engine',
  'analysis',
  'files',
  'typeset',
  'export',
  'import',
  'catalog',
  'storage',
  'editor',
  'app',
  'cli',
];

const SOURCE_EXTENSIONS = ['.ts', '.tsx'];

/** Globals that only a browser or only Node has. */
const HOST_GLOBALS = [...Object.keys(globals.browser), ...Object.keys(globals.node)].filter(
  (name) =>
    !(name in globals['shared-node-browser']) ||
    ['navigator', 'localStorage', 'sessionStorage', 'fetch'].includes(name),
);

const layerRules = LAYERS.map((layer, position) => {
  const isPortable = position < LAYERS.indexOf('storage');
  const later = LAYERS.slice(position + 1);
  const patterns = [
    later.length && {
      regex: `^(\\.\\./)+(${later.join('|')})(/|$)`,
      message: `${layer}/ may import only from the folders before it.`,
    },
    layer !== 'engine' && {
      regex: '^(\\.\\./)+engine/',
      message: 'The engine has one surface: import from its folder.',
    },
    layer !== 'cli' && { regex: '^node:', message: 'Only the command line may use Node.' },
    isPortable && {
      regex: '^(solid-js|dexie|codemirror|@codemirror/)',
      message: `${layer}/ must run without a DOM.`,
    },
  ].filter(Boolean);
  return {
    files: [`src/${layer}/**`],
    ignores: ['**/*.css'],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      ...(isPortable && { 'no-restricted-globals': ['error', ...new Set(HOST_GLOBALS)] }),
    },
  };
});

export default defineConfig(
  { ignores: ['dist', 'test-results'] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      'no-nested-ternary': 'error',
      'no-sequences': ['error', { allowInParentheses: false }],
      'no-restricted-syntax': [
        'error',
        {
          selector: 'VariableDeclarator[id.type="ArrayPattern"][init.type="ArrayExpression"]',
          message: 'Declare each name on a line of its own.',
        },
      ],
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [typescript.configs.recommended],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': SOURCE_EXTENSIONS,
      'import-x/resolver-next': [createNodeResolver({ extensions: SOURCE_EXTENSIONS })],
    },
    rules: {
      '@typescript-eslint/consistent-type-imports': 'error',
      // `import { type A }` still loads its module, which would hide a cycle from the next rule.
      '@typescript-eslint/no-import-type-side-effects': 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
    },
  },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  { files: ['tests/browser/**', 'scripts/screenshot.js'], languageOptions: { globals: globals.browser } },
  layerRules,
);
