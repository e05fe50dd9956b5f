import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { filesBelow, writeIfChanged } from './layout.mjs';

const KERNELS = 'packages/vision/kernels';
const GENERATED = 'packages/vision/src/generated';
const FLAGS = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--use', 'abort='];

/**
 * Compiles each `kernels/NAME/index.ts` into `src/generated/NAME.ts`, whose default export is the module in base64.
 * Embedded that way it loads alike in Node, in browsers and through bundlers. `kernels/common` serves all modules.
 */
export async function buildKernels() {
  for (const entry of filesBelow(KERNELS).filter((path) => /kernels\/[^/]+\/index\.ts$/.test(path))) {
    const directory = posix.dirname(entry);
    const output = `${GENERATED}/${posix.basename(directory)}.ts`;
    const hash = createHash('sha256').update(FLAGS.join(' '));
    for (const path of [...filesBelow(directory), ...filesBelow(`${KERNELS}/common`)]) hash.update(readFileSync(path));
    const stamp = `// Compiled from ${directory} (${hash.digest('hex')})\n`;
    if (existsSync(output) && readFileSync(output, 'utf8').startsWith(stamp)) continue;
    const binary = Buffer.from(await compile(entry)).toString('base64');
    writeIfChanged(output, `${stamp}const base64: string = '${binary}';\nexport default base64;\n`);
  }
}

/** @param {string} entry */
async function compile(entry) {
  const { default: asc } = await import('assemblyscript/asc');
  /** @type {string | Uint8Array} */
  let binary = '';
  const { error, stderr } = await asc.main([entry, '--outFile', 'module.wasm', ...FLAGS], {
    writeFile: (_name, content) => void (binary = content),
  });
  if (error) throw new Error(`${entry} did not compile:\n${stderr.toString()}`);
  return binary;
}
