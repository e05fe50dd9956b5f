import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

// The last major version that runs on Node 20.
const PNPM = 'pnpm@10.34.9';
const INSTALLED_LOCK = 'node_modules/.pnpm/lock.yaml';

/** Installs the dependencies unless they are there and match the lock file. */
export function bootstrap() {
  const ready = existsSync(INSTALLED_LOCK)
    ? readFileSync(INSTALLED_LOCK, 'utf8') === readFileSync('pnpm-lock.yaml', 'utf8')
    : existsSync('node_modules/esbuild'); // npm has installed them itself, as it does for a git dependency
  if (ready) return;
  execSync(`npx --yes ${PNPM} install --frozen-lockfile --ignore-scripts --config.confirmModulesPurge=false`, {
    // Standard output belongs to the caller: `npm pack` prints the tarball's name there.
    stdio: ['ignore', 2, 2],
    // `npm pack --dry-run` would otherwise pass its flag down to npx.
    env: { ...process.env, npm_config_dry_run: 'false' },
  });
}
