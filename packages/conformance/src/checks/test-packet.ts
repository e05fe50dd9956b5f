import { PacketSizeField, streamRegister } from '@framewire/gvcp';
import { decodeHeader, IP_UDP_OVERHEAD } from '@framewire/gvsp/wire/index.js';
import type { Bench } from '../bench/bench.js';
import { openChannel } from '../bench/stream.js';
import { check, counted, fail, verdict, type Check } from '../check.js';

const SIZE_REGISTER = streamRegister(0, 'PACKET_SIZE');
const ATTEMPTS = 2;

/** Fires one test packet, and gives all that come of it. */
function fired(bench: Bench): Promise<{ packets: Buffer[]; packetSize: number }> {
  return bench.subject.shared('a test packet', bench.checkId, async () => {
    const { listener, packetSize } = await openChannel(bench);
    const value = PacketSizeField.FIRE_TEST_PACKET | PacketSizeField.DO_NOT_FRAGMENT | packetSize;
    for (let attempt = 0; attempt < ATTEMPTS && listener.count === 0; attempt++) {
      await bench.write(SIZE_REGISTER, value >>> 0);
      await bench.expect(() => listener.count > 0);
    }
    if (listener.count === 0) fail(`no packet at a size of ${packetSize}`);
    await bench.lull();
    return { packets: listener.heard.map(({ bytes }) => bytes), packetSize };
  });
}

export const TEST_PACKET_CHECKS: readonly Check[] = [
  check('test-packet.sent', 'setting the fire bit sends one test packet', async (bench) => {
    const { length } = (await fired(bench)).packets;
    return verdict(length === 1, counted(length, 'packet'));
  }),
  check('test-packet.size', 'the test packet has the packet size, with its IP and UDP headers', async (bench) => {
    const { packets, packetSize } = await fired(bench);
    const size = packets[0].length + IP_UDP_OVERHEAD;
    return verdict(size === packetSize, `${size} bytes with a packet size of ${packetSize}`);
  }),
  check('test-packet.block-id', 'the test packet has the block id 0', async (bench) => {
    const { blockId } = decodeHeader((await fired(bench)).packets[0]) ?? fail('a packet without a header');
    return verdict(blockId === 0n, `block ${blockId}`);
  }),
  check('test-packet.unasked', 'writing the packet size without the fire bit sends nothing', async (bench) => {
    const { listener, packetSize } = await openChannel(bench);
    await bench.write(SIZE_REGISTER, PacketSizeField.DO_NOT_FRAGMENT | packetSize);
    await bench.lull();
    return verdict(listener.count === 0, counted(listener.count, 'packet'));
  }),
];
