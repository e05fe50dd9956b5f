// The package as users get it: from a tarball and from git, in an empty folder, by npm alone.
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { writeExamples } from './manual.js';

const ROOT = resolve('.');
const { exports: subpaths, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const COMPILER = join(ROOT, 'node_modules/typescript/bin/tsc');
const STRICT = ['--strict', '--module', 'nodenext', '--target', 'es2022'];

const HOOKS = `
import { appendFileSync } from 'node:fs';
export const load = (url, context, next) => (appendFileSync('loaded.txt', url + '\\n'), next(url, context));
`;

const PROGRAM = `
import { Camera, FramewireError } from 'framewire';
import { Emulator, expectedPattern } from 'framewire/emulator';
import { Image, processImageAsync } from 'framewire/vision';
${Object.keys(subpaths)
  .filter((path) => !path.endsWith('.json'))
  .map((path, index) => `import * as all${index} from 'framewire${path.slice(1)}'; void all${index};`)
  .join('\n')}

const emulator = await Emulator.start();
const camera = await Camera.open(emulator.target);
await camera.features.set('Width', 320);
const frame = await camera.grab();
const small = await processImageAsync(Image.fromFrame(frame), { resize: { width: 32 } });
const error = await camera.features.get('Widht').catch((cause: unknown) => cause);
console.log(expectedPattern(frame).equals(frame.data), small.width, error instanceof FramewireError);
await camera.close();
await emulator.stop();
`;

function run(directory: string, program: string, ...args: string[]): string {
  // The variables that npm has set for this script would point the inner npm at this repository.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|config_local)|^INIT_CWD/.test(name)),
  );
  try {
    return execFileSync(program, args, { cwd: directory, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });
  } catch (error) {
    const { stdout, stderr } = error as { stdout: string; stderr: string };
    throw new Error(`${program} ${args.join(' ')} failed:\n${stdout}${stderr}`, { cause: error });
  }
}

function bareClone(): string {
  const clone = scratchDirectory();
  run(clone, 'git', 'clone', '--quiet', ROOT, '.');
  return clone;
}

function packFromBareClone(): string {
  const clone = bareClone();
  return join(clone, run(clone, 'npm', 'pack', '--silent').trim());
}

describe('a bare clone', () => {
  it('runs the demo with nothing but npm', () => {
    const clone = bareClone();
    expect(run(clone, 'npm', 'run', 'demo')).to.match(/frames\/s/);
    expect(readdirSync(join(clone, 'demo-output')).filter((name) => name.endsWith('.png'))).to.have.length.above(0);
  });
});

for (const [source, locate] of Object.entries({ 'a tarball': packFromBareClone, git: () => `git+file://${ROOT}` })) {
  describe(`the package, installed from ${source}`, () => {
    const project = scratchDirectory();
    before(() => {
      writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
      run(project, 'npm', 'install', locate(), `@types/node@${devDependencies['@types/node']}`);
    });

    it('has a command that runs the demo', () => {
      run(project, 'npx', '--no', '--', 'framewire', 'demo', '--out', 'pictures');
      expect(readdirSync(join(project, 'pictures')).filter((name) => name.endsWith('.png'))).to.have.length.above(0);
    });

    it('has imports that compile under strict and run, workers included', () => {
      writeFileSync(join(project, 'program.ts'), PROGRAM);
      run(project, process.execPath, COMPILER, ...STRICT, 'program.ts');
      expect(run(project, process.execPath, 'program.js')).to.equal('true 32 true\n');
    });

    it("compiles the manual's examples under strict", () => {
      const files = writeExamples(ROOT, project);
      run(project, process.execPath, COMPILER, ...STRICT, ...files);
      expect(files).to.have.length.above(40);
    });

    if (source === 'a tarball') {
      it("runs the manual's examples", () => {
        const tests = fileURLToPath(new URL('./examples.test.js', import.meta.url));
        const env = { ...process.env, FRAMEWIRE_PROJECT: project };
        const { status } = spawnSync('bash', ['scripts/isolated.sh', 'mocha', tests], { env, stdio: 'inherit' });
        expect(status).to.equal(0);
      });
    }

    it('loads no daemon or vision code for an import of framewire', () => {
      writeFileSync(join(project, 'hooks.js'), HOOKS);
      const program =
        "(await import('node:module')).register('./hooks.js', import.meta.url); await import('framewire');";
      writeFileSync(join(project, 'bare.js'), program);
      run(project, process.execPath, 'bare.js');
      const loaded = readFileSync(join(project, 'loaded.txt'), 'utf8');
      expect(loaded).to.include('/dist/camera/camera.js');
      expect(loaded).to.not.match(/\/dist\/(daemon|vision|emulator)\/|\/node_modules\/(fastify|pino|@nats-io)\//);
    });

    it('holds no tests and no scripts', () => {
      const files = readdirSync(join(project, 'node_modules/framewire/dist'), { recursive: true, encoding: 'utf8' });
      expect(files.filter((path) => /\.test\.|testing|^scripts/.test(path))).to.deep.equal([]);
    });
  });
}
