import { expect } from 'chai';
import { header, imagePackets, MONO8, noise, withStatus, words, type BlockSpec } from '../testing/blocks.js';
import type { AssembledBlock } from './assembled-block.js';
import { Reassembler, type ReassemblerOptions } from './reassembler.js';

/** A reassembler for packets of 100 data bytes, with a clock. */
class Rig {
  readonly blocks: AssembledBlock[] = [];
  readonly requests: string[] = [];
  readonly reassembler: Reassembler;
  now = 0;

  constructor(options: Partial<ReassemblerOptions> = {}) {
    this.reassembler = new Reassembler({
      packetSize: 136,
      payloadSize: 450,
      onBlock: (block) => this.blocks.push(block),
      onResend: ({ blockId, first, last }) => this.requests.push(`${blockId}:${first}-${last}`),
      ...options,
    });
  }

  get counters() {
    return this.reassembler.counters;
  }

  push(...packets: Buffer[]): this {
    for (const packet of packets) this.reassembler.push(packet, this.now);
    return this;
  }

  wait(milliseconds: number): this {
    const end = this.now + milliseconds;
    while (this.reassembler.deadline <= end)
      this.reassembler.tick((this.now = Math.max(this.now, this.reassembler.deadline)));
    this.now = end;
    return this;
  }

  expectWhole(...data: Uint8Array[]): void {
    expect(this.blocks.map(({ complete }) => complete)).to.deep.equal(data.map(() => true));
    expect(this.blocks.map((block) => Buffer.from(block.data))).to.deep.equal(data);
  }
}

const DATA = noise(1, 450);
const frame = (id: number | bigint, spec: Partial<BlockSpec> = {}) => imagePackets({ id, data: DATA, ...spec });
const without = (packets: Buffer[], ...ids: number[]) => packets.filter((_, id) => !ids.includes(id));

