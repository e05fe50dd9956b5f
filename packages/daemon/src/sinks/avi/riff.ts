// The layout of an AVI 1.0 file with one Motion JPEG stream.

export interface Movie {
  width: number;
  height: number;
  frameRate: number;
  frames: number;
  largestFrame: number;
  /** Of all the frames' chunks, with their headers and padding. */
  chunkBytes: number;
  hasIndex: boolean;
}

export const FRAME_ID = '00dc';
export const CHUNK_HEADER_SIZE = 8;
export const INDEX_ENTRY_SIZE = 16;

const AVIF_HASINDEX = 0x10;
const AVIIF_KEYFRAME = 0x10;
/** The frame rate is a fraction with this below the line. */
const RATE_SCALE = 1000;
const DEFAULT_QUALITY = 0xffff_ffff;
const BITMAP_HEADER_SIZE = 40;
/** One plane of 24 bits, as two 16-bit fields. */
const PLANES_AND_BITS = 1 | (24 << 16);

/** Four letters, or a little-endian 32-bit number. */
type Word = string | number;

function pack(words: readonly Word[]): Buffer {
  const bytes = Buffer.alloc(4 * words.length);
  words.forEach((word, index) => {
    if (typeof word === 'string') bytes.write(word, 4 * index, 'latin1');
    else bytes.writeUInt32LE(Math.min(Math.round(word), 0xffff_ffff), 4 * index);
  });
  return bytes;
}

const chunk = (id: string, words: readonly Word[]): Word[] => [id, 4 * words.length, ...words];

function headerList({ width, height, frameRate, frames, largestFrame, hasIndex }: Movie): Word[] {
  const flags = hasIndex ? AVIF_HASINDEX : 0;
  const pace = [1e6 / frameRate, largestFrame * frameRate];
  const main = chunk('avih', [...pace, 0, flags, frames, 0, 1, largestFrame, width, height, 0, 0, 0, 0]);
  const timing = [RATE_SCALE, Math.max(frameRate * RATE_SCALE, 1), 0, frames];
  const corner = width + height * 0x1_0000;
  const stream = chunk('strh', ['vids', 'MJPG', 0, 0, 0, ...timing, largestFrame, DEFAULT_QUALITY, 0, 0, corner]);
  const bitmap = [BITMAP_HEADER_SIZE, width, height, PLANES_AND_BITS, 'MJPG', 3 * width * height, 0, 0, 0, 0];
  return chunk('LIST', ['hdrl', ...main, ...chunk('LIST', ['strl', ...stream, ...chunk('strf', bitmap)])]);
}

/** Everything before the first frame. Its size never changes. */
export function encodeHeader(movie: Movie): Buffer {
  const inner = ['AVI ', ...headerList(movie), 'LIST', 4 + movie.chunkBytes, 'movi'];
  const indexBytes = movie.hasIndex ? CHUNK_HEADER_SIZE + INDEX_ENTRY_SIZE * movie.frames : 0;
  return pack(['RIFF', 4 * inner.length + movie.chunkBytes + indexBytes, ...inner]);
}

/** A chunk's pieces. Chunks begin at even offsets. */
export function encodeChunk(id: string, data: Uint8Array): Uint8Array[] {
  return [pack([id, data.length]), data, ...(data.length % 2 ? [new Uint8Array(1)] : [])];
}

/** The body of `idx1`, from the size of each frame's JPEG. Offsets count from the word `movi`. */
export function encodeIndex(sizes: readonly number[]): Buffer {
  const index = Buffer.alloc(INDEX_ENTRY_SIZE * sizes.length);
  let offset = 4;
  sizes.forEach((size, frame) => {
    index.set(pack([FRAME_ID, AVIIF_KEYFRAME, offset, size]), INDEX_ENTRY_SIZE * frame);
    offset += CHUNK_HEADER_SIZE + size + (size % 2);
  });
  return index;
}
