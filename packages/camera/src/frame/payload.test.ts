import { failureOf, hex } from '@framewire/base/testing/index.js';
import { expectedPattern, type Emulator } from '@framewire/emulator';
import { NodeMap, parseDescription } from '@framewire/genicam';
import { expect } from 'chai';
import type { Camera } from '../camera.js';
import { expectExact, Rig, SMALL, streamExact } from '../testing/rig.js';
import { pixelsIn, rangesInPixels } from './pixels.js';

describe('payloads', () => {
  const rig = new Rig();
  let emulator: Emulator;
  let camera: Camera;
  const set = async (values: Record<string, string | number | boolean>) => {
    for (const [name, value] of Object.entries(values)) await camera.features.set(name, value);
  };

  before(async () => void ({ emulator, camera } = await rig.start()));
  after(rig.close);
  afterEach(async () => {
    emulator.clear();
    await set({ UserSetSelector: 'Default' });
    await camera.features.execute('UserSetLoad', { wait: true });
    await set({ ...SMALL, GevSCCFGAllInTransmission: false, GevSCCFGMultiPart: false });
  });

  for (const fault of ['loss=0.05', 'untagged-image', 'chunk-type=0x0005', 'chunk-type=0x0004']) {
    it(`has the picture and each frame's own chunks with ${fault}`, async () => {
      emulator.inject(fault);
      await set({ ChunkModeActive: true, ExposureTime: 1500, OffsetX: 16 });
      for (const ChunkSelector of ['FrameID', 'ExposureTime']) await set({ ChunkSelector, ChunkEnable: true });
      const { frames } = await streamExact(camera, { count: 3 });
      for (const frame of frames) {
        expect(frame).to.include({ kind: 'image', width: 128, height: 96, offsetX: 16, pixelFormat: 'Mono8' });
        expect(frame.chunks.values()).to.include({ ChunkFrameID: frame.id, ChunkExposureTime: 1500 });
        expect(frame.chunks.has('ChunkGain')).to.equal(false);
      }
    });
  }

  it("takes a chunk payload's geometry from its chunks before the features", async () => {
    await set({ ChunkModeActive: true, ChunkPayloadType: 'ChunkData', VariableHeight: true });
    await set({ ChunkSelector: 'Height', ChunkEnable: true });
    for await (const frame of camera.stream({ count: 5 })) {
      expect(frame.height).to.equal(frame.chunks.get('ChunkHeight'));
      expectExact(frame);
    }
  });

  for (const fault of ['loss=0.05', 'padded-parts']) {
    it(`sizes each part of a multi-part frame by its own geometry, with ${fault}`, async () => {
      emulator.inject(fault);
      await set({ ComponentSelector: 'Range', ComponentEnable: true });
      const { frames } = await streamExact(camera, { count: 5, multiPart: true, packetSize: 1500 });
      for (const { kind, parts } of frames) {
        expect(kind).to.equal('multi-part');
        expect(parts.map((part) => [part.kind, part.data.length])).to.deep.equal([
          ['image', 128 * 96],
          ['3d', 2 * 128 * 96],
        ]);
      }
    });
  }

  for (const [PayloadKind, kind] of [
    ['Raw', 'raw'],
    ['File', 'file'],
    ['Vendor', 'unknown'],
  ]) {
    it(`delivers a ${PayloadKind} payload as bytes`, async () => {
      await set({ PayloadKind });
      const frame = await camera.grab();
      expect(frame).to.include({ kind, width: 0, pixelFormat: '' });
      expect(expectedPattern({ id: frame.id, width: 128, height: 96 }).equals(frame.data)).to.equal(true);
      expect(typeof frame.fileName).to.equal(kind === 'file' ? 'string' : 'undefined');
    });
  }

  it('delivers a JPEG from its start mark to its end mark', async () => {
    await set({ ImageCompressionMode: 'JPEG' });
    const { kind, data } = await camera.grab();
    expect([kind, ...data.subarray(0, 2), ...data.subarray(-2)]).to.deep.equal(['jpeg', 0xff, 0xd8, 0xff, 0xd9]);
  });

  it('takes a frame from one all-in packet', async () => {
    await set({ Width: 16, Height: 8, GevSCCFGAllInTransmission: true });
    expect((await streamExact(camera, { count: 3, extendedIds: true })).statistics.packets.received).to.equal(3);
  });

  it('takes the height of each frame from its trailer', async () => {
    await set({ VariableHeight: true });
    const { frames } = await streamExact(camera, { count: 8 });
    expect(new Set(frames.map(({ height }) => height)).size).to.be.above(1);
  });

  it('removes line padding, and keeps it in the payload', async () => {
    await set({ LinePadding: 12 });
    const { frames } = await streamExact(camera, { count: 1 });
    expect(frames[0].payload).to.have.length(140 * 96);
  });

  it('turns big-endian pixels round when told to', async () => {
    emulator.inject('big-endian-pixels');
    await set({ PixelFormat: 'Mono16' });
    await streamExact(camera, { count: 1, bigEndian: true });
  });

  it('says so when a chunk is not in the frame', async () => {
    const frame = await camera.grab();
    expect((await failureOf(() => frame.chunks.get('ChunkGain'))).message).to.include('ChunkGain');
  });
});

describe("a vendor's own pixel format code", () => {
  it('gets the name that the description gives it', () => {
    const xml = `<RegisterDescription><Enumeration Name="PixelFormat"><Value>0</Value>
      <EnumEntry Name="BayerRG12Packed"><Value>0x810c0002</Value></EnumEntry></Enumeration></RegisterDescription>`;
    const features = new NodeMap(parseDescription(xml), {} as never);
    const layout = { width: 2, height: 1, offsetX: 0, offsetY: 0, paddingX: 0, paddingY: 0 };
    const nameOf = (pixelFormat: number) =>
      pixelsIn(hex('010203'), { ...layout, pixelFormat }, 1, { features }).pixelFormat;
    expect([nameOf(0x810c0002), nameOf(0x810c0003).toLowerCase()]).to.deep.equal(['BayerRG12Packed', '0x810c0003']);
  });
});

describe('padded lines', () => {
  const layout = { width: 1, height: 2, offsetX: 0, offsetY: 0, paddingX: 2, paddingY: 0 };

  it('are joined bit to bit where a line ends within a byte', () => {
    const { data } = pixelsIn(hex('21 f3 ffff 54 f6 ffff'), { ...layout, pixelFormat: 0x010c0047 }, undefined);
    expect([...data]).to.deep.equal([0x21, 0x43, 0x65]);
  });

  it('have their missing ranges moved with them', () => {
    const mono8 = { ...layout, width: 4, pixelFormat: 0x01080001 };
    const pixels = pixelsIn(new Uint8Array(12), mono8, undefined);
    const ranges = [
      { offset: 4, length: 2 },
      { offset: 7, length: 5 },
    ];
    expect(rangesInPixels(ranges, pixels, 0, mono8)).to.deep.equal([{ offset: 5, length: 3 }]);
  });
});
