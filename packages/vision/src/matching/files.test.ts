import { readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { failureOf, scratchDirectory } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { Region } from '../geometry/region.js';
import { expectRefusal } from '../testing/index.js';
import { readPattern, writePattern } from './files.js';
import { Pattern } from './pattern.js';
import type { StoredPattern } from './stored-pattern.js';
import { expectPoses, sceneOf, templateOf } from './testing/scenes.js';

const POSE = { x: 118.3, y: 97.6, angle: 2 };

describe('pattern files', () => {
  it('keep everything about a pattern', async () => {
    const folder = scratchDirectory();
    const region = Region.circle({ center: { x: 50, y: 52 }, radius: 47 });
    const options = {
      image: templateOf(undefined, 100, { noise: 2 }),
      region,
      shortThreshold: 10,
      center: { x: 4, y: 5, angle: 6 },
    };
    const pattern = Pattern.fromShape(templateOf(), options).prune({ x: 0, y: 0, width: 70, height: 100 });
    await writePattern(join(folder, 'part.json'), pattern);
    const loaded = await readPattern(join(folder, 'part.json'));
    for (const key of ['image', 'mask', 'pruneMask', 'features', 'center', 'origin', 'method'] as const) {
      expect(loaded[key], key).to.deep.equal(pattern[key]);
    }
    const scene = sceneOf([POSE]);
    expect(loaded.find(scene, { grayWeight: 30 }))
      .to.have.length(1)
      .and.deep.equal(pattern.find(scene, { grayWeight: 30 }));
    expect(await readdir(folder)).to.deep.equal(['part.json']);
  });

  it('open from version 1', async () => {
    const pattern = await readPattern(new URL('../../../fixtures/pattern-v1.json', import.meta.url));
    expectPoses(pattern.find(sceneOf([{ ...POSE, scale: 0.4 }])), [POSE], 0.1, 0.2);
  });

  it('open as PowerShell saves them', async () => {
    const [pattern, path] = [Pattern.learn(templateOf()), join(scratchDirectory(), 'part.json')];
    await writeFile(path, `\uFEFF${JSON.stringify(pattern)}\r\n`, 'utf16le');
    expect((await readPattern(path)).features).to.deep.equal(pattern.features);
  });

  it('are refused when damaged, with the cause', () => {
    const text = JSON.stringify(Pattern.learn(templateOf()));
    const stored: StoredPattern = JSON.parse(text);
    const image = stored.pixels.image!;
    const damaged: [unknown, RegExp][] = [
      [text.slice(0, -9), /JSON/],
      [{ ...stored, format: 'other' }, /format/],
      [{ ...stored, width: 99 }, /pixels of its image are damaged/],
      [{ ...stored, pixels: { image: { ...image, base64: `A${image.base64.slice(1)}` } } }, /damaged/],
      [{ ...stored, pixels: {} }, /no image/],
      [{ ...stored, settings: { ...stored.settings, detail: 7 } }, /detail/],
      [{ ...stored, center: { x: 1 } }, /center.y/],
    ];
    for (const [json, message] of damaged) expectRefusal(() => Pattern.fromJSON(json), 'INVALID_PATTERN', message);
    expectRefusal(() => Pattern.fromJSON({ ...stored, version: 2 }), 'UNSUPPORTED_VERSION', /version 2/);
  });

  it('are named in errors', async () => {
    const path = join(scratchDirectory(), 'part.json');
    expect((await failureOf(readPattern(path))).code).to.equal('FILE_NOT_FOUND');
    await writeFile(path, '');
    expect((await failureOf(readPattern(path))).message).to.include(path);
  });
});
