// Node takes about a millisecond for each module that it loads, and a thread loads them all anew. So each program that
// is started by its file is also bundled, and that file only imports its bundle.
import { readFileSync } from 'node:fs';
import { posix, relative } from 'node:path';
import { build } from 'esbuild';
import { distPath, writeIfChanged } from './layout.mjs';

const FOLDER = 'dist/bundles';

/** Each bundle's name, by its source. */
export const PROGRAMS = new Map([
  ['packages/cli/src/main.ts', 'cli'],
  ['packages/gvcp/src/control/control-worker.ts', 'control'],
  ['packages/camera/src/stream/stream-worker.ts', 'stream'],
  ['packages/emulator/src/thread/worker.ts', 'emulator'],
]);

/** @param {string} path */
const fromRoot = (path) => relative('.', path).replaceAll('\\', '/');
/** @param {string} source */
const builtPath = (source) => distPath(source).replace(/\.ts$/, '.js');

/**
 * A module finds its neighbors by `import.meta.url`, which must go on meaning its own place.
 * @type {import('esbuild').Plugin}
 */
const keepPlaces = {
  name: 'keep-places',
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const place = `new URL('${posix.relative(FOLDER, builtPath(fromRoot(path)))}', import.meta.url).href`;
      return { contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', place), loader: 'ts' };
    });
  },
};

/**
 * @param {string} source one of `PROGRAMS`
 * @returns {Promise<string[]>} the files written
 */
export async function bundle(source) {
  const name = /** @type {string} */ (PROGRAMS.get(source));
  const { outputFiles } = await build({
    entryPoints: { [name]: source },
    outdir: FOLDER,
    chunkNames: `${name}-[hash]`,
    bundle: true,
    splitting: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    target: 'node20',
    tsconfig: 'tsconfig.base.json',
    sourcemap: true,
    sourcesContent: false,
    plugins: [keepPlaces],
    write: false,
  });
  for (const { path, contents } of outputFiles) writeIfChanged(fromRoot(path), contents);
  const path = builtPath(source);
  const [shebang] = /^#!.*\n/.exec(readFileSync(source, 'utf8')) ?? [''];
  const text = `${shebang}import '${posix.relative(posix.dirname(path), FOLDER)}/${name}.js';\n`;
  writeIfChanged(path, text, shebang ? 0o755 : undefined);
  return [path, ...outputFiles.map((file) => fromRoot(file.path))];
}
