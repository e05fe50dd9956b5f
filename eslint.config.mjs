import { readdirSync, readFileSync } from 'node:fs';
import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

const packages = readdirSync('packages');

/** A package may import only what its package.json lists; its tests may also start the emulator. */
function layerRules(name) {
  const { dependencies = {} } = JSON.parse(readFileSync(`packages/${name}/package.json`, 'utf8'));
  const forbidden = packages.filter((other) => !(`@framewire/${other}` in dependencies));
  const rules = (names) => ({
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: `^@framewire/(${names.join('|')})(/|$)`, message: `packages/${name} does not depend on it.` },
          { regex: '^\\.\\./.*/src/', message: 'Import another package as @framewire/NAME.' },
        ],
      },
    ],
  });
  return [
    { files: [`packages/${name}/src/**`], rules: rules(forbidden) },
    {
      files: [`packages/${name}/src/**/*.test.ts`, `packages/${name}/src/**/testing/**`],
      rules: rules(forbidden.filter((other) => other !== 'emulator')),
    },
  ];
}

export default ts.config(
  { ignores: ['dist', 'demo-output', 'packages/*/src/generated'] },
  js.configs.recommended,
  ts.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    rules: {
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['packages/**'], rules: { 'no-console': 'error' } },
  { files: ['**/*.test.ts'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  // AssemblyScript has 64-bit literals.
  { files: ['packages/*/kernels/**'], rules: { 'no-loss-of-precision': 'off' } },
  packages.flatMap(layerRules),
);
