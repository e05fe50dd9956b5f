// A pattern's JSON form. It holds the source alone, so a saved pattern gains from any later change to the learning.
import { checkedPoint, integer } from '../geometry/checks.js';
import { type Stored, storedHead } from '../geometry/stored.js';
import { Image } from '../image/image.js';
import { learnSettings, type PatternCenter } from './options.js';
import { checkPatternSize, type PatternSource } from './source.js';

const IMAGE_NAMES = ['image', 'shape', 'mask', 'pruneMask'] as const;

/** One byte a pixel in base64, with the Adler-32 of those bytes. */
interface StoredPixels {
  base64: string;
  adler32: number;
}

export interface StoredPattern extends Stored<'pattern'>, Pick<PatternSource, 'settings' | 'origin'> {
  width: number;
  height: number;
  center: PatternCenter;
  pixels: Partial<Record<(typeof IMAGE_NAMES)[number], StoredPixels>>;
}

function adler32(bytes: Iterable<number>): number {
  let [low, high] = [1, 0];
  for (const byte of bytes) {
    low = (low + byte) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}

function storePixels(image: Image): StoredPixels {
  const rows = Array.from({ length: image.height }, (_, y) => String.fromCharCode(...image.row(y)));
  return { base64: btoa(rows.join('')), adler32: adler32(image.data) };
}

export function storePattern(source: PatternSource, center: PatternCenter): StoredPattern {
  const { settings, origin, image, hasPhotograph } = source;
  const pixels: StoredPattern['pixels'] = {};
  for (const name of IMAGE_NAMES) {
    const part = source[name];
    if (part && (name !== 'image' || hasPhotograph)) pixels[name] = storePixels(part);
  }
  return {
    ...storedHead('pattern'),
    width: image.width,
    height: image.height,
    origin: { ...origin },
    center,
    settings: { ...settings },
    pixels,
  };
}

export function storedSource(stored: StoredPattern): PatternSource {
  const size = { width: integer(stored.width, 'width'), height: integer(stored.height, 'height') };
  checkPatternSize(size);
  const [image, shape, mask, pruneMask] = IMAGE_NAMES.map((name) => {
    const pixels = stored.pixels?.[name];
    if (pixels === undefined) return undefined;
    const data = decode(pixels);
    if (data?.length !== size.width * size.height) throw new Error(`the pixels of its ${name} are damaged.`);
    return new Image({ ...size, data });
  });
  const picture = image ?? shape;
  if (!picture) throw new Error('it holds no image.');
  if (typeof stored.settings?.method !== 'string') throw new Error('it names no method.');
  const origin = checkedPoint(stored.origin, 'origin');
  return {
    settings: learnSettings(stored.settings),
    image: picture,
    shape,
    hasPhotograph: !!image,
    mask,
    pruneMask,
    origin,
  };
}

function decode(pixels: StoredPixels): Uint8Array | undefined {
  try {
    const text = atob(pixels.base64);
    const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
    return adler32(bytes) === pixels.adler32 ? bytes : undefined;
  } catch {
    return undefined;
  }
}
