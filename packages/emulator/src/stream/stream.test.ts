import { Evaluator } from '@framewire/genicam';
import { Bootstrap, GvcpConfiguration, PacketSizeField, streamRegister } from '@framewire/gvcp/wire/index.js';
import { PacketFlag, PacketFormat, partPrefix, splitChunks } from '@framewire/gvsp/wire/index.js';
import { expect } from 'chai';
import { defaultCamera } from '../camera/default-camera.js';
import { expectedPattern } from '../pattern.js';
import type { SeenFrame } from '../testing/frames.js';
import { Simulation } from '../testing/simulation.js';

const pattern = (id: bigint, more = {}): Buffer => expectedPattern({ id, width: 64, height: 48, ...more });
const frameWith = (features: Record<string, number | string | boolean>): [SeenFrame, Simulation] => {
  const camera = Simulation.controlled();
  camera.set(features);
  return [camera.stream(1).frames()[0], camera];
};

function chunkFeatures(camera: Simulation, data: Buffer): Evaluator {
  const chunks = new Map(splitChunks(data)!.map(({ id, data: bytes }) => [id, bytes]));
  return new Evaluator(camera.features.description, camera.device.firmware.memory, { chunks });
}

describe('the emulated stream', () => {
  it('has literal leaders, data packets and trailers', () => {
    const camera = Simulation.controlled({ features: { Width: 4, Height: 2, OffsetX: 3 } });
    camera.run(1);
    const packets = camera
      .stream(1)
      .take(0)
      .map(({ bytes }) => bytes.toString('hex'));
    expect(packets).to.deep.equal([
      '0000000101000000' +
        '00000001' +
        '00000000000f4240' +
        '01080001' +
        '00000004000000020000000300000000' +
        '00000000',
      `0000000103000001${expectedPattern({ id: 1, width: 4, height: 2 }).toString('hex')}`,
      '0000000102000002' + '0000000100000002',
    ]);
  });

  it('keeps the frame rate, and counts ids on across runs until the port is written', () => {
    const camera = Simulation.controlled();
    const frames = camera.stream(3).frames();
    expect(frames.map(({ leader }) => Math.round(Number(leader.timestamp) / 1e6))).to.deep.equal([0, 33, 67]);
    for (const { id, data } of frames) expect(data.equals(pattern(id))).to.equal(true);
    expect(camera.stream(1).frames()[0].id).to.equal(4n);
    camera.openStream(0, 0);
    camera.openStream(0);
    expect(camera.stream(1).frames()[0].id).to.equal(1n);
  });

  it('sends PayloadSize bytes in every pixel format', () => {
    const camera = Simulation.controlled({ features: { Width: 12, Height: 6 } });
    for (const pixelFormat of camera.features.inspect('PixelFormat').entries!) {
      camera.set({ PixelFormat: pixelFormat });
      const [{ id, data }] = camera.stream(1).frames();
      expect(data.length, pixelFormat).to.equal(camera.features.get('PayloadSize'));
      expect(data.equals(expectedPattern({ id, width: 12, height: 6, pixelFormat }))).to.equal(true);
    }
  });

  it('stays within the throughput limit, at a lower frame rate', () => {
    const camera = Simulation.controlled({ features: { Width: 640, Height: 480, DeviceLinkThroughputLimit: 3e6 } });
    camera.features.execute('AcquisitionStart');
    camera.run(1000);
    const bytes = camera.take(0).reduce((sum, datagram) => sum + datagram.bytes.length + 28, 0);
    expect(bytes).to.be.closeTo(3e6, 30_000);
    expect(camera.features.get('AcquisitionResultingFrameRate')).to.be.closeTo(9.8, 0.1);
  });

  it('spreads a triggered frame, though no frame rate is set', () => {
    const camera = Simulation.controlled({ features: { Width: 640, Height: 480 } });
    camera.set({ AcquisitionFrameRateEnable: false, TriggerMode: 'On' });
    for (const name of ['AcquisitionStart', 'TriggerSoftware']) camera.features.execute(name);
    camera.run(100);
    const times = camera.packets().map(({ time }) => time);
    expect(times.at(-1)! - times[0]).to.be.closeTo(39, 2);
  });

  it('resends the right bytes after it has begun to reuse the memory of old frames', () => {
    const camera = Simulation.controlled({ features: { Width: 2048, Height: 2048, GevSCPSPacketSize: 16_384 } });
    const send = camera.send;
    camera.send = (socket, ...rest) => (socket === 0 ? undefined : send.call(camera, socket, ...rest));
    camera.stream(12);
    camera.send = send;
    for (const id of [1n, 5n, 12n]) camera.requestResend(id, 1, 1);
    camera.run(10);
    const isExact = (id: bigint, body: Buffer): boolean =>
      body.equals(expectedPattern({ id, width: 2048, height: 8 }).subarray(0, body.length));
    const seen = camera.packets().map(({ blockId, status, body }) => [status, isExact(blockId, body)]);
    expect(seen).to.deep.equal([
      [0x800c, true],
      [0, true],
      [0, true],
    ]);
  });

  it('leaves the packet delay between packets', () => {
    const [{ packets }] = frameWith({ GevSCPD: 2_000_000 });
    packets.slice(1).forEach(({ time }, i) => expect(time - packets[i].time).to.be.closeTo(2, 0.05));
  });

  it('takes the nearest packet size, and tests only a size that it can send', () => {
    const camera = Simulation.controlled();
    const fire = (size: number): number[] => {
      camera.write(
        streamRegister(0, 'PACKET_SIZE'),
        PacketSizeField.FIRE_TEST_PACKET + PacketSizeField.DO_NOT_FRAGMENT + size,
      );
      return camera.take(0).map(({ bytes }) => bytes.length + 28);
    };
    expect([fire(9000), fire(9003)]).to.deep.equal([[9000], []]);
    expect(camera.read(streamRegister(0, 'PACKET_SIZE'))).to.equal(PacketSizeField.DO_NOT_FRAGMENT | 9000);
    camera.mtu = 1500;
    expect([fire(1504), fire(1500)]).to.deep.equal([[], [1500]]);
  });

  it('resends what it has, and says what it has not', () => {
    const [frame, camera] = frameWith({});
    const resent = (id: bigint, first: number, last: number): unknown[] => {
      camera.requestResend(id, first, last);
      camera.run(5);
      return camera.packets().map(({ status, packetId, body }) => [status, packetId, body]);
    };
    const original = (status: number, ...ids: number[]): unknown[] =>
      ids.map((id) => [status, id, frame.packets[id].body]);
    expect(resent(1n, 0, 1)).to.deep.equal(original(0, 0, 1));
    expect(resent(1n, 3, 0xffffff)).to.deep.equal(original(0, 3, 4));
    expect(resent(9n, 2, 3)).to.deep.equal([[0x800c, 2, Buffer.alloc(0)]]);
    camera.write(Bootstrap.GVCP_CONFIGURATION, GvcpConfiguration.STATUS_CODES_1_1);
    expect(resent(1n, 2, 2)).to.deep.equal(original(0x0100, 2));
    expect(resent(9n, 2, 3)).to.deep.equal([[0x8010, 2, Buffer.alloc(0)]]);
  });

  it('uses extended ids when asked', () => {
    const [frame, camera] = frameWith({ GevGVSPExtendedIDMode: 'On' });
    expect(frame.packets.map(({ extended, body }) => extended && body.length)).to.deep.equal([36, 1452, 1452, 168, 8]);
    camera.requestResend(1n, 2, 2, true);
    expect(camera.packets()[0]).to.include({ flags: PacketFlag.RESENT, packetId: 2, blockId: 1n });
  });

  it('feeds each open channel', () => {
    const camera = Simulation.controlled({ model: defaultCamera({ streamChannels: 2 }) });
    camera.openStream(1);
    camera.stream(2);
    expect([0, 1].map((channel) => camera.frames(channel).length)).to.deep.equal([2, 2]);
  });
});

