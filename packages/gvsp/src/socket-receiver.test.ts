import { createSocket } from 'node:dgram';
import { until } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import type { AssembledBlock } from './assembly/assembled-block.js';
import { Reassembler } from './assembly/reassembler.js';
import { SocketReceiver, type ReceivePath } from './socket-receiver.js';
import { imagePackets, noise } from './testing/blocks.js';

const STRIDE = 1000;
const DATA = [noise(1, 12_345), noise(2, 12_000)];

/** Every datagram is in the socket before the first is read, so the drain path takes them in one go. */
async function receive(path: ReceivePath, extended: boolean, datagrams: Buffer[]) {
  const socket = createSocket({ type: 'udp4', lookup: (address, _, done) => done(null, address, 4) });
  await new Promise<void>((resolve) => socket.bind(0, '127.0.0.1', resolve));
  const blocks: AssembledBlock[] = [];
  const packetSize = STRIDE + (extended ? 48 : 36);
  const reassembler = new Reassembler({ packetSize, onBlock: (block) => blocks.push(block) });
  const receiver = new SocketReceiver(socket, reassembler, { path, packetSize, onRound: () => undefined });
  for (const datagram of datagrams) socket.send(datagram, socket.address().port, '127.0.0.1');
  await until(() => blocks.length === DATA.length);
  receiver.stop();
  socket.close();
  expect(receiver.path).to.equal(process.platform === 'win32' ? 'message' : path);
  return { blocks, counters: reassembler.counters };
}

for (const path of ['drain', 'message'] as const) {
  for (const extended of [false, true]) {
    describe(`SocketReceiver on the ${path} path, with ${extended ? 64 : 16}-bit ids`, () => {
      const [first, second] = DATA.map((data, index) =>
        imagePackets({ id: index + 1, data, stride: STRIDE, extended }),
      );

      it('receives frames exactly', async () => {
        const { blocks, counters } = await receive(path, extended, [...first, ...second]);
        expect(blocks.map(({ data }) => Buffer.from(data))).to.deep.equal(DATA);
        expect(counters).to.include({ framesComplete: 2, packetsReceived: 29, packetsInvalid: 0 });
      });

      it('is not spoiled by datagrams that come where another was expected', async () => {
        const [, a, b, c, d, e, f, ...rest] = first;
        const oversized = Buffer.concat([f, noise(3, 30_000)]);
        const mixed = [
          first[0],
          a,
          b,
          a,
          d,
          c,
          second[0],
          second[1],
          Buffer.alloc(0),
          e.subarray(0, 500),
          e,
          oversized,
          f,
        ];
        const { blocks, counters } = await receive(path, extended, [
          ...mixed,
          ...rest,
          ...second.slice(2, 6),
          b,
          ...second.slice(6),
        ]);
        expect(blocks.map(({ data }) => Buffer.from(data))).to.deep.equal(DATA);
        expect(counters).to.include({ framesComplete: 2, packetsReceived: 29, packetsInvalid: 3, packetsDuplicate: 2 });
      });

      it('gives up a frame by itself when nothing more comes', async () => {
        const { blocks } = await receive(path, extended, [...first, ...second.toSpliced(5, 1)]);
        expect(blocks[1].missing).to.deep.equal([{ offset: 4000, length: 1000 }]);
      });
    });
  }
}
