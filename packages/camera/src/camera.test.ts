import { readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { failureOf, scratchDirectory } from '@framewire/base/testing/index.js';
import { accessStatus, Bootstrap, discover, type ControlChannel } from '@framewire/gvcp';
import { expect } from 'chai';
import { Camera } from './camera.js';
import { parseDescriptionUrl } from './description/description-url.js';
import { fetchDescription } from './description/fetch-description.js';
import { expectExact, Rig } from './testing/rig.js';

describe('Camera', () => {
  const rig = new Rig();
  afterEach(rig.close);

  it('opens what discovery found, and frees it when disposed', async () => {
    const emulator = await rig.emulate({ serial: 'S7' });
    const [found] = await discover({ address: emulator.target });
    const camera = await Camera.open(found, { cache: false });
    expect(camera).to.include({ access: 'control', state: 'open' });
    expect(camera.info.serial).to.equal('S7');
    await camera.features.set('Width', 64);
    expect(await emulator.get('Width')).to.equal(64);
    expectExact(await camera.grab());

    await camera[Symbol.asyncDispose]();
    expect(await accessStatus(found)).to.deep.equal({ status: 'available' });
    expect((await failureOf(camera.grab())).code).to.equal('CLOSED');
  });

  it('says what to do when discovery found nothing', async () => {
    expect((await failureOf(Camera.open(undefined as never))).message).to.include('that found none');
  });

  it('shows a raw register write in the features', async () => {
    const { camera } = await rig.start();
    expect(await camera.features.get('DeviceUserID')).to.equal('');
    await camera.registers.writeMemory(Bootstrap.USER_NAME, Buffer.from('abc\0'));
    expect(await camera.features.get('DeviceUserID')).to.equal('abc');
    expect(await camera.registers.read(Bootstrap.USER_NAME)).to.equal(0x61626300);
  });

  it('lists every feature in few commands', async () => {
    const { camera } = await rig.start();
    const before = (await camera.controlStatistics()).commands;
    await camera.features.tree();
    expect((await camera.controlStatistics()).commands - before).to.be.below(camera.features.names().length / 5);
  });

  it('downloads a description once', async () => {
    const before = process.env.FRAMEWIRE_CACHE_DIR;
    const directory = (process.env.FRAMEWIRE_CACHE_DIR = scratchDirectory());
    try {
      const emulator = await rig.emulate();
      const reads: number[] = [];
      for (let i = 0; i < 2; i++) {
        await (await rig.open(emulator, { cache: true })).close();
        reads.push((await emulator.statistics()).commands.READMEM);
      }
      // Only the location is read again.
      expect(reads[1] - reads[0]).to.equal(1);
      expect(readdirSync(join(directory, 'descriptions'))).to.have.length(1);
    } finally {
      if (before === undefined) delete process.env.FRAMEWIRE_CACHE_DIR;
      else process.env.FRAMEWIRE_CACHE_DIR = before;
    }
  });
});

describe("a description's location", () => {
  const XML = '<RegisterDescription ModelName="Outside" VendorName="V" SchemaMajorVersion="1"></RegisterDescription>';
  const naming = (url: string) =>
    ({ capabilities: 0, readMemory: async () => Buffer.from(url.padEnd(512, '\0')) }) as unknown as ControlChannel;

  for (const url of [
    'Local:cam.zip;8C400904;4D30',
    'local:///cam.zip;0x8c400904;0X4d30',
    'LOCAL: cam.xml.zip; 8C400904; 4d30 ',
    'Local:cam.zip;8C400904;4D30?SchemaVersion=1.1.0\0\x01;junk',
  ]) {
    it(`is read from ${JSON.stringify(url)}`, () => {
      expect(parseDescriptionUrl(Buffer.from(url))).to.include({ kind: 'device', address: 0x8c400904, length: 0x4d30 });
    });
  }

  it('is a path on the host in each spelling, or nothing', () => {
    const pathOf = (url: string) => (parseDescriptionUrl(Buffer.from(url)) as { path?: string } | undefined)?.path;
    const urls = [
      'File:///C|/my%20cam.xml?SchemaVersion=1.0.0',
      'file:///opt/cam.xml',
      'File:cam.xml',
      'file:%',
      'Local:a;b',
      '',
    ];
    expect(urls.map(pathOf)).to.deep.equal([
      'C:/my cam.xml',
      '/opt/cam.xml',
      'cam.xml',
      undefined,
      undefined,
      undefined,
    ]);
  });

  it('is followed to a file or a server only on request', async () => {
    const path = join(scratchDirectory(), 'my camera.xml');
    writeFileSync(path, XML);
    let requests = 0;
    const server = createServer((_, response) =>
      response.setHeader('connection', 'close').end(requests++ < 1 ? XML : ''),
    );
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    try {
      for (const url of [
        pathToFileURL(path).href,
        `http://127.0.0.1:${(server.address() as AddressInfo).port}/c.xml`,
      ]) {
        const refusal = await failureOf(fetchDescription(naming(url), {}));
        expect(refusal.code).to.equal('NO_DESCRIPTION');
        expect(refusal.message).to.include('allowExternalDescription');
        const { description } = await fetchDescription(naming(url), { allowExternalDescription: true });
        expect(description.model).to.equal('Outside');
      }
      expect(requests).to.equal(1);
    } finally {
      server.close();
    }
  });

  it('is not needed when the caller brings the XML', async () => {
    expect((await fetchDescription(naming(''), { description: XML })).description.model).to.equal('Outside');
  });
});
