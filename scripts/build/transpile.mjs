import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { posix } from 'node:path';
import { transform } from 'esbuild';
import { bundle, PROGRAMS } from './bundles.mjs';
import { distPath, filesBelow, linkPackages, writeIfChanged } from './layout.mjs';

/**
 * @param {string} source
 * @returns {Promise<string[]>} the files written
 */
async function emit(source) {
  if (PROGRAMS.has(source)) return bundle(source);
  if (!source.endsWith('.ts')) {
    writeIfChanged(distPath(source), readFileSync(source));
    return [distPath(source)];
  }
  const path = distPath(source).replace(/\.ts$/, '.js');
  const { code, map } = await transform(readFileSync(source, 'utf8'), {
    loader: 'ts',
    target: 'node20',
    sourcemap: true,
    sourcesContent: false,
    sourcefile: posix.relative(posix.dirname(path), source),
    tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
  });
  const text = `${linkPackages(code, path)}//# sourceMappingURL=${posix.basename(path)}.map\n`;
  writeIfChanged(path, text);
  writeIfChanged(`${path}.map`, map);
  return [path, `${path}.map`];
}

/** Writes one JavaScript file for each source, copies the other files under src/, and removes what has no source. */
export async function transpile() {
  const sources = [
    ...readdirSync('packages').flatMap((name) => filesBelow(`packages/${name}/src`)),
    ...['scripts', 'examples'].flatMap(filesBelow).filter((path) => path.endsWith('.ts')),
  ].filter((path) => !path.endsWith('.d.ts'));
  const written = new Set((await Promise.all(sources.map(emit))).flat());
  for (const path of filesBelow('dist')) {
    if (!written.has(path.replace(/\.d\.ts$/, '.js'))) rmSync(path);
  }
}