describe('Reassembler', () => {
  describe('order', () => {
    it('takes packets in reverse, twice each', () => {
      const rig = new Rig().push(
        ...frame(1),
        ...frame(2)
          .reverse()
          .flatMap((packet) => [packet, packet]),
      );
      rig.expectWhole(DATA, DATA);
      expect(rig.counters).to.include({ packetsReceived: 14, packetsDuplicate: 7, resendRequests: 0 });
    });

    it('accepts any first id, and wraps from 65535 to 1', () => {
      const rig = new Rig().push(...frame(65534), ...frame(65535), ...frame(1)).wait(5000);
      expect(rig.blocks.map(({ id }) => id)).to.deep.equal([65534n, 65535n, 1n]);
      expect(rig.counters).to.include({ framesLost: 0, restarts: 0 });
    });

    it('follows a device that switches to extended ids', () => {
      const rig = new Rig({ packetSize: 148 }).push(...frame(1), ...frame(2, { extended: true }));
      rig.expectWhole(DATA, DATA);
    });

    it('holds a whole frame behind an older one that is being repaired', () => {
      const rig = new Rig().push(...without(frame(1), 2), ...frame(2)).wait(3);
      expect(rig.blocks).to.have.length(0);
      expect(rig.push(frame(1)[2]).blocks.map(({ id }) => id)).to.deep.equal([1n, 2n]);
    });

    it('gives up the oldest when too many are open', () => {
      const rig = new Rig({ maxOpenBlocks: 2 }).push(...without(frame(1), 2), ...frame(2), ...frame(3));
      expect(rig.blocks.map(({ complete }) => complete)).to.deep.equal([false, true, true]);
    });

    it('counts a long outage', () => {
      const rig = new Rig().push(...frame(1), ...frame(5002)).wait(5000);
      expect(rig.counters).to.include({ framesComplete: 2, framesLost: 5000, packetsMissing: 35_000 });
      expect(rig.blocks[1].sequence).to.equal(5001);
    });

    for (const last of [3, 500, 40_000]) {
      it(`follows a device that counts from 1 again after ${last}`, () => {
        const rig = new Rig().push(...[2, 1, 0].flatMap((back) => frame(last - back)));
        rig.push(...frame(1, { timestamp: 900_000n }), ...frame(2, { timestamp: 900_001n })).wait(5000);
        expect(rig.counters).to.include({ framesComplete: 5, framesLost: 0, restarts: 1 });
      });
    }

    it('does not take a repeated old frame for a restart', () => {
      const rig = new Rig().push(...frame(1), ...frame(2), ...frame(1), ...frame(3)).wait(5000);
      expect(rig.counters).to.include({ framesComplete: 3, restarts: 0, packetsDuplicate: 7 });
    });
  });

  describe('resends', () => {
    it('waits out reordering, then asks for each run once', () => {
      const rig = new Rig().push(...without(frame(1), 1, 2, 4)).wait(1);
      expect(rig.requests).to.deep.equal([]);
      expect(rig.wait(2).requests).to.deep.equal(['1:1-2', '1:4-4']);
      rig.push(...[1, 2, 4].map((id) => withStatus(frame(1)[id], 0x0100))).expectWhole(DATA);
      expect(rig.counters).to.include({ packetsResent: 3, packetsRequested: 3, framesRescued: 1 });
    });

    it('gives up after maxRequests, with the missing bytes zeroed and named', () => {
      const rig = new Rig({ maxRequests: 3 }).push(...frame(1));
      rig.reassembler.recycle(rig.blocks.pop()!.data.buffer as ArrayBuffer);
      rig.push(...without(frame(2), 2, 5)).wait(5000);
      expect(rig.requests).to.have.length(6);
      const [{ complete, missing, data }] = rig.blocks;
      expect({ complete, missing }).to.deep.equal({
        complete: false,
        missing: [
          { offset: 100, length: 100 },
          { offset: 400, length: 50 },
        ],
      });
      expect(Buffer.from(data)).to.deep.equal(Buffer.from(DATA).fill(0, 100, 200).fill(0, 400));
      expect(rig.counters).to.include({ framesIncomplete: 1, packetsMissing: 2 });
    });

    it('asks for nothing when more than maxMissing are gone', () => {
      const rig = new Rig({ maxMissing: 2 }).push(...without(frame(1), 1, 2, 3)).wait(5000);
      expect(rig.counters).to.include({ framesIncomplete: 1, resendRequests: 0 });
    });

    it('asks for the end of a frame that falls silent', () => {
      const rig = new Rig().push(...frame(1).slice(0, 4)).wait(35);
      expect(rig.requests).to.deep.equal(['1:4-6']);
    });

    it('asks for a frame of which nothing came', () => {
      const rig = new Rig().push(...frame(1), ...frame(3)).wait(3);
      expect(rig.requests).to.deep.equal(['2:0-6']);
      rig.push(...frame(2)).expectWhole(DATA, DATA, DATA);
    });

    it('starts no timer at a leader', () => {
      const [leader, ...rest] = frame(1);
      const rig = new Rig()
        .push(leader)
        .wait(600_000)
        .push(...rest);
      rig.expectWhole(DATA);
      expect(rig.requests).to.deep.equal([]);
    });

    it('waits on while the device says that more will come', () => {
      const packets = frame(1);
      const rig = new Rig().push(...packets.slice(0, 3));
      for (let i = 0; i < 20; i++) rig.wait(500).push(header(3, 1, 3, false, 0x8010));
      rig.push(...packets.slice(3)).expectWhole(DATA);
    });

    it('survives a stall of the host, which uses up no attempts', () => {
      const rig = new Rig().push(...without(frame(1), 2));
      rig.reassembler.tick((rig.now = 60_000));
      rig.push(frame(1)[2]).expectWhole(DATA);
    });

    it('stops asking at PACKET_UNAVAILABLE, and opens no frame from such a packet', () => {
      const rig = new Rig().push(...without(frame(100), 2)).wait(3);
      rig
        .push(header(3, 100, 2, false, 0x800c), header(3, 20, 2, false, 0x800c), header(3, 101, 2, false, 0x800c))
        .wait(5000);
      expect(rig.requests).to.deep.equal(['100:2-2']);
      expect(rig.counters).to.include({ framesIncomplete: 1, framesLost: 0, packetsErrors: 3 });
    });

    it('keeps the first copy of a packet', () => {
      const packets = without(frame(1), 4);
      const corrupt = Buffer.concat([header(3, 1, 2), noise(9, 100)]);
      new Rig().push(...packets, corrupt, frame(1)[4]).expectWhole(DATA);
    });

    it("asks again for a resend that holds another packet's data", () => {
      const corrupt = Buffer.concat([header(3, 1, 2), DATA.subarray(200, 300)]);
      const rig = new Rig()
        .push(...without(frame(1), 2))
        .wait(3)
        .push(corrupt)
        .wait(3);
      expect(rig.requests).to.deep.equal(['1:2-2', '1:2-2']);
      rig.push(frame(1)[2]).expectWhole(DATA);
    });

    it('believes a resend of a flat picture at once, and a true twin in the end', () => {
      const flat = Buffer.alloc(450, 9);
      const twins = Buffer.concat([DATA.subarray(0, 100), DATA.subarray(0, 350)]);
      for (const [data, requests] of [
        [flat, 1],
        [twins, 4],
      ] as const) {
        const packets = frame(1, { data });
        const rig = new Rig().push(...without(packets, 2));
        for (let i = 0; i < requests; i++) rig.wait(3).push(packets[2]);
        rig.expectWhole(data);
      }
    });

    it('refuses a resend that bears the wrong block id', () => {
      const other = noise(2, 450);
      const [leader, ...rest] = frame(2, { data: other });
      const misdirected = Buffer.concat([header(3, 2, 1, false, 0x0100), DATA.subarray(0, 100)]);
      const rig = new Rig()
        .push(...without(frame(1), 1), leader)
        .wait(3)
        .push(misdirected, ...rest, frame(1)[1]);
      rig.expectWhole(DATA, other);
    });

    it('asks for less than arrives when nearly everything is lost', () => {
      const big = noise(1, 100_000);
      const rig = new Rig({ payloadSize: big.length });
      for (let id = 1; id <= 50; id++)
        rig.push(...frame(id, { data: big }).filter((_, i) => i === 0 || i === 1001)).wait(100);
      expect(rig.wait(5000).counters.framesIncomplete).to.equal(50);
      expect(rig.counters.packetsRequested).to.be.below(5000);
    });
  });

  describe('sizes', () => {
    for (const [name, length] of [
      ['many packets', 450],
      ['two packets', 110],
      ['one packet', 40],
    ] as const) {
      it(`learns a smaller stride than the packet size implies, from ${name}`, () => {
        const data = noise(3, length);
        new Rig()
          .push(...frame(1, { data, stride: 64 }), ...frame(2, { data, stride: 64 }).reverse())
          .expectWhole(data, data);
      });
    }

    it('learns the stride with no packet size given', () => {
      const data = noise(3, 30_000);
      new Rig({ packetSize: undefined, payloadSize: undefined })
        .push(...frame(1, { data, stride: 8964 }))
        .expectWhole(data);
    });

    it('keeps a frame with more bytes than pixels', () => {
      new Rig().push(...frame(1, { width: 80, height: 4 })).expectWhole(DATA);
    });

    it('takes the height from the trailer, and asks for nothing beyond it', () => {
      const rig = new Rig().push(...frame(1, { width: 50, height: 100, linesSent: 9 })).wait(5000);
      rig.expectWhole(DATA);
      expect(rig.requests).to.deep.equal([]);
    });

    it('does not call a frame whole that ends before its size', () => {
      const rig = new Rig({ onResend: undefined })
        .push(...frame(1, { data: noise(1, 400), width: 50, height: 9 }))
        .wait(5000);
      expect(rig.blocks[0].complete).to.equal(false);
      expect(rig.blocks[0].missing.at(-1)).to.satisfy(({ offset, length }) => offset + length === 450);
    });

    it('needs no trailer for an image whose every byte came', () => {
      new Rig({ onResend: undefined })
        .push(...without(frame(1), 6))
        .wait(5000)
        .expectWhole(DATA);
    });
  });

  describe('bad datagrams', () => {
    for (const id of [0, 1, 3, 5]) {
      it(`takes the good copy of packet ${id} after a short one, with no resend`, () => {
        const packets = frame(1);
        const rig = new Rig({ onResend: undefined }).push(...packets.toSpliced(id, 0, packets[id].subarray(0, 30)));
        rig.expectWhole(DATA);
        expect(rig.counters).to.include({ packetsInvalid: 1, packetsReceived: 7 });
      });
    }

    for (const id of [1, 5]) {
      it(`asks again for packet ${id} when it was cut short or too long`, () => {
        for (const bad of [frame(1)[id].subarray(0, 30), Buffer.concat([frame(1)[id], noise(5, 2000)])]) {
          const rig = new Rig().push(...frame(1).with(id, bad)).wait(3);
          expect(rig.requests).to.deep.equal([`1:${id}-${id}`]);
          rig.push(withStatus(frame(1)[id], 0x0100)).expectWhole(DATA);
        }
      });
    }

    it('does not take an empty copy for the mending of a packet that was too long', () => {
      const packets = frame(1);
      const rig = new Rig().push(
        ...packets.toSpliced(2, 1, Buffer.concat([packets[2], noise(5, 500)]), header(3, 1, 2)),
      );
      expect(rig.wait(3).requests).to.deep.equal(['1:2-2']);
    });

    it('counts and ignores foreign ones, and test packets without counting', () => {
      const strays = [
        Buffer.alloc(0),
        Buffer.from('hello 1, camera'),
        Buffer.from('hello 2, camera'),
        frame(30_000)[2],
        header(9, 2, 1),
      ];
      const rig = new Rig().push(
        Buffer.concat([header(3, 0, 0), Buffer.alloc(100, 0x55)]),
        ...frame(1),
        ...strays,
        ...frame(2),
      );
      rig.wait(5000).expectWhole(DATA, DATA);
      expect(rig.counters).to.include({ packetsInvalid: 5, framesLost: 0 });
    });

    it('allocates nothing for a wild size or packet id', () => {
      const huge = frame(1, { width: 2 ** 31, height: 2 ** 31 })[0];
      const wild = Buffer.concat([header(3, 1, 0xffffff), noise(1, 100)]);
      const rig = new Rig().push(huge, ...frame(1).toSpliced(2, 0, wild));
      rig.expectWhole(DATA);
      expect(rig.blocks[0].data.buffer.byteLength).to.be.below(4096);
    });

    it("does not take a damaged leader's word for the size of its frame", () => {
      const rig = new Rig().push(...frame(1, { width: 30_000, height: 30_000 })).wait(5000);
      expect(rig.blocks.map(({ complete }) => complete)).to.deep.equal([false]);
      expect(rig.blocks[0].data.buffer.byteLength).to.be.below(2 ** 21);
    });

    it('takes a status without bit 15 for success', () => {
      new Rig().push(...frame(1).map((packet, id) => withStatus(packet, id === 6 ? 0x4004 : 0x0100))).expectWhole(DATA);
    });

    it('does not call a frame whole that the device reports as overrun', () => {
      const rig = new Rig().push(...frame(1).with(6, withStatus(frame(1)[6], 0x800d)));
      expect(rig.counters).to.include({ framesComplete: 0, framesIncomplete: 1 });
    });
  });

  describe('other payloads', () => {
    const packet = (format: number, id: number, ...body: Buffer[]) =>
      Buffer.concat([header(format, 1, id, true), ...body]);
    const part = (type: number, length: number, width: number) =>
      words(type << 16, length, MONO8, 0, 0, 0, width, 1, 0, 0, 0, 0);
    const piece = (id: number, index: number, from: number, to: number) =>
      packet(7, id, words(index << 24, from), DATA.subarray(from, to));
    const multiPart = [
      packet(1, 0, words(0x0a, 0, 5), part(1, 130, 130), part(9, 60, 60)),
      ...[piece(1, 0, 0, 80), piece(2, 0, 80, 130), piece(3, 1, 130, 190)],
      packet(2, 4, words(0x0a, 1 << 16, 130, 1, 0, 9 << 16, 60, 1, 0)),
    ];

    it('places the parts of a multi-part block by their offsets', () => {
      const rig = new Rig().push(...multiPart.toReversed());
      rig.expectWhole(DATA.subarray(0, 190));
      expect(rig.blocks[0].partOffsets).to.deep.equal([0, 130]);
    });

    it('asks again for a part that was cut short', () => {
      const rig = new Rig().push(...multiPart.with(2, multiPart[2].subarray(0, 50))).wait(3);
      expect(rig.requests).to.deep.equal(['1:2-2']);
    });

    it('splits an all-in packet', () => {
      const rig = new Rig().push(
        packet(4, 0, words(1, 0, 5, MONO8, 10, 2, 0, 0, 0), words(1, 2), DATA.subarray(0, 20)),
      );
      rig.expectWhole(DATA.subarray(0, 20));
      expect(rig.blocks[0].leader?.image).to.include({ width: 10, height: 2 });
    });

    it('joins H.264 packets of any length', () => {
      const nal = (id: number, from: number, to: number) => packet(5, id, words(0, 9), DATA.subarray(from, to));
      const leader = packet(1, 0, words(8, 0, 5000, 0, 0, 0, 0, 0));
      new Rig().push(leader, nal(2, 7, 70), nal(1, 0, 7), packet(2, 3, words(8))).expectWhole(DATA.subarray(0, 70));
    });

    it('places GenDC packets by their offsets', () => {
      const flow = (id: number, from: number, to: number) =>
        packet(8, id, words(to - from, 0, from, 0), DATA.subarray(from, to));
      const leader = packet(1, 0, words(0x0b, 0, 5, 0, 90, 0, 0));
      new Rig()
        .push(leader, flow(1, 40, 90), flow(2, 0, 40), packet(2, 3, words(0x0b)))
        .expectWhole(DATA.subarray(0, 90));
    });

    it("delivers a vendor's own type as bytes", () => {
      const rig = new Rig().push(
        packet(1, 0, words(0x8001, 0, 5)),
        packet(3, 1, DATA.subarray(0, 30)),
        packet(2, 2, words(0x8001)),
      );
      rig.expectWhole(DATA.subarray(0, 30));
      expect(rig.blocks[0].leader?.payloadType).to.equal(0x8001);
    });
  });
});
