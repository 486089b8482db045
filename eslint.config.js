import js from '@eslint/js';
import imports, { createNodeResolver } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { readdirSync } from 'node:fs';
import typescript from 'typescript-eslint';

const REACT = ['react', 'react-dom', 'lucide-react', '@radix-ui'];

/** Each folder of `src`: the other folders it may import, and the packages it may not. */
const LAYERS = {
  music: { folders: [], banned: [...REACT, 'zustand', 'tone'] },
  listening: { folders: ['music'], banned: [...REACT, 'zustand', 'tone'] },
  formats: { folders: ['music', 'listening'], banned: [...REACT, 'zustand', 'tone'] },
  grooves: { folders: ['music', 'formats'], banned: [...REACT, 'zustand', 'tone'] },
  playback: { folders: ['music'], banned: [...REACT, 'zustand'] },
  store: { folders: ['music', 'formats'], banned: [...REACT, 'tone'] },
  actions: {
    folders: ['music', 'listening', 'formats', 'grooves', 'playback', 'store'],
    banned: [...REACT, 'zustand', 'tone'],
  },
  // The page reaches playback only through actions.
  ui: { folders: ['music', 'listening', 'formats', 'grooves', 'store', 'actions'], banned: ['tone'] },
  library: {
    folders: ['music', 'listening', 'formats', 'grooves', 'playback'],
    banned: [...REACT, 'zustand', 'tone'],
  },
  cli: {
    folders: ['music', 'listening', 'formats', 'grooves', 'library'],
    banned: [...REACT, 'zustand', 'tone'],
  },
};

/** The folders of `src/ui` that every part may use. `app` puts the parts together, and may use any. */
const SHARED_UI = ['controls', 'hooks', 'styles'];

const foldersIn = (path) =>
  readdirSync(path, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name);

const layerZones = Object.entries(LAYERS).map(([layer, { folders }]) => ({
  target: `src/${layer}`,
  from: Object.keys(LAYERS)
    .filter((other) => other !== layer && !folders.includes(other))
    .map((other) => `src/${other}`),
  message: 'See the layout in docs/architecture.md.',
}));

/** A part may place another part's `index` in its page, but never reach past it. */
const partZones = ['src/ui', 'src/ui/panels'].flatMap((parent) => {
  const parts = foldersIn(parent);
  return parts
    .filter((part) => part !== 'app')
    .map((part) => ({
      target: `${parent}/${part}`,
      from: parts
        .filter((other) => other !== part && !SHARED_UI.includes(other))
        .map((other) => `${parent}/${other}`),
      except: SHARED_UI.includes(part) ? [] : ['index.ts', 'index.tsx'],
      message: 'Parts of the page share controls and hooks, never each other’s insides.',
    }));
});

const packageRules = Object.entries(LAYERS).map(([layer, { banned }]) => {
  const regex = `^(${banned.join('|')})(\\x2F|$)`;
  const message = `src/${layer} may not import this package: see docs/architecture.md.`;
  return {
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
      'no-restricted-syntax': ['error', { selector: `ImportExpression[source.value=/${regex}/]`, message }],
    },
  };
});

export default defineConfig(
  { ignores: ['**/dist', 'lib', 'test-results'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [typescript.configs.strict],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': imports },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.tsx', '.js', '.json'] })],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true, includeTypes: true }],
      'import-x/no-restricted-paths': ['error', { zones: [...layerZones, ...partZones] }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      'no-alert': 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      eqeqeq: 'error',
    },
  },
  {
    files: ['src/ui/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['src/{music,listening,formats,library,cli}/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'localStorage'] },
  },
  packageRules,
);
