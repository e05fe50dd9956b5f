import { failureOf } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { expectedPattern } from './pattern.js';

describe('expectedPattern', () => {
  it('differs in every packet of every frame', () => {
    const frames = [1, 2, 3, 257, 65_535].map((id) => expectedPattern({ id, width: 640, height: 480 }));
    const starts = frames.flatMap((bytes) =>
      Array.from({ length: 209 }, (_, packet) => bytes.toString('hex', 1464 * packet, 1464 * packet + 16)),
    );
    expect(new Set(starts).size).to.equal(5 * 209);
  });

  it('is the same for an id of either type, and begins a taller frame', () => {
    const tall = expectedPattern({ id: 7n, width: 33, height: 9 });
    expect(tall.subarray(0, 99).equals(expectedPattern({ id: 7, width: 33, height: 3 }))).to.equal(true);
  });

  it('keeps samples within their bits', () => {
    const bytes = expectedPattern({ id: 1, width: 512, height: 8, pixelFormat: 'Mono10' });
    expect(Math.max(...Array.from({ length: 4096 }, (_, i) => bytes.readUInt16LE(2 * i)))).to.equal(1023);
  });

  it('names an unknown format', async () => {
    const error = await failureOf(() => expectedPattern({ id: 1, width: 1, height: 1, pixelFormat: 'Mono9' }));
    expect(error.message).to.include('Mono9');
  });
});
