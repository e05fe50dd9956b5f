import { Image } from '../../image.js';
import { applyPalette, checkStatedShape, concat, FileBytes, readSamples, stretch } from '../bytes.js';
import { damaged } from '../problems.js';
import { crc32, inflate } from '../zlib.js';

const SIGNATURE_BYTES = 8;
const INDEXED = 3;
/** Some writers leave a little data after the last row. */
const SURPLUS_BYTES = 65536;

/** For each color type: the samples in a pixel, and the depths allowed. */
const COLOR_TYPES: Readonly<Record<number, { samples: number; depths: number[] } | undefined>> = {
  0: { samples: 1, depths: [1, 2, 4, 8, 16] },
  2: { samples: 3, depths: [8, 16] },
  3: { samples: 1, depths: [1, 2, 4, 8] },
  4: { samples: 2, depths: [8, 16] },
  6: { samples: 4, depths: [8, 16] },
};

/** The first pixel of each pass of an interlaced image, and its steps across and down. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

interface Header {
  width: number;
  height: number;
  bits: number;
  samples: number;
  indexed: boolean;
  interlaced: boolean;
}

function readChunks(file: FileBytes): Map<string, Uint8Array[]> {
  const chunks = new Map<string, Uint8Array[]>(['IHDR', 'PLTE', 'tRNS', 'IDAT'].map((type) => [type, []]));
  for (let at = SIGNATURE_BYTES; ;) {
    const length = file.u32(at);
    const chunk = file.slice(at + 4, length + 4);
    const type = String.fromCharCode(...chunk.subarray(0, 4));
    if (type === 'IEND') return chunks;
    if (chunks.has(type) && crc32(chunk) !== file.u32(at + 8 + length)) {
      throw damaged('PNG', `the checksum of its ${type} chunk is wrong`);
    }
    chunks.get(type)?.push(chunk.subarray(4));
    at += length + 12;
  }
}

function readHeader(chunk: Uint8Array | undefined): Header {
  if (chunk?.length !== 13) throw damaged('PNG', 'it has no header');
  const [bits, colorType, compression, filter, interlace] = chunk.subarray(8);
  const type = COLOR_TYPES[colorType];
  if (!type?.depths.includes(bits) || compression > 0 || filter > 0 || interlace > 1) {
    throw damaged('PNG', 'its header states a kind of image that does not exist');
  }
  const fields = new FileBytes('PNG', chunk, false);
  const [width, height] = [fields.u32(0), fields.u32(4)];
  return { width, height, bits, samples: type.samples, indexed: colorType === INDEXED, interlaced: interlace === 1 };
}

function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  if (fromLeft <= fromAbove && fromLeft <= fromCorner) return left;
  return fromAbove <= fromCorner ? above : corner;
}

/** Undoes a row's filter in place. `step` is the bytes of a pixel. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  if (filter === 1) {
    for (let i = step; i < row.length; i++) row[i] += row[i - step];
  } else if (filter === 2) {
    for (let i = 0; i < row.length; i++) row[i] += above[i];
  } else if (filter === 3) {
    for (let i = 0; i < row.length; i++) row[i] += ((i < step ? 0 : row[i - step]) + above[i]) >> 1;
  } else if (filter === 4) {
    for (let i = 0; i < row.length; i++)
      row[i] += i < step ? above[i] : paeth(row[i - step], above[i], above[i - step]);
  } else if (filter !== 0) throw damaged('PNG', `a row has the unknown filter ${filter}`);
}

function readPixels({ width, height, bits, samples, interlaced }: Header, compressed: Uint8Array): Image {
  const shape = {
    width,
    height,
    channels: samples === 2 ? 4 : (samples as 1 | 3 | 4),
    depth: bits === 16 ? 16 : 8,
  } as const;
  checkStatedShape('PNG', shape);
  const passes = (interlaced ? ADAM7 : [[0, 0, 1, 1]])
    .filter(([left, top]) => left < width && top < height)
    .map(([left, top, across, down]) => {
      const count = Math.ceil((width - left) / across);
      return { left, top, across, down, count, lineBytes: Math.ceil((count * samples * bits) / 8) };
    });
  const size = passes.reduce(
    (sum, { top, down, lineBytes }) => sum + Math.ceil((height - top) / down) * (lineBytes + 1),
    0,
  );
  const data = inflate('PNG', compressed, size, size + SURPLUS_BYTES);
  const image = Image.create(shape);
  const picks = samples === 2 ? [0, 0, 0, 1] : [0, 1, 2, 3].slice(0, samples);
  let at = 0;
  for (const { left, top, across, down, count, lineBytes } of passes) {
    const values = across === 1 && samples !== 2 ? undefined : new Uint16Array(count * samples);
    let above: Uint8Array = new Uint8Array(lineBytes);
    for (let y = top; y < height; y += down, at += lineBytes + 1) {
      const line = data.subarray(at + 1, at + 1 + lineBytes);
      const row = image.row(y);
      unfilter(data[at], line, above, Math.ceil((samples * bits) / 8));
      above = line;
      readSamples(line, bits, values ?? row);
      for (let i = 0; values && i < count; i++) {
        for (let c = 0; c < picks.length; c++)
          row[(left + i * across) * picks.length + c] = values[i * samples + picks[c]];
      }
    }
  }
  return image;
}

export function decodePng(bytes: Uint8Array): Image {
  const chunks = readChunks(new FileBytes('PNG', bytes, false));
  const header = readHeader(chunks.get('IHDR')?.[0]);
  const image = readPixels(header, concat(chunks.get('IDAT') ?? []));
  if (!header.indexed) return stretch(image, 2 ** header.bits - 1);
  const [colors, alphas] = ['PLTE', 'tRNS'].map((type) => chunks.get(type)?.[0] ?? []);
  const palette = Uint8Array.from({ length: 4 * Math.min(Math.floor(colors.length / 3), 256) }, (_, i) =>
    i % 4 === 3 ? (alphas[i >> 2] ?? 255) : colors[3 * (i >> 2) + (i % 4)],
  );
  return applyPalette('PNG', image, palette);
}
