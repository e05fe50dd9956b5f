// Recordings, packet captures, and what the daemon reads.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { replay } from '@framewire/camera';
import {
  decodeRecordHeader,
  encodeRecord,
  FILE_HEADER_SIZE,
  RECORD_HEADER_SIZE,
} from '@framewire/camera/recording/format.js';
import * as captures from '@framewire/camera/replay/testing/captures.js';
import { parseConfig } from '@framewire/daemon/config/load.js';
import { decodeFrameMessage } from '@framewire/daemon/nats/messages.js';
import { decodeParcel } from '@framewire/daemon/nats/spool-file.js';
import { imagePackets, noise } from '@framewire/gvsp/testing/blocks.js';
import type { Dice } from '../dice.js';
import { mutateBytes, mutateJson, mutateText } from '../mutate.js';
import { fixture, unlessRefused, type Target } from '../target.js';

const path = join(scratchDirectory(), 'input');

async function replayAll(bytes: Uint8Array): Promise<void> {
  writeFileSync(path, bytes);
  await unlessRefused(async () => {
    for await (const frame of replay(path, { incompleteFrames: true }))
      await unlessRefused(() => frame.chunks.values());
  });
}

/** Changes some records' JSON and mends their checksums, as a faulty writer would. */
function withOddFacts(dice: Dice, file: Buffer): Buffer {
  const pieces: Uint8Array[] = [file.subarray(0, FILE_HEADER_SIZE)];
  let rest = file.subarray(FILE_HEADER_SIZE);
  for (let header; rest.length > 0 && (header = decodeRecordHeader(rest));) {
    const factsEnd = RECORD_HEADER_SIZE + header.factsLength;
    const facts = String(rest.subarray(RECORD_HEADER_SIZE, factsEnd));
    const data = rest.subarray(factsEnd, factsEnd + header.dataLength);
    pieces.push(...encodeRecord(header.type, JSON.parse(dice.oneIn(2) ? mutateJson(dice, facts) : facts), data));
    rest = rest.subarray(factsEnd + header.dataLength);
  }
  return Buffer.concat(pieces);
}

function recordings(dice: Dice): Promise<void> {
  return replayAll((dice.oneIn(2) ? mutateBytes : withOddFacts)(dice, fixture('recording-v1.fwrec')));
}

function packetCaptures(dice: Dice): Promise<void> {
  const [camera, source, host]: captures.Endpoint[] = [
    [20, 3956],
    [20, 20_000],
    [1, 50_000],
  ];
  const xml = Buffer.from('<RegisterDescription></RegisterDescription> ');
  const sound = [
    ...captures.readMemory(camera, 0x200, Buffer.from('Local:a.xml;8000;2c\0')),
    ...captures.readMemory(camera, 0x8000, xml),
    ...captures.writeRegister(camera, 0xd00, host[1]),
    ...[1, 2]
      .flatMap((id) => imagePackets({ id, data: noise(id, 250), extended: dice.oneIn(2) }))
      .flatMap((packet, i) =>
        dice.oneIn(3) ? captures.fragmented(source, host, packet, i) : captures.udp(source, host, packet),
      ),
  ];
  const packets = sound.map((packet) => (dice.oneIn(6) ? mutateBytes(dice, packet) : packet));
  const { pcapng, RAW_IP } = captures;
  const blocks = [
    pcapng.section(),
    pcapng.interface(RAW_IP),
    ...packets.map((packet, i) => pcapng.packet(0, i, packet)),
  ];
  const file = dice.oneIn(2) ? captures.pcap(packets) : Buffer.concat(blocks);
  return replayAll(dice.oneIn(2) ? mutateBytes(dice, file) : file);
}

async function daemon(dice: Dice): Promise<void> {
  await unlessRefused(() => parseConfig(String(mutateText(dice, String(fixture('daemon/config-v1.yaml')))), 'a.yaml'));
  await unlessRefused(() => decodeFrameMessage(mutateBytes(dice, fixture('nats-frame-v1.bin'))));
  await unlessRefused(() => decodeParcel(mutateBytes(dice, fixture('spool-v1.fwspool')), 'a.fwspool'));
}

export const RECORDINGS: Record<string, Target> = { recordings, captures: packetCaptures, daemon };
