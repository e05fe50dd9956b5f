import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { expectPoses, sceneOf, templateOf } from '@framewire/vision/matching/testing/scenes.js';
import { readImage, writeImage } from '@framewire/vision/node.js';
import { expect } from 'chai';
import { runCli } from '../testing/run-cli.js';

const POSES = [
  { x: 69.5, y: 69.5, angle: 0 },
  { x: 190.3, y: 80.8, angle: -120 },
];

describe('framewire match', () => {
  const folder = scratchDirectory();
  const [template, scene, saved] = ['part.png', 'scene.png', 'part.json'].map((name) => join(folder, name));
  const both = ['--angle-tolerance', '180', '--max-count', '2'];
  before(async () => {
    await writeImage(template, templateOf());
    await writeImage(scene, sceneOf(POSES, { width: 270, height: 160 }));
  });

  it('reports matches as JSON, and draws them', async () => {
    const overlay = join(folder, 'found.png');
    const { stdout } = await runCli(
      'match',
      template,
      scene,
      ...both,
      '--method',
      'ncc',
      '--overlay',
      overlay,
      '--json',
    );
    const { matches, milliseconds } = JSON.parse(stdout);
    expectPoses(matches, POSES);
    expect(milliseconds).to.be.above(0);
    expect(await readImage(overlay)).to.include({ width: 270, channels: 3 });
  });

  it('saves a pattern from a region, and searches with it on two threads', async () => {
    const overlay = join(folder, 'found.svg');
    const first = await runCli(
      'match',
      scene,
      scene,
      '--template-region',
      '20,20,100,100',
      '--save-pattern',
      saved,
      '--overlay',
      overlay,
    );
    expect(first.stdout).to.match(/^1 +69\.[45]\d\d +69\.[45]\d\d .*\n1 match in/m);
    expect(await readFile(overlay, 'utf8')).to.include('<svg');
    const second = await runCli('match', saved, scene, ...both, '--threads', '2', '--repeat', '4', '--json');
    expectPoses(JSON.parse(second.stdout).matches, POSES);
  });

  it('tells wrong usage from failure', async () => {
    const [usage, swapped] = await Promise.all([
      runCli('match', saved, scene, '--method', 'ncc'),
      runCli('match', scene, template),
    ]);
    expect([usage.status, swapped.status]).to.deep.equal([2, 1]);
    expect(usage.stderr).to.include('--method does not apply');
    expect(swapped.stderr).to.include('larger than the scene');
  });
});
