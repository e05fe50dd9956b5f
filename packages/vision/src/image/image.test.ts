import { failureOf } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { convertImage, getChannel, setChannel, swapRedBlue, toGray8 } from './convert.js';
import { Image } from './image.js';
import { asView, maxDifference, noiseImage, paint, samplesOf } from './testing/images.js';

describe('Image', () => {
  it('shares samples with a view, and not with a clone', () => {
    const image = paint({ width: 4, height: 3 }, (x, y) => 10 * y + x);
    const view = image.view({ x: 1, y: 1, width: 3, height: 2 }).view({ x: 1, y: 0, width: 2, height: 2 });
    const clone = view.clone();
    view.set(0, 1, 300);
    expect([image.get(2, 2), view.stride, clone.stride]).deep.equal([255, 4, 2]);
    expect([...clone.data]).deep.equal([12, 13, 22, 23]);
  });

  it("wraps a canvas's pixels", () => {
    const data = new Uint8ClampedArray(4);
    new Image({ width: 1, height: 1, channels: 4, data }).set(0, 0, 9, 2);
    expect([...data]).deep.equal([0, 0, 9, 0]);
  });

  it('refuses what does not fit', async () => {
    const image = Image.create({ width: 2, height: 2 });
    const { data } = image;
    for (const work of [
      () => Image.create({ width: 1.5, height: 1 }),
      () => Image.create({ width: 1, height: 1, channels: 2 as never }),
      () => new Image({ width: 3, height: 2, data }),
      () => new Image({ width: 2, height: 2, stride: 1, data }),
      () => new Image({ width: 1, height: 1, depth: 16, data }),
      () => new Image({ width: 1, height: 1, data: [1] as never }),
      () => image.view({ x: 1, y: 0, width: 2, height: 1 }),
      () => image.get(2, 0),
      () => setChannel(image, 0, Image.create({ width: 1, height: 2 })),
    ]) {
      expect((await failureOf(work)).code, String(work)).equal('INVALID_ARGUMENT');
    }
    expect((await failureOf(() => Image.create({ width: 1e5, height: 1e5 }))).code).equal('LIMIT_EXCEEDED');
  });
});

describe('conversion of images', () => {
  const primaries = paint({ width: 3, height: 1, channels: 3 }, (x, _y, channel) => (x === channel ? 255 : 0));

  it('weighs colors into gray from every kind', () => {
    for (const kind of [{}, { channels: 4 }, { depth: 16 }, { channels: 4, depth: 16 }] as const) {
      expect(samplesOf(toGray8(asView(convertImage(primaries, kind))))).deep.equal([76, 150, 29]);
    }
  });

  it('fills the range, and makes new alpha opaque', () => {
    const gray = new Image({ width: 1, height: 1, data: Uint8Array.of(0x12) });
    expect(samplesOf(convertImage(gray, { channels: 4, depth: 16 }))).deep.equal([0x1212, 0x1212, 0x1212, 0xffff]);
    const wide = new Image({ width: 2, height: 1, data: Uint16Array.of(0x0ab0, 0xffff) });
    expect(samplesOf(convertImage(wide, { depth: 8, lowBit: 4 }))).deep.equal([0xab, 255]);
  });

  it('moves channels', () => {
    const image = noiseImage({ width: 33, height: 3, channels: 4, depth: 16 });
    const swapped = asView(image);
    setChannel(swapped, 0, getChannel(image, 2));
    setChannel(swapped, 2, getChannel(image, 0));
    expect(swapped.get(32, 2, 0)).equal(image.get(32, 2, 2));
    expect(maxDifference(swapRedBlue(image), swapped)).equal(0);
  });
});
