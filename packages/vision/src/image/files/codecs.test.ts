import { readdirSync, readFileSync } from 'node:fs';
import { isFramewireError } from '@framewire/base';
import { failureOf, hex, seededRandom } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { convertImage } from '../convert.js';
import { Image, type ImageShape } from '../image.js';
import { asView, maxDifference, noiseImage, paint, samplesOf, smoothImage } from '../testing/images.js';
import { decodeImage, encodeImage, imageFormatOf, storedKind } from './codecs.js';

const FIXTURES = new URL('../../../../fixtures/images/', import.meta.url);
const names = readdirSync(FIXTURES).filter((name) => name !== 'README.md');
const fixture = (name: string): Buffer => readFileSync(new URL(name, FIXTURES));

const ramps = (x: number, y: number, channel: number): number => [13 * x, 19 * y, (7 * x * y) % 256][channel];
const stripe = (x: number, y: number, count: number): number => (Math.floor(x / 3) + y) % count;
const PICTURES: Record<string, [Partial<ImageShape>, Parameters<typeof paint>[1]]> = {
  rgb: [{ channels: 3 }, ramps],
  rgb16: [{ channels: 3, depth: 16 }, (x, y, channel) => 256 * ramps(x, y, channel) + x],
  gray: [{}, (x, y) => ramps(x, y, 2)],
  gray16: [{ depth: 16 }, (x, y) => 256 * ramps(x, y, 2) + x],
  grayAlpha: [{ channels: 4 }, (x, y, channel) => (channel < 3 ? ramps(x, y, 2) : 85 * stripe(x, y, 4))],
  four: [{}, (x, y) => 85 * stripe(x, y, 4)],
  two: [{}, (x, y) => 255 * stripe(x, y, 2)],
  primaries: [{ channels: 3 }, (x, y, channel) => (stripe(x, y, 3) === channel ? 255 : 0)],
};

