import {
  Bootstrap,
  Capability,
  Command,
  decodeCommand,
  decodeEventRecords,
  encodeAck,
  encodeWords,
  streamRegister,
} from '@framewire/gvcp/wire/index.js';
import { splitChunks } from '@framewire/gvsp/wire/index.js';
import { expectedPattern } from '../../pattern.js';
import type { SeenFrame, SeenPacket } from '../frames.js';
import { HOST, STREAM_PORT, type Simulation } from '../simulation.js';
import { same, type Check, type Checks } from './probes.js';

const PACKET_SIZE = streamRegister(0, 'PACKET_SIZE');
const FIRE = 0x8000_0000;

/** 40 frames of 5 packets each. */
const packets = (camera: Simulation): SeenPacket[] => camera.stream(40).packets();
const places = (camera: Simulation): number[] =>
  packets(camera).map(({ blockId, packetId }) => 5 * Number(blockId) + packetId);
const sizes = (camera: Simulation): number[] =>
  camera
    .stream(40)
    .take(0)
    .map(({ bytes }) => bytes.length);
const ids = (camera: Simulation, count: number): number[] =>
  camera
    .stream(count)
    .frames()
    .map(({ id }) => Number(id));
const pattern = (more = {}): Buffer => expectedPattern({ id: 1, width: 64, height: 48, ...more });

function frame(camera: Simulation, settings: Parameters<Simulation['set']>[0] = {}): SeenFrame {
  camera.set(settings);
  return camera.stream(1).frames()[0];
}

/** What comes for a request for packet 2 of the last of 100 frames. */
function resent(camera: Simulation, times = 1): SeenPacket[] {
  camera.stream(100).take(0);
  for (let i = 0; i < times; i++) camera.requestResend(100n, 2, 2);
  camera.run(10);
  return camera.packets();
}

function testPackets(camera: Simulation, size: number): number[] {
  camera.write(PACKET_SIZE, FIRE + size);
  return camera.take(0).map(({ bytes }) => bytes.length + 28);
}

function keptSize(asked: number, kept: number): Check {
  return (camera) => camera.tryWrite(PACKET_SIZE, asked) === 0 && camera.read(PACKET_SIZE) === kept;
}

const canResend = (camera: Simulation): boolean =>
  (camera.read(Bootstrap.GVCP_CAPABILITY) & Capability.PACKETRESEND) !== 0;
const chunkType =
  (type: string): Check =>
  (camera) =>
    frame(camera, { ChunkModeActive: true }).packets[0].body.toString('hex', 0, 4) === type;

function testEvents(camera: Simulation, count: number): void {
  camera.openMessages();
  for (let i = 0; i < count; i++) camera.features.execute('TestEventGenerate');
}

