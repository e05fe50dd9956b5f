// Where sources land in dist/, and how they find one another there.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';

/**
 * @param {string} directory
 * @returns {string[]} every file below it, with forward slashes
 */
export function filesBelow(directory) {
  if (!existsSync(directory)) return [];
  return readdirSync(directory, { withFileTypes: true }).flatMap((entry) => {
    const path = `${directory}/${entry.name}`;
    return entry.isDirectory() ? filesBelow(path) : [path];
  });
}

/**
 * `packages/gvcp/src/a.js` lands at `dist/gvcp/a.js`, and `scripts/a.js` at `dist/scripts/a.js`.
 * @param {string} source
 */
export function distPath(source) {
  return `dist/${source.replace(/^packages\/([^/]+)\/src\//, '$1/')}`;
}

/**
 * Turns `@framewire/…` imports into relative ones, so that the installed package needs no workspace.
 * @param {string} text
 * @param {string} path the file's place in dist/
 */
export function linkPackages(text, path) {
  return text.replace(/(from |import\(|import )(['"])@framewire\/(\w+)(\/[^'"]+)?\2/g, (_, lead, quote, name, file) => {
    const relative = posix.relative(posix.dirname(path), `dist/${name}${file ?? '/index.js'}`);
    return `${lead}${quote}${relative.startsWith('.') ? '' : './'}${relative}${quote}`;
  });
}

/**
 * Leaves an unchanged file alone, so that a build does not disturb a running program.
 * @param {string} path
 * @param {string | Uint8Array} content
 * @param {number} [mode]
 */
export function writeIfChanged(path, content, mode) {
  if (existsSync(path) && readFileSync(path).equals(Buffer.from(content))) return;
  mkdirSync(posix.dirname(path), { recursive: true });
  writeFileSync(path, content, { mode });
}