describe('decodeImage', () => {
  for (const name of names.filter((other) => !other.endsWith('.decoded.png'))) {
    it(`reads ${name}`, () => {
      const [stem] = name.split('.');
      const expected = name.endsWith('.jpg')
        ? decodeImage(fixture(`${stem}.decoded.png`))
        : paint({ width: 19, height: 13, ...PICTURES[stem][0] }, PICTURES[stem][1]);
      expect(maxDifference(decodeImage(fixture(name)), expected)).equal(0);
    });
  }

  it('turns a JPEG upright by its EXIF data, and ignores EXIF data that is broken', () => {
    const plain = encodeImage(
      paint({ width: 16, height: 8 }, (x, y) => (x < 8 && y < 4 ? 255 : 0)),
      'jpeg',
    );
    const brightCorner = (directory: string): string => {
      const exif = hex(`ffd8 ffe1 001e 457869660000 4d4d002a ${directory}`);
      const image = decodeImage(Buffer.concat([exif, plain.subarray(2)]));
      const [right, bottom] = [image.width - 1, image.height - 1];
      const corners = [image.get(0, 0), image.get(right, 0), image.get(right, bottom), image.get(0, bottom)];
      return `${image.width} ${['TL', 'TR', 'BR', 'BL'][corners.findIndex((value) => value > 128)]}`;
    };
    const corners = [1, 2, 3, 4, 5, 6, 7, 8].map((n) => brightCorner(`00000008 0001 0112 0003 00000001 000${n}0000`));
    expect(corners).deep.equal(['16 TL', '16 TR', '16 BR', '16 BL', '8 TL', '8 TR', '8 BR', '8 BL']);
    expect(brightCorner('ff'.repeat(18))).equal('16 TL');
  });

  it('reads text PGM files as editors save them', () => {
    const text = 'P2\r\n# a comment\r\n3 1 # another\r\n15\r\n0\t5  15';
    for (const bytes of [Buffer.from(text), Buffer.from(`\ufeff${text}`), Buffer.from(`\ufeff${text}`, 'utf16le')]) {
      expect(samplesOf(decodeImage(bytes))).deep.equal([0, 85, 255]);
    }
  });

  it('never passes off a file that was cut short as whole', () => {
    for (const name of names.filter((other) => !other.includes('.text.'))) {
      const bytes = fixture(name);
      const whole = decodeImage(bytes);
      for (let length = bytes.length - 1; length >= 0; length -= 23) {
        try {
          expect(maxDifference(decodeImage(bytes.subarray(0, length)), whole), `${name} at ${length}`).equal(0);
        } catch (error) {
          if (!isFramewireError(error, 'INVALID_IMAGE')) throw error;
        }
      }
    }
  });

  it('answers any changed byte with an image or a clear error', () => {
    const random = seededRandom(5);
    for (const name of names) {
      for (let round = 0; round < 30; round++) {
        const bytes = fixture(name);
        bytes[Math.floor(random() * bytes.length)] ^= 1 << Math.floor(random() * 8);
        try {
          expect(decodeImage(bytes)).instanceOf(Image);
        } catch (error) {
          if (!isFramewireError(error, 'INVALID_IMAGE', 'NOT_SUPPORTED', 'LIMIT_EXCEEDED')) throw error;
        }
      }
    }
  });

  it('names the cause of a refusal', async () => {
    const flipped = fixture('rgb.paeth.png');
    flipped[60] ^= 1;
    const cases: [Uint8Array, string, RegExp][] = [
      [new Uint8Array(0), 'INVALID_IMAGE', /empty/],
      [Buffer.from('GIF89a'), 'NOT_SUPPORTED', /GIF/],
      [Buffer.from('hello'), 'INVALID_IMAGE', /not a PNG/],
      [Buffer.from('P5 90000 90000 255 '), 'LIMIT_EXCEEDED', /90000×90000/],
      [Buffer.from('P5 20000 20000 255 '), 'INVALID_IMAGE', /cut short/],
      [Buffer.from('P2 1 1 9 10'), 'INVALID_IMAGE', /above its greatest/],
      [Buffer.from('P2 2 1 9 1.5 2'), 'INVALID_IMAGE', /whole number/],
      [flipped, 'INVALID_IMAGE', /checksum/],
      [hex('ffd8 ffc9 0002'), 'NOT_SUPPORTED', /arithmetic/],
      ['a.png' as never, 'INVALID_ARGUMENT', /readImage/],
    ];
    for (const [bytes, code, message] of cases) {
      const error = await failureOf(() => decodeImage(bytes));
      expect(error.code, error.message).equal(code);
      expect(error.message).match(message);
    }
  });
});

describe('encodeImage', () => {
  for (const format of ['png', 'bmp', 'tiff', 'pgm', 'ppm', 'jpeg'] as const) {
    it(`keeps every kind of image in ${format}`, () => {
      for (const channels of [1, 3, 4] as const) {
        for (const depth of [8, 16] as const) {
          const image = (format === 'jpeg' ? smoothImage : noiseImage)({ width: 21, height: 10, channels, depth });
          const decoded = decodeImage(encodeImage(asView(image), format));
          expect(maxDifference(decoded, convertImage(image, storedKind(format, image)))).at.most(
            format === 'jpeg' ? 4 : 0,
          );
        }
      }
    });
  }

  it('trades JPEG size for fidelity, even on noise', () => {
    const image = noiseImage({ width: 64, height: 40 });
    const [best, poor] = [100, 10].map((quality) => encodeImage(image, 'jpeg', { quality }));
    expect(maxDifference(decodeImage(best), image)).at.most(1);
    expect(poor.length).below(best.length / 3);
  });

  it('writes raw samples low byte first, and knows formats by extension', () => {
    const image = new Image({ width: 1, height: 2, stride: 2, data: Uint16Array.of(0x102, 0, 0x304) });
    expect([...encodeImage(image, 'raw')]).deep.equal([2, 1, 4, 3]);
    expect(['a.b/c.JPG', 'tif', 'a.png/b', 'a.constructor'].map(imageFormatOf)).deep.equal([
      'jpeg',
      'tiff',
      undefined,
      undefined,
    ]);
  });
});
