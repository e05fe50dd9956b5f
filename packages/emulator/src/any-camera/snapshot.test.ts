import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { failureOf, scratchDirectory } from '@framewire/base/testing/index.js';
import { Camera } from '@framewire/camera';
import { expect } from 'chai';
import { zipSync } from 'fflate';
import { Emulator } from '../emulator.js';
import type { EmulatorOptions } from '../options.js';
import { readOriginal } from './original.js';
import { saveSnapshot } from './snapshot.js';
import { ODD_CAMERA } from './testing/odd-camera.js';

const FIXTURE = 'fixtures/snapshot-v1.json';

async function withCamera<T>(options: EmulatorOptions, work: (camera: Camera) => Promise<T>): Promise<T> {
  const emulator = await Emulator.start(options);
  try {
    const camera = await Camera.open(emulator.target, { cache: false });
    return await work(camera).finally(() => camera.close());
  } finally {
    await emulator.stop();
  }
}

describe('a snapshot', () => {
  it('gives a camera with the same names and state, which streams', async () => {
    const snapshot = join(scratchDirectory(), 'camera.json');
    const original = { xml: ODD_CAMERA, serial: 'S7', userName: 'left', sensor: { width: 96, height: 20 } };
    const tree = await withCamera(original, async (camera) => {
      await camera.features.set('Width', 48);
      // Its register has a 48-bit address.
      await camera.features.set('ExposureTimeAbs', 400);
      await camera.features.set('ExposureAuto', 'Continuous');
      await camera.features.set('TriggerMode', 'On', { selectors: { TriggerSelector: 'FrameStart' } });
      expect(await saveSnapshot(camera, snapshot)).to.include({ refused: 0 });
      camera.features.invalidate();
      return camera.features.tree();
    });
    await withCamera({ snapshot }, async (camera) => {
      expect(camera.info).to.include({ vendor: 'Acme', serial: 'S7', userName: 'left' });
      expect(await camera.features.tree()).to.deep.equal(tree);
      expect(await camera.features.get('TriggerMode', { selectors: { TriggerSelector: 'FrameStart' } })).to.equal('On');
      expect(await camera.grab({ trigger: true })).to.include({ width: 48, height: 20 });
    });
  });

  it('of version 1 can be loaded', async () => {
    const emulator = await Emulator.start({ snapshot: FIXTURE });
    const values = await Promise.all([emulator.get('Width'), emulator.get('WidthMax')]).finally(() => emulator.stop());
    expect([emulator.serial, ...values]).to.deep.equal(['S7', 48, 96]);
  });

  it('that is damaged, or too new, is refused', async () => {
    const text = readFileSync(FIXTURE, 'utf8');
    const cases = [
      [text.slice(0, 200), 'INVALID_SNAPSHOT'],
      [`// left camera\n${text}`, 'INVALID_SNAPSHOT'],
      ['{}', 'INVALID_SNAPSHOT'],
      [text.replace('"serial"', '"cereal"'), 'INVALID_SNAPSHOT'],
      [text.replace('"registers": {', '"registers": { "0x10": "xy",'), 'INVALID_SNAPSHOT'],
      [text.replace('"registers": {', '"registers": { "-4": "00",'), 'INVALID_SNAPSHOT'],
      [text.replace('"version": 1', '"version": 2'), 'UNSUPPORTED_VERSION'],
    ];
    for (const [damaged, code] of cases) {
      expect((await failureOf(Emulator.start({ snapshot: Buffer.from(damaged) }))).code).to.equal(code);
    }
  });
});

describe('a description to be served', () => {
  const xml = ODD_CAMERA.trim();

  it('loses its title line, its archive and its encoding', async () => {
    const declared = (encoding: string): string => xml.replace('"1.0"?>', `"1.0" encoding="${encoding}"?>`);
    const cases: [file: Uint8Array, served: string][] = [
      [Buffer.from(`Acme-123 (10.0.0.2) <left>\n${xml}\0\0`), xml],
      [zipSync({ 'camera.xml': Buffer.from(xml) }), xml],
      [Buffer.from(`\uFEFF${declared('UTF-16')}`, 'utf16le'), declared('utf-8')],
    ];
    for (const [file, served] of cases) expect(await readOriginal(file)).to.deep.equal({ xml: served });
  });

  it('must be a description', async () => {
    expect((await failureOf(Emulator.start({ xml: Buffer.from('hello') }))).code).to.equal('INVALID_DESCRIPTION');
    expect((await failureOf(Emulator.start({ xml: 'missing.xml' }))).message).to.include('missing.xml');
  });
});
