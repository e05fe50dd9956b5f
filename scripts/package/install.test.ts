// The package as users get it: from a tarball and from git, in an empty folder, by npm alone.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { expect } from 'chai';

const ROOT = resolve('.');
const { exports: subpaths, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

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

function packFromBareClone(): string {
  const clone = scratchDirectory();
  run(clone, 'git', 'clone', '--quiet', ROOT, '.');
  return join(clone, run(clone, 'npm', 'pack', '--silent').trim());
}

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
      const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
      run(project, process.execPath, compiler, '--strict', '--module', 'nodenext', '--target', 'es2022', 'program.ts');
      expect(run(project, process.execPath, 'program.js')).to.equal('true 32 true\n');
    });

    it('holds no tests and no scripts', () => {
      const files = readdirSync(join(project, 'node_modules/framewire/dist'), { recursive: true, encoding: 'utf8' });
      expect(files.filter((path) => /\.test\.|testing|^scripts/.test(path))).to.deep.equal([]);
    });
  });
}
