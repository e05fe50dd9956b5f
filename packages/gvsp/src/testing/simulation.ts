import { seededRandom } from '@framewire/base/testing/index.js';
import { Reassembler } from '../assembly/reassembler.js';
import type { ResendRange } from '../assembly/resend-policy.js';
import type { Counters } from '../counters.js';
import { header, imagePackets, noise, withStatus } from './blocks.js';

/** Shares of packets, unless they say otherwise. */
export interface Faults {
  loss?: number;
  /** Starts a run of up to 40 losses. */
  burst?: number;
  reorder?: number;
  /** Held back for up to 300 ms. */
  delay?: number;
  duplicate?: number;
  truncate?: number;
  oversize?: number;
  foreign?: number;
  /** Of resend requests. */
  requestLoss?: number;
  /** Of frames: they end early, and their trailer says so. */
  shortFrames?: number;
  /** Of resends: a packet that has arrived follows them, with another's data. */
  corruptResends?: number;
}

export const MIXED: Faults = {
  loss: 0.02,
  burst: 0.001,
  reorder: 0.03,
  delay: 0.002,
  duplicate: 0.01,
  truncate: 0.005,
  oversize: 0.005,
  foreign: 0.005,
  requestLoss: 0.05,
  shortFrames: 0.05,
  corruptResends: 0.1,
};

export interface Scenario {
  seed: number;
  frames: number;
  faults: Faults;
  extended?: boolean;
  firstId?: bigint;
  /** How many frames the device keeps for resending; 0 for a device that cannot. Default: 50. */
  memory?: number;
  marksResends?: boolean;
}

export interface Outcome {
  counters: Counters;
  /** Frames called complete whose bytes are not those sent. */
  wrong: number;
  /** Incomplete frames with a wrong byte outside their missing ranges. */
  wrongOutsideMissing: number;
  outOfOrder: number;
}

const WIDTH = 50;
const HEIGHT = 21;
const STRIDE = 100;
const PACKET_TIME = 0.05;
const FRAME_TIME = 4;
const LATENCY = 0.2;
/** These come through unharmed: a stream's very first and last frames can vanish without any trace. */
const SAFE_FRAMES = 2;

/** A device, a bad network and a reassembler, under a clock of their own. */
export function simulate(scenario: Scenario): Outcome {
  const { frames, faults, extended = false, firstId = 1n, memory = 50, marksResends = true } = scenario;
  const random = seededRandom(scenario.seed);
  const chance = (share = 0): boolean => share > 0 && random() < share;
  const cycle = extended ? 2n ** 64n - 1n : 0xffffn;
  const kept = new Map<bigint, Buffer[]>();
  const heights: number[] = [];
  const arrived = new WeakSet<Buffer>();
  /** Latest first. */
  const inFlight: { at: number; bytes: Buffer; original?: Buffer }[] = [];
  const outcome = { wrong: 0, wrongOutsideMissing: 0, outOfOrder: 0 };
  let now = 0;
  let burstLeft = 0;
  let lastSequence = -1;

  function schedule(at: number, bytes: Buffer, original?: Buffer): void {
    const index = inFlight.findIndex((other) => other.at <= at);
    inFlight.splice(index < 0 ? inFlight.length : index, 0, { at, bytes, original });
  }

  function transmit(bytes: Buffer, at: number, original = bytes): void {
    if (chance(faults.burst)) burstLeft = Math.ceil(random() * 40);
    if (burstLeft-- > 0 || chance(faults.loss)) return;
    if (chance(faults.foreign)) schedule(at, noise(Math.floor(random() * 1e6), Math.floor(random() * 200)));
    if (chance(faults.oversize)) schedule(at, Buffer.concat([bytes, noise(1, 500)]));
    if (chance(faults.truncate)) return schedule(at, bytes.subarray(0, Math.floor(random() * bytes.length)));
    if (chance(faults.duplicate)) schedule(at + random() * 10, bytes, original);
    schedule(
      at + (chance(faults.reorder) ? random() : 0) + (chance(faults.delay) ? random() * 300 : 0),
      bytes,
      original,
    );
  }

  function resend({ blockId, first, last }: ResendRange): void {
    if (chance(faults.requestLoss)) return;
    const packets = kept.get(blockId) ?? [];
    const mark = (packet: Buffer) => (marksResends ? withStatus(packet, 0x0100) : packet);
    for (let id = first; id <= last; id++) {
      const at = now + 2 * LATENCY + (id - first) * PACKET_TIME;
      if (id >= packets.length) return transmit(header(3, blockId, id, extended, 0x800c), at);
      transmit(mark(packets[id]), at, packets[id]);
      if (packets.length > 4 && arrived.has(packets[1]) && chance(faults.corruptResends)) {
        schedule(at, mark(Buffer.concat([header(3, blockId, 1, extended), noise(id, STRIDE)])));
      }
    }
  }

  const reassembler = new Reassembler({
    packetSize: STRIDE + (extended ? 48 : 36),
    payloadSize: WIDTH * HEIGHT,
    onResend: memory > 0 ? resend : undefined,
    onBlock: ({ id, sequence, complete, data, missing, trailer }) => {
      const index = Number((id - firstId + cycle) % cycle) + 0xffff * (extended ? 0 : Math.floor(sequence / 0xffff));
      const sent = noise(index, WIDTH * heights[index]);
      if (sequence <= lastSequence || sequence !== index) outcome.outOfOrder++;
      lastSequence = sequence;
      if (complete) {
        // A trailer that was cut short does not tell the height, so only the size shows a short frame.
        if (!sent.equals(data) || (trailer?.height ?? heights[index]) !== heights[index]) outcome.wrong++;
      } else {
        const isMissing = (at: number) => missing.some(({ offset, length }) => at >= offset && at < offset + length);
        if (data.some((byte, at) => byte !== (isMissing(at) ? 0 : sent[at]))) outcome.wrongOutsideMissing++;
      }
      reassembler.recycle(data.buffer as ArrayBuffer);
    },
  });

  function runUntil(end: number): void {
    for (;;) {
      const arrival = inFlight.at(-1)?.at ?? Infinity;
      const next = Math.min(arrival, reassembler.deadline);
      if (next >= end) return;
      now = Math.max(now, next);
      const packet = arrival === next ? inFlight.pop() : undefined;
      if (packet?.original) arrived.add(packet.original);
      if (packet) reassembler.push(packet.bytes, now);
      else reassembler.tick(now);
    }
  }

  for (let index = 0; index < frames; index++) {
    const start = index * FRAME_TIME;
    runUntil(start);
    const id = ((firstId - 1n + BigInt(index)) % cycle) + 1n;
    const linesSent = (heights[index] = chance(faults.shortFrames) ? Math.ceil(random() * HEIGHT) : HEIGHT);
    const data = noise(index, WIDTH * linesSent);
    const packets = imagePackets({
      id,
      data,
      width: WIDTH,
      height: HEIGHT,
      linesSent,
      extended,
      timestamp: BigInt(index + 1),
    });
    if (kept.set(id, packets).size > memory) kept.delete(kept.keys().next().value as bigint);
    const isSafe = index < SAFE_FRAMES || index >= frames - SAFE_FRAMES;
    packets.forEach((packet, at) =>
      isSafe
        ? schedule(start + LATENCY + at * PACKET_TIME, packet)
        : transmit(packet, start + LATENCY + at * PACKET_TIME),
    );
  }
  runUntil(Infinity);
  reassembler.flush();
  return { ...outcome, counters: reassembler.counters };
}
