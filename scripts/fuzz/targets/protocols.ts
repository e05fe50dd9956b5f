// GVCP and GVSP, on the host and on the device. A datagram is never refused with an error: it is counted and ignored.
import assert from 'node:assert/strict';
import { parseDescriptionUrl } from '@framewire/camera/description/description-url.js';
import { Frame } from '@framewire/camera/frame/frame.js';
import { defaultAddressOf, OTHER_HOST, Simulation } from '@framewire/emulator/testing/simulation.js';
import { CommandQueue } from '@framewire/gvcp/control/command-queue.js';
import { EventReceiver } from '@framewire/gvcp/control/event-receiver.js';
import { decodeDeviceInfo } from '@framewire/gvcp/device-info.js';
import * as wire from '@framewire/gvcp/wire/index.js';
import { Reassembler } from '@framewire/gvsp';
import type { Dice } from '../dice.js';
import { mutateBytes, mutateText } from '../mutate.js';
import type { Target } from '../target.js';

const { Bootstrap, Command, encodeCommand, encodeWords, streamRegister } = wire;

const PAYLOADS: Record<string, number | string | boolean>[] = [
  {},
  { GevGVSPExtendedIDMode: 'On' },
  { ChunkModeActive: true, ChunkSelector: 'Timestamp', ChunkEnable: true },
  { ChunkModeActive: true, ChunkPayloadType: 'ChunkData', ChunkSelector: 'Width', ChunkEnable: true },
  { TestPayloadFormatMode: 'MultiPart' },
  { PayloadKind: 'File' },
  { PayloadKind: 'Raw' },
  { PixelFormat: 'Mono12p', LinePadding: 4 },
  { VariableHeight: true },
  { Width: 16, Height: 8, GevSCCFGAllInTransmission: true },
];
const streams = new Map<object, Buffer[]>();

function streamOf(features: (typeof PAYLOADS)[number]): Buffer[] {
  if (!streams.has(features)) {
    const camera = Simulation.controlled({ features });
    camera.write(
      streamRegister(0, 'CONFIGURATION'),
      camera.read(streamRegister(0, 'CONFIGURATION')) | multiPartBit(features),
    );
    streams.set(
      features,
      camera
        .stream(3)
        .take(0)
        .map(({ bytes }) => bytes),
    );
  }
  return streams.get(features) as Buffer[];
}

const multiPartBit = (features: object): number =>
  'TestPayloadFormatMode' in features ? wire.StreamOption.MULTI_PART : 0;

function gvspHost(dice: Dice): void {
  const packets = streamOf(dice.pick(PAYLOADS));
  const reassembler: Reassembler = new Reassembler({
    ...(dice.oneIn(2) && { packetSize: 1500, payloadSize: 4096 }),
    onResend: ({ first, last }) => assert(first <= last),
    onBlock(block) {
      const frame = new Frame(block, {});
      assert(!frame.complete || frame.missing.length === 0);
      reassembler.recycle(block.data.buffer as ArrayBuffer);
    },
  });
  packets.forEach((packet, now) => {
    if (dice.oneIn(8)) reassembler.push(mutateBytes(dice, dice.pick(packets)), now);
    reassembler.push(dice.oneIn(6) ? mutateBytes(dice, packet) : packet, now);
    reassembler.tick(now);
  });
  for (let rounds = 0; reassembler.deadline < Infinity; rounds++) {
    assert(rounds < 10_000, 'It waits for ever.');
    reassembler.tick(reassembler.deadline);
  }
  reassembler.flush();
}

function gvcpHost(dice: Dice): void {
  let settled = 0;
  const queue = new CommandQueue(() => undefined, {}, 0);
  queue.submit({ command: Command.READREG, payload: encodeWords([0]) }, () => settled++, 0);
  for (const code of [wire.PENDING_ACK, Command.READREG + 1]) {
    queue.receive(mutateBytes(dice, wire.encodeAck({ status: 0, code, id: 1, payload: encodeWords([100]) })), 1);
  }
  while (queue.deadline < Infinity) queue.tick(queue.deadline);
  assert.equal(settled, 1);

  const extended = dice.oneIn(2);
  const event = wire.encodeEventRecord(
    { id: 7, streamChannel: 0, blockId: 1n, timestamp: 2n, data: Buffer.alloc(8) },
    extended,
  );
  const flags = extended ? wire.CommandFlag.EXTENDED_ID : 0;
  const message = { command: dice.pick([Command.EVENT, Command.EVENTDATA]), flags, id: 1 };
  new EventReceiver().receive(mutateBytes(dice, encodeCommand({ ...message, payload: Buffer.concat([event, event]) })));

  decodeDeviceInfo(mutateBytes(dice, Buffer.alloc(248, 0x41)), 3956);
  const urls = ['Local:a.zip;8000;1f4?SchemaVersion=1.1.0', 'File:///C|/a%20b.xml', 'http://localhost/a.xml'];
  parseDescriptionUrl(mutateText(dice, dice.pick(urls)));
}

const DRIVING = ['AcquisitionStart', 'AcquisitionStop', 'Width', 'Height', 'OffsetX', 'PixelFormat', 'TriggerSoftware'];
const STREAM_REGISTERS = ['PORT', 'PACKET_SIZE', 'PACKET_DELAY', 'CONFIGURATION'] as const;

function someCommand(dice: Dice, camera: Simulation): Buffer {
  const { description } = camera.device.firmware;
  const register = `${dice.oneIn(2) ? dice.pick(DRIVING) : dice.pick([...description.features])}Reg`;
  const address = description.has(register)
    ? defaultAddressOf(register.slice(0, -3))
    : dice.pick([...Object.values(Bootstrap), ...STREAM_REGISTERS.map((name) => streamRegister(0, name))]);
  const value = dice.pick([0, 1, 1, 2, 16, 37, 64, 2 ** 31, 2 ** 32 - 1]);
  if (dice.oneIn(6))
    return wire.encodeResend({ channel: 0, blockId: 1n, first: 0, last: value % 2 ** 24, extended: dice.oneIn(2) }, 1);
  const command = dice.oneIn(2) ? Command.WRITEREG : dice.pick(Object.values(Command));
  const payload = Buffer.concat([
    encodeWords([address, value]),
    Buffer.alloc(command === Command.WRITEREG ? 0 : dice.pick([0, 4, 12, 48])),
  ]);
  return encodeCommand({ command, flags: 1, id: 1 + dice.below(0xffff), payload });
}

function device(dice: Dice): void {
  const camera = Simulation.controlled();
  camera.write(defaultAddressOf('AcquisitionStart'), Number(dice.oneIn(2)));
  for (let i = 0; i < 60; i++) {
    const datagram = someCommand(dice, camera);
    camera.deliver(
      dice.oneIn(3) ? mutateBytes(dice, datagram) : datagram,
      {},
      dice.oneIn(10) ? dice.pick([0, 'message']) : 'control',
    );
    camera.run(2);
  }
  // Long enough for a restart.
  camera.run(300);
  camera.acks();
  assert.equal(camera.command(Command.DISCOVERY, undefined, { from: OTHER_HOST })?.status, wire.Status.SUCCESS);
}

export const PROTOCOLS: Record<string, Target> = { 'gvcp-host': gvcpHost, 'gvsp-host': gvspHost, device };