describe('emulated payloads', () => {
  for (const [form, payloadType, chunksFollow] of [
    ['ImageWithChunks', 1, true],
    ['ChunkData', 4, false],
    ['ExtendedChunkData', 5, false],
  ] as const) {
    it(`carry chunks as ${form}`, () => {
      const camera = Simulation.controlled({ features: { OffsetX: 5, Gain: 1.5 } });
      camera.set({ ChunkModeActive: true, ChunkPayloadType: form });
      for (const name of ['OffsetX', 'Gain', 'Timestamp', 'FrameID'])
        camera.set({ ChunkSelector: name, ChunkEnable: true });
      const { leader, trailer, data } = camera.stream(2).frames()[1];
      expect(leader).to.include({ payloadType, chunksFollow });
      expect([data.length, trailer.dataLength]).to.deep.equal(Array(2).fill(camera.features.get('PayloadSize')));
      const chunks = chunkFeatures(camera, data);
      const values = ['OffsetX', 'Gain', 'Timestamp', 'FrameID', 'Height', 'PixelFormat'].map((name) =>
        chunks.get(`Chunk${name}`),
      );
      expect(values).to.deep.equal([5, 1.5, Number(leader.timestamp), 2, 48, 'Mono8']);
      expect(pattern(2n).equals(chunks.get('ChunkImage') as Uint8Array)).to.equal(true);
      expect(chunks.access('ChunkExposureTime')).to.equal('NA');
    });
  }

  it('carry the enabled components as parts, which are advertised once there is more than a picture', () => {
    const camera = Simulation.controlled();
    const isOffered = (): boolean => (camera.read(streamRegister(0, 'CAPABILITY')) & 0x40) !== 0;
    expect(isOffered()).to.equal(false);
    camera.set({ ComponentSelector: 'Range', ComponentEnable: true, GevSCCFGMultiPart: true });
    expect(isOffered()).to.equal(true);
    const [{ leader, data, packets }] = camera.stream(1).frames();
    expect(leader.parts!.map(({ dataType, length }) => [dataType, length])).to.deep.equal([
      [1, 3072],
      [5, 6144],
    ]);
    expect(data.equals(Buffer.concat([pattern(1n), pattern(1n, { pixelFormat: 'Coord3D_C16' })]))).to.equal(true);
    expect(partPrefix.decode(packets[4].body)).to.include({ part: 1, offset: 3072 });
    expect(camera.features.get('PayloadSize')).to.equal(9216);
  });

  it('can be raw, a file, or of a type that no host knows', () => {
    const frames = ['Raw', 'File', 'Vendor'].map((kind) => frameWith({ PayloadKind: kind })[0]);
    expect(frames.map(({ leader }) => [leader.payloadType, leader.dataSize, leader.fileName])).to.deep.equal([
      [2, 3072, undefined],
      [3, 3072, 'frame-1.raw'],
      [0x8000, undefined, undefined],
    ]);
    for (const { data } of frames) expect(data.equals(pattern(1n))).to.equal(true);
  });

  it('go in one packet where they fit and that is asked for', () => {
    const camera = Simulation.controlled({ features: { Width: 8, Height: 8 } });
    camera.set({ GevSCCFGAllInTransmission: true });
    const packets = camera.stream(1).packets();
    expect(packets.map(({ format, body }) => [format, body.length])).to.deep.equal([
      [PacketFormat.ALL_IN, 36 + 8 + 64],
    ]);
    camera.set({ Width: 640 });
    expect(camera.stream(1).frames()).to.have.length(1);
  });
});