export const STREAM_CHECKS: Checks = {
  'loss=0.2': (camera) =>
    Math.abs(packets(camera).length - 160) < 20 &&
    camera.device.counters.packetsSent + camera.device.counters.packetsDropped === 200,
  'burst=0.02': (camera) => places(camera).some((place, i, all) => place - all[i - 1] > 5),
  reorder(camera) {
    const seen = places(camera);
    return new Set(seen).size === 200 && seen.some((place, i) => place < seen[i - 1]);
  },
  duplicate: (camera) => places(camera).some((place, i, all) => place === all[i - 1]),
  'delay=30': (camera) => packets(camera)[0].time === 31,
  'truncated=0.1': (camera) => sizes(camera).some((size) => ![44, 1472, 152, 16].includes(size)),
  'oversized=0.1': (camera) => sizes(camera).some((size) => size > 17_000),
  'foreign=0.1': (camera) => packets(camera).some(({ format }) => format === 0xf),

  'short-packets=400'(camera) {
    const { packets: all, data } = frame(camera);
    return all[1].body.length === 1064 && data.equals(pattern());
  },
  'early-leader'(camera) {
    const [leader, first] = frame(camera).packets;
    return first.time - leader.time > 398;
  },
  unpaced: (camera) => new Set(frame(camera, { Width: 640, Height: 480 }).packets.map(({ time }) => time)).size === 1,
  'trailer-status': (camera) =>
    same(
      frame(camera).packets.map(({ status }) => status),
      [0, 0, 0, 0, 0x4004],
    ),
  'lost-leaders=1': (camera) =>
    same(
      camera
        .stream(1)
        .packets()
        .map(({ packetId }) => packetId),
      [1, 2, 3, 4],
    ),
  'lost-trailers=1': (camera) =>
    same(
      camera
        .stream(1)
        .packets()
        .map(({ packetId }) => packetId),
      [0, 1, 2, 3],
    ),
  'dropped-frames=0.3': (camera) => ids(camera, 20).some((id, i, all) => id - all[i - 1] > 1),
  'block-id-start=65534': (camera) => same(ids(camera, 4), [65_534, 65_535, 1, 2]),
  'block-id-jumps': (camera) => same([frame(camera).id, frame(camera, { TriggerMode: 'Off' }).id], [1n, 3n]),
  'block-id-restarts': (camera) => same([ids(camera, 2), ids(camera, 1)], [[1, 2], [1]]),
  'extended-ids'(camera) {
    const isExtended = frame(camera).packets.every(({ extended }) => extended);
    for (const form of [false, true]) camera.requestResend(1n, 1, 1, form);
    camera.run(10);
    return isExtended && camera.packets().length === 1;
  },

  'marked-resends': (camera) => resent(camera)[0].status === 0x0100,
  'no-resend=declared': (camera) => resent(camera).length === 0 && !canResend(camera),
  'no-resend=undeclared': (camera) => resent(camera).length === 0 && canResend(camera),
  'resend-unavailable=same-block': (camera) =>
    resent(camera).every((p) => p.status === 0x800c && p.blockId === 100n && !p.body.length),
  'resend-unavailable=old-block': (camera) => resent(camera).every((p) => p.status === 0x800c && p.blockId === 22n),
  'resend-limit=3': (camera) => resent(camera, 5).length === 3,
  'resend-corrupts'(camera) {
    camera.set({ GevSCPD: 1_000_000, AcquisitionMode: 'SingleFrame' });
    camera.features.execute('AcquisitionStart');
    camera.run(2.5);
    camera.requestResend(1n, 1, 1);
    camera.run(10);
    const seen = camera.packets();
    return (
      same(
        seen.map(({ packetId }) => packetId),
        [0, 1, 1, 1, 3, 4],
      ) && seen[3].body.equals(pattern().subarray(1464, 2928))
    );
  },
  'resend-wrong-block=1': (camera) => resent(camera)[0].blockId === 99n,

  'path-mtu=1400': (camera) =>
    same([testPackets(camera, 1400), testPackets(camera, 1404)], [[1400], []]) &&
    camera.stream(1).packets().length === 3,
  'packet-size-step=1000': keptSize(8999, 8000),
  'packet-size-limit': keptSize(16_000, 9000),
  'slow-test-packets'(camera) {
    camera.post(Command.WRITEREG, encodeWords([PACKET_SIZE, FIRE + 1500]));
    camera.run(400);
    return same(
      camera.sent.map(({ socket, time }) => [socket, time]),
      [
        [0, 300],
        ['control', 300],
      ],
    );
  },
  'no-test-packets': (camera) => testPackets(camera, 1500).length === 0,
  firewall(camera) {
    const before = testPackets(camera, 1500);
    camera.deliver(Buffer.alloc(1), { from: { ...HOST, port: STREAM_PORT } }, 0);
    return same([before, testPackets(camera, 1500)], [[], [1500]]);
  },
  'zero-source-port': (camera) => camera.read(streamRegister(0, 'SOURCE_PORT')) === 0,
  'blocked-stream': (camera) => testPackets(camera, 576).length + sizes(camera).length === 0,

  'overfilled-packet': (camera) =>
    frame(camera).data.length === 3 * 1464 && camera.features.get('PayloadSize') === 3072,
  'padded-payload': (camera) => frame(camera).data.length === 3392 && camera.features.get('PayloadSize') === 3392,
  'line-padding=6'(camera) {
    const { leader, data } = frame(camera);
    camera.device.faults.clear();
    return (
      leader.image?.paddingX === 6 &&
      data.subarray(70, 134).equals(pattern().subarray(64, 128)) &&
      frame(camera).data.length === 3072
    );
  },
  'short-frames'(camera) {
    const {
      leader,
      trailer: { height = 48 },
      data,
    } = frame(camera);
    return leader.image?.height === 48 && height < 48 && data.equals(pattern({ height }));
  },
  'big-endian-pixels': (camera) =>
    frame(camera, { PixelFormat: 'Mono16' })
      .data.swap16()
      .equals(pattern({ pixelFormat: 'Mono16' })),
  'chunk-type=0x0005': chunkType('00010005'),
  'chunk-type=0x0004': chunkType('00000004'),
  'untagged-image'(camera) {
    const { data } = frame(camera, { ChunkModeActive: true });
    return splitChunks(data, 3072)?.length === 3;
  },
  'padded-parts'(camera) {
    const { leader, data } = frame(camera, { GevSCCFGMultiPart: true });
    return leader.parts?.[0].length === 3776 && data.length === camera.features.get('PayloadSize');
  },
  'batched-events=3'(camera) {
    testEvents(camera, 3);
    const command = decodeCommand(camera.take('message')[0].bytes);
    return command !== undefined && decodeEventRecords(command).length === 3;
  },
  'repeated-events'(camera) {
    testEvents(camera, 1);
    for (let i = 0; i < 4; i++) {
      camera.deliver(encodeAck({ status: 0, code: 0xc1, id: 1 }), {}, 'message');
      camera.run(200);
    }
    return camera.take('message').length === 2;
  },
};
