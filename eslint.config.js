import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const REACT = ['react', 'react-dom', 'lucide-react', '@radix-ui'];

/** Each folder of `src`: the other folders it may import, and the packages it may not. */
const LAYERS = {
  music: { folders: [], banned: [...REACT, 'zustand', 'tone'] },
  formats: { folders: ['music'], banned: [...REACT, 'zustand', 'tone'] },
  grooves: { folders: ['music', 'formats'], banned: [...REACT, 'zustand', 'tone'] },
  playback: { folders: ['music'], banned: [...REACT, 'zustand'] },
  store: { folders: ['music', 'formats'], banned: [...REACT, 'tone'] },
  ui: { folders: ['music', 'formats', 'grooves', 'playback', 'store'], banned: ['tone'] },
  cli: { folders: ['music', 'formats'], banned: [...REACT, 'zustand', 'tone'] },
};

const layerRules = Object.entries(LAYERS).map(([layer, { folders, banned }]) => {
  const others = Object.keys(LAYERS).filter((name) => name !== layer && !folders.includes(name));
  const outside = others.length > 0 ? `^(\\.\\.\\x2F)+(${others.join('|')})\\x2F|` : '';
  const regex = `${outside}^(${banned.join('|')})(\\x2F|$)`;
  const message = `src/${layer} may not import this: see docs/architecture.md.`;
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
    rules: {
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
    files: ['src/{music,formats,cli}/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'localStorage'] },
  },
  layerRules,
);
