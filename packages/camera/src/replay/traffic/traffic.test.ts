import { seededRandom } from '@framewire/base/testing/index.js';
import { header, imagePackets, MONO8, noise, withStatus, words } from '@framewire/gvsp/testing/blocks.js';
import { expect } from 'chai';
import { Address, CAMERA as SAMPLE, chunkPayload } from '../../recording/testing/samples.js';
import { replay } from '../replay.js';
import {
  exchange,
  halves,
  pcap,
  readMemory,
  readRegister,
  saved,
  udp,
  writeRegister,
  type Endpoint,
} from '../testing/captures.js';
import { readAll } from '../testing/read-all.js';
import type { ReplayOptions } from '../types.js';

const CONTROL: Endpoint = [20, 3956];
const HOST: Endpoint = [1, 6000];
const STREAM_PORT = 0xd00;
const WRITE_PROTECT = 0x8004;

const sent = (datagrams: Buffer[], camera = 20, to = HOST): Buffer[] =>
  datagrams.map((d) => udp([camera, 5000], to, d));
const image = (id: number, key = id): Buffer[] => imagePackets({ id, data: noise(key, 250), timestamp: BigInt(key) });
const without = (packets: Buffer[], ...ids: number[]): Buffer[] => packets.filter((_, id) => !ids.includes(id));
const range = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const read = (packets: Buffer[][], options?: ReplayOptions) => readAll(saved(pcap(packets.flat())), options);

function chunkFrame(id: number, size: number): Buffer[] {
  const payload = chunkPayload(noise(id, size));
  const bodies = [words(4, 0, id), payload, words(4, payload.length)];
  return sent(bodies.map((body, packetId) => Buffer.concat([header([1, 3, 2][packetId], id, packetId), body])));
}

function download(camera: Endpoint): { url: Buffer[]; file: Buffer[] } {
  const url = Buffer.from(`Local:sample.xml;100000;${SAMPLE.xml.length.toString(16)}`);
  return { url: readMemory(camera, 0x200, url), file: readMemory(camera, 0x100000, SAMPLE.xml) };
}

