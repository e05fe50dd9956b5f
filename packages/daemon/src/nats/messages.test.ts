import { readFileSync } from 'node:fs';
import { failureOf } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { decodeFrameMessage, encodeFrameMessage, joinFrame } from './messages.js';
import { metadataOf } from './testing/parcels.js';

/** The bytes of CRC-32's published check value, 0xcbf43926. */
const FRAME = { metadata: { ...metadataOf(1), width: 3, height: 3 }, data: Buffer.from('123456789') };
const ENVELOPE = { version: 1, frame: FRAME.metadata, size: 9, crc32: 0xcbf43926, parts: [] };

const bodyOf = (changes: object, pixels = '123456789'): Buffer =>
  Buffer.from(`${JSON.stringify({ ...ENVELOPE, ...changes })}\n${pixels}`);

describe("a frame's message", () => {
  it('is a line of JSON and the pixels, or the line alone where there are parts', () => {
    expect(encodeFrameMessage(FRAME, [])).to.deep.equal(bodyOf({}));
    expect(encodeFrameMessage(FRAME, [4, 6])).to.deep.equal(bodyOf({ parts: [4, 6] }, ''));
  });

  it('is joined from its parts, whatever keys were added', () => {
    const message = decodeFrameMessage(bodyOf({ parts: [4, 6], note: 'new' }, ''));
    expect(joinFrame(message, [Buffer.from('1234'), Buffer.from('56789')])).to.deep.equal(FRAME);
  });

  it('is read in version 1', () => {
    const body = readFileSync(new URL('../../../fixtures/nats-frame-v1.bin', import.meta.url));
    expect(joinFrame(decodeFrameMessage(body), [])).to.deep.equal(FRAME);
  });

  for (const [body, code, words] of [
    [Buffer.alloc(0), 'INVALID_MESSAGE', 'line of JSON'],
    [Buffer.from('null\n'), 'INVALID_MESSAGE', 'no valid version'],
    [bodyOf({ version: 2, frame: 0 }), 'UNSUPPORTED_VERSION', 'version 2'],
    [bodyOf({ frame: { ...FRAME.metadata, id: 'a\r\nb' } }), 'INVALID_MESSAGE', 'no valid frame.id'],
    [bodyOf({ size: 2 ** 40 }), 'INVALID_MESSAGE', 'no valid size'],
    [bodyOf({}, '12345678'), 'INVALID_MESSAGE', 'has 8 bytes of pixels, and declares 9'],
    [bodyOf({}, '123456780'), 'INVALID_MESSAGE', 'checksum'],
  ] as const) {
    it(`is refused with "${words}"`, async () => {
      const error = await failureOf(() => joinFrame(decodeFrameMessage(body), []));
      expect(error.code).to.equal(code);
      expect(error.message).to.include(words);
    });
  }
});
