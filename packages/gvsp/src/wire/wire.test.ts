import { hex } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import * as wire from './index.js';

const IMAGE = { pixelFormat: 0x01100007, width: 640, height: 480, offsetX: 8, offsetY: 2, paddingX: 4, paddingY: 6 };
const IMAGE_BYTES = '01100007 00000280 000001e0 00000008 00000002 0004 0006';
const TIME = 0x8102030405060708n;

describe('the stream wire format', () => {
  it('has an 8-byte standard header', () => {
    const fields = {
      status: 0x0100,
      format: 3,
      extended: false,
      blockId: 0xabcdn,
      packetId: 0x010203,
      flags: 0,
      partCount: 0,
    };
    expect(wire.encodePacket(fields)).to.deep.equal(hex('0100 abcd 03 010203'));
    expect(wire.decodeHeader(hex('0100 abcd 03 010203'))).to.deep.equal(fields);
  });

  it('has a 20-byte extended header', () => {
    const bytes = hex('0000 0001 81 0000 02 8102030405060708 01020304');
    const fields = {
      status: 0,
      format: 1,
      extended: true,
      blockId: TIME,
      packetId: 0x01020304,
      flags: 1,
      partCount: 2,
    };
    expect(wire.encodePacket(fields)).to.deep.equal(bytes);
    expect(wire.decodeHeader(bytes)).to.deep.equal(fields);
    expect(wire.decodeHeader(bytes.subarray(0, 19))).to.equal(undefined);
  });

  const leaders: [string, Partial<wire.Leader>, string][] = [
    ['image', { payloadType: 1, image: IMAGE }, `0000 0001 8102030405060708 ${IMAGE_BYTES}`],
    [
      'image with chunks',
      { payloadType: 1, chunksFollow: true, image: IMAGE },
      `0000 4001 8102030405060708 ${IMAGE_BYTES}`,
    ],
    ['raw', { payloadType: 2, dataSize: 258 }, '0000 0002 8102030405060708 0000000000000102'],
    ['file', { payloadType: 3, dataSize: 5, fileName: 'a.b' }, '0000 0003 8102030405060708 0000000000000005 612e6200'],
    ['chunk', { payloadType: 4 }, '0000 0004 8102030405060708'],
    ['extended chunk', { payloadType: 5, image: IMAGE }, `0000 0005 8102030405060708 ${IMAGE_BYTES}`],
    ['JPEG', { payloadType: 6, dataSize: 9 }, '0000 0006 8102030405060708 0000000000000009 0000000000000000 00000000'],
    ['multi-zone', { payloadType: 9, image: IMAGE }, `0000 0009 8102030405060708 00000000 ${IMAGE_BYTES}`],
    [
      'multi-part',
      {
        payloadType: 10,
        parts: [{ dataType: 5, length: 0x010203040506, sourceId: 7, purposeId: 8, regionId: 9, image: IMAGE }],
      },
      `0000 000a 8102030405060708
       0005 010203040506 01100007 0000 07 00 00000000 0008 0009 00000280 000001e0 00000008 00000002 0004 0006 00000000`,
    ],
  ];
  for (const [name, fields, bytes] of leaders) {
    it(`lays out the ${name} leader`, () => {
      const leader = { payloadType: 0, chunksFollow: false, timestamp: TIME, ...fields };
      expect(wire.encodeLeader(leader)).to.deep.equal(hex(bytes));
      expect(wire.decodeLeader(hex(bytes))).to.deep.equal(leader);
      expect(wire.decodeLeader(hex(bytes).subarray(0, -5))).to.equal(undefined);
    });
  }

  it('reads the payload type as 16 bits, whatever flags precede it', () => {
    expect(wire.decodeLeader(hex(`0001 0005 0000000000000000 ${IMAGE_BYTES}`))?.payloadType).to.equal(5);
  });

  const trailers: [string, Partial<wire.Trailer>, string][] = [
    ['image', { payloadType: 1, height: 480 }, '0000 0001 000001e0'],
    ['raw', { payloadType: 2 }, '0000 0002'],
    ['chunk', { payloadType: 4, dataLength: 252 }, '0000 0004 000000fc'],
    [
      'extended chunk',
      { payloadType: 5, dataLength: 252, height: 10, chunkLayoutId: 3 },
      '0000 0005 000000fc 0000000a 00000003',
    ],
    [
      'image with chunks',
      { payloadType: 1, chunksFollow: true, height: 10, dataLength: 252, chunkLayoutId: 3 },
      '0000 4001 0000000a 000000fc 00000003',
    ],
    [
      'multi-part',
      { payloadType: 10, parts: [{ dataType: 1, length: 200, height: 10 }] },
      '0000 000a 0001 0000000000c8 0000000a 00000000',
    ],
  ];
  for (const [name, fields, bytes] of trailers) {
    it(`lays out the ${name} trailer`, () => {
      const trailer = { payloadType: 0, chunksFollow: false, ...fields };
      expect(wire.encodeTrailer(trailer)).to.deep.equal(hex(bytes));
      expect(wire.decodeTrailer(hex(bytes))).to.deep.equal(trailer);
    });
  }

  it('fits 1464 or 1452 data bytes in a packet of 1500', () => {
    expect([wire.bodySize(1500, false), wire.bodySize(1500, true)]).to.deep.equal([1464, 1452]);
  });

  it('counts block ids round without 0', () => {
    expect(wire.advanceBlockId(0xffffn, 1, false)).to.equal(1n);
    expect(wire.advanceBlockId(1n, -1, true)).to.equal(2n ** 64n - 1n);
    expect([wire.blockIdDistance(0xfffen, 2n, false), wire.blockIdDistance(2n, 0xfffen, false)]).to.deep.equal([3, -3]);
  });

  it('finds chunks from the end, each tag after its data', () => {
    const chunks = wire.splitChunks(hex('01020304 aabbccdd 00000004  0506070809101112 00000002 00000008'));
    expect(chunks).to.deep.equal([
      { id: 0xaabbccdd, data: hex('01020304') },
      { id: 2, data: hex('0506070809101112') },
    ]);
  });

  it('stops at an image that has no tag, and refuses tags that do not fit', () => {
    const payload = hex('ffffffffffffffffffff 0000 05060708 00000002 00000004');
    expect(wire.splitChunks(payload, 10)).to.deep.equal([{ id: 2, data: hex('05060708') }]);
    expect(wire.splitChunks(payload)).to.equal(undefined);
  });
});