describe('captured traffic', () => {
  it('repairs a frame with a resend that comes a thousand seconds late, unless told not to wait', async () => {
    const request = udp(HOST, CONTROL, Buffer.concat([halves(0x4200, 0x40, 12, 1), words(1, 2, 2)]));
    const packets = [
      writeRegister(CONTROL, STREAM_PORT, HOST[1]),
      sent([...without(image(1), 2), ...range(2, 200).flatMap((id) => image(id))]),
      [request, udp([20, 5001], HOST, image(1)[2])],
    ];
    const { frames, file } = await read(packets);
    expect(frames.map(({ id }) => id)).to.eql(range(1, 200));
    expect(Buffer.from(frames[0].data)).to.eql(noise(1, 250));
    expect(file.statistics.frames).to.include({ complete: 200, rescued: 1 });
    expect(file.statistics.packets).to.include({ received: 1000, missing: 0, resent: 1, requested: 1 });
    const hasty = await read(packets, { frameTimeout: 5000 });
    expect(hasty.file.statistics.frames).to.include({ complete: 199, incomplete: 1 });
  });

  it('reports loss, and shapes a frame without its leader like the one before', async () => {
    const packets = [sent([...image(1), ...without(image(2), 0, 2), ...image(4)])];
    const { frames, file } = await read(packets);
    expect(frames.map(({ id, gap }) => [id, gap?.frames])).to.eql([
      [1, undefined],
      [4, 2],
    ]);
    expect(file.statistics.frames).to.include({ complete: 2, incomplete: 1, dropped: 1 });
    expect(file.statistics.packets.missing).to.equal(7);
    const [, damaged] = (await read(packets, { incompleteFrames: true })).frames;
    expect(damaged).to.deep.include({ complete: false, width: 250, missing: [{ offset: 100, length: 100 }] });
  });

  it('does not fill an old frame with the packets of a camera that counts anew', async () => {
    for (const lost of [[2], [0, 2]]) {
      const packets = [...without(image(1), ...lost), ...image(2), ...image(1, 11), ...image(2, 12)];
      const { frames } = await read([sent(packets)]);
      expect(frames.map(({ data }) => Buffer.from(data))).to.eql([2, 11, 12].map((key) => noise(key, 250)));
    }
  });

  it('begins anew when the channel is opened again, even with a clock that stands still', async () => {
    const run = (key: number) => imagePackets({ id: 1, data: noise(key, 250), timestamp: 0n });
    const open = () => [...writeRegister(CONTROL, STREAM_PORT, 0), ...writeRegister(CONTROL, STREAM_PORT, HOST[1])];
    const { frames } = await read([open(), sent(without(run(1), 2)), open(), sent(run(2))]);
    expect(frames.map(({ data }) => Buffer.from(data))).to.eql([noise(2, 250)]);
  });

  it('drops a resend that carries the id of the wrong block', async () => {
    const request = udp(HOST, CONTROL, Buffer.concat([halves(0x4200, 0x40, 12, 1), words(1, 2, 2)]));
    const misdirected = withStatus(image(2, 1)[2], 0x100);
    const { frames } = await read([
      writeRegister(CONTROL, STREAM_PORT, HOST[1]),
      [...sent(without(image(1), 2)), request],
      sent([image(2)[0], misdirected, ...image(2).slice(1)]),
    ]);
    expect(frames.map(({ data }) => Buffer.from(data))).to.eql([noise(2, 250)]);
  });

  it('tells two cameras apart from each other and from other UDP, in a capture that began within a frame', async () => {
    const random = seededRandom(3);
    const [first, second] = [20, 21].map((camera) =>
      sent(
        [7, 8].flatMap((id) => image(id, id + camera)),
        camera,
      ),
    );
    const other = (i: number) => udp([9, 53], [1, 7000 + (i % 2)], Buffer.from(range(0, 40).map(() => random() * 3)));
    const packets = first.slice(2).map((packet, i) => [packet, second[i + 2], ...range(0, 50).map(other)]);
    const { frames, file } = await read(packets);
    expect(frames.map((frame) => [file.streamOf(frame).camera.address, Buffer.from(frame.data)])).to.eql([
      ['192.0.2.20', noise(28, 250)],
      ['192.0.2.21', noise(29, 250)],
    ]);
    expect(file.streams.map(({ statistics }) => statistics.frames.incomplete)).to.eql([1, 1]);
    const chosen = await read(packets, { camera: '192.0.2.21' });
    expect(chosen.frames.map(({ data }) => Buffer.from(data))).to.eql([noise(29, 250)]);
  });

  it('takes a chosen camera from where it tells its serial number', async () => {
    const identity = Buffer.alloc(248);
    identity.write('S7', 0xd8);
    const { frames, file } = await read(
      [sent(image(1)), sent(image(1), 21), exchange(CONTROL, 0x02, Buffer.alloc(0), identity), sent(image(2))],
      { camera: 'S7' },
    );
    expect(frames.map(({ id }) => id)).to.eql([2]);
    expect(file.cameras.map(({ address }) => address)).to.eql(['192.0.2.20']);
  });

  it('reads chunk payloads by the registers as they were when each frame began, on any control port', async () => {
    const camera: Endpoint = [20, 45_000];
    const { frames, file } = await read([
      ...Object.values(download(camera)),
      readRegister(camera, Address.PIXEL_FORMAT, MONO8),
      readRegister(camera, Address.HEIGHT, 2),
      readRegister(camera, Address.TIME_BASE, 20),
      writeRegister(camera, Address.WIDTH, 6),
      writeRegister(camera, Address.WIDTH, 5, WRITE_PROTECT),
      without(chunkFrame(1, 12), 1),
      writeRegister(camera, Address.WIDTH, 8),
      writeRegister(camera, Address.TIME_BASE, 2),
      chunkFrame(2, 16),
      [chunkFrame(1, 12)[1]],
    ]);
    const facts = frames.map(({ width, height, chunks }) => [width, height, chunks.get('ChunkExposureTime')]);
    expect(facts).to.eql([
      [6, 2, 5000],
      [8, 2, 500],
    ]);
    expect(file.cameras.map(({ xml }) => Buffer.from(xml ?? []))).to.eql([SAMPLE.xml]);
    expect(file.warnings).to.eql([]);
  });

  it('recovers a description without its URL, or from the answers alone', async () => {
    const { url, file } = download(CONTROL);
    for (const packets of [file, [...url, ...file].filter((_, index) => index % 2 === 1)]) {
      expect(Buffer.from((await read([packets])).file.cameras[0].xml ?? [])).to.eql(SAMPLE.xml);
    }
  });

  it('says how much of a description is there, and takes another in its place', async () => {
    const { url, file } = download(CONTROL);
    const packets = [url, without(file, 3), readRegister(CONTROL, Address.TIME_BASE, 3), chunkFrame(1, 12)];
    const { warnings } = (await read(packets)).file;
    expect(warnings.join()).to.include(`after 512 of ${SAMPLE.xml.length} bytes`).and.include('no names');
    const { frames } = await read(packets, { description: SAMPLE.xml });
    expect(frames[0].chunks.get('ChunkExposureTime')).to.equal(750);
  });

  it('gives up the oldest gaps when the frames that wait would fill the memory', async () => {
    const large = (id: number) => imagePackets({ id, data: noise(id, 250), width: 4096, height: 4096 }).slice(0, 3);
    const file = replay(saved(pcap(sent(range(1, 24).flatMap(large)))), { incompleteFrames: true });
    for await (const frame of file) {
      expect([frame.id, file.statistics.packets.received]).to.eql([1, 16 * 3 + 1]);
      break;
    }
    expect(file.statistics.frames.incomplete).to.equal(1);
  });
});
