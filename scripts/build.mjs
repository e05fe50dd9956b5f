// Builds dist/ from a bare clone. `--types` also checks the types and writes the declarations.
import { bootstrap } from './build/bootstrap.mjs';

bootstrap();

// These need the packages that bootstrap installs.
const { buildKernels } = await import('./build/kernels.mjs');
const { transpile } = await import('./build/transpile.mjs');

await buildKernels();
await transpile();
if (process.argv.includes('--types')) (await import('./build/declarations.mjs')).writeDeclarations();
