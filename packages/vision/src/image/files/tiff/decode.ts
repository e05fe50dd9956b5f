import { Image, MAX_PIXELS } from '../../image.js';
import { upright } from '../../orient.js';
import { applyPalette, checkStatedShape, readSamples, stretch } from '../bytes.js';
import { CUT_SHORT, damaged, unsupported } from '../problems.js';
import { decompressorFor, MAX_RATIO } from './decompress.js';
import { Directory, PHOTOMETRIC } from './directory.js';

const SEPARATE_PLANES = 2;
const DIFFERENCES = 2;
const MAX_SAMPLES = 16;

interface Samples {
  bits: number;
  /** Samples in a pixel of the file. */
  count: number;
  /** The sample that each channel of the image takes. */
  picks: number[];
  photometric: number;
}

/** The grid of strips or tiles. */
interface Blocks {
  width: number;
  height: number;
  offsets: number[];
  byteCounts: number[];
}

function readSampleTags(tags: Directory): Samples {
  const [bits, count] = [tags.value('BitsPerSample', 1), tags.value('SamplesPerPixel', 1)];
  const photometric = tags.value('PhotometricInterpretation', count < 3 ? PHOTOMETRIC.blackIsZero : PHOTOMETRIC.rgb);
  const format = tags.value('SampleFormat', 1);
  if (format === 2 || format === 3) throw unsupported('TIFF', `${format === 2 ? 'signed' : 'floating-point'} samples`);
  if (bits < 1 || bits > 16 || tags.list('BitsPerSample').some((other) => other !== bits)) {
    throw unsupported('TIFF', `samples of ${tags.list('BitsPerSample').slice(0, 4).join(', ')} bits`);
  }
  if (!Object.values(PHOTOMETRIC).includes(photometric))
    throw unsupported('TIFF', 'colors other than gray, RGB or a palette');
  if (tags.value('Predictor', 1) > DIFFERENCES) throw unsupported('TIFF', 'a floating-point predictor');
  const isRgb = photometric === PHOTOMETRIC.rgb;
  if (count < (isRgb ? 3 : 1) || count > MAX_SAMPLES) throw damaged('TIFF', `a pixel has ${count} samples`);
  const hasAlpha = count === 2 && photometric === PHOTOMETRIC.blackIsZero;
  const picks = isRgb ? [0, 1, 2, 3].slice(0, count) : hasAlpha ? [0, 0, 0, 1] : [0];
  return { bits, count, picks, photometric };
}

function readBlockTags(tags: Directory, width: number, height: number): Blocks {
  const isTiled = tags.list('TileWidth').length > 0;
  const blocks = {
    width: isTiled ? tags.value('TileWidth') : width,
    height: isTiled ? tags.value('TileLength') : Math.min(tags.value('RowsPerStrip', height) || height, height),
    offsets: tags.list(isTiled ? 'TileOffsets' : 'StripOffsets'),
    byteCounts: tags.list(isTiled ? 'TileByteCounts' : 'StripByteCounts'),
  };
  const pixels = blocks.width * blocks.height;
  if (pixels < 1 || pixels > MAX_PIXELS) throw damaged('TIFF', `its tiles are ${blocks.width}×${blocks.height}`);
  return blocks;
}

function reverseBits(byte: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed = (reversed << 1) | ((byte >> bit) & 1);
  return reversed;
}

/** A function that reads one strip or tile into a part of the image. `picks` is -1 for the channels of other planes. */
function blockReader(
  tags: Directory,
  blocks: Blocks,
  bits: number,
  count: number,
): (index: number, to: Image, picks: number[]) => void {
  const { file } = tags;
  const decompress = decompressorFor(tags.value('Compression', 1));
  const [hasDifferences, isReversed] = [tags.value('Predictor', 1) === DIFFERENCES, tags.value('FillOrder', 1) === 2];
  const line = Math.ceil((blocks.width * count * bits) / 8);
  return (index, to, picks) => {
    const offset = blocks.offsets.at(index);
    if (offset === undefined) throw damaged('TIFF', 'it lists too few strips or tiles');
    const stored = file.bytes.subarray(offset, offset + (blocks.byteCounts[index] || Infinity));
    if (line * to.height > stored.length * MAX_RATIO) throw damaged('TIFF', CUT_SHORT);
    const data = decompress(
      isReversed ? Uint8Array.from(stored, reverseBits) : stored,
      line * to.height,
      line * blocks.height,
    );
    const isDirect = picks.length === count && picks.every((pick, channel) => pick === channel);
    const spare = isDirect ? undefined : new (bits > 8 ? Uint16Array : Uint8Array)(to.width * count);
    for (let y = 0; y < to.height; y++) {
      const row = to.row(y);
      const values = spare ?? row;
      readSamples(data.subarray(y * line), bits, values, file.littleEndian);
      if (hasDifferences) for (let i = count; i < values.length; i++) values[i] += values[i - count];
      picks.forEach((pick, channel) => {
        for (let x = 0; spare && pick >= 0 && x < to.width; x++)
          row[x * picks.length + channel] = spare[x * count + pick];
      });
    }
  };
}

function readPixels(tags: Directory, { bits, count, picks }: Samples): Image {
  const [width, height] = [tags.value('ImageWidth'), tags.value('ImageLength')];
  const shape = { width, height, channels: picks.length as Image['channels'], depth: bits > 8 ? 16 : 8 } as const;
  checkStatedShape('TIFF', shape);
  const blocks = readBlockTags(tags, width, height);
  const planes = tags.value('PlanarConfiguration', 1) === SEPARATE_PLANES ? count : 1;
  const readBlock = blockReader(tags, blocks, bits, count / planes);
  const image = Image.create(shape);
  for (let plane = 0, index = 0; plane < planes; plane++) {
    const planePicks = planes === 1 ? picks : picks.map((pick) => (pick === plane ? 0 : -1));
    for (let y = 0; y < height; y += blocks.height) {
      for (let x = 0; x < width; x += blocks.width) {
        const area = { x, y, width: Math.min(blocks.width, width - x), height: Math.min(blocks.height, height - y) };
        readBlock(index++, image.view(area), planePicks);
      }
    }
  }
  return image;
}

function readPalette(tags: Directory): Uint8Array {
  const map = tags.list('ColorMap');
  const count = Math.floor(map.length / 3);
  // Some writers store 8-bit colors in the map's 16 bits.
  const shift = map.some((value) => value > 255) ? 8 : 0;
  return Uint8Array.from({ length: 4 * count }, (_, i) =>
    i % 4 === 3 ? 255 : map[(i % 4) * count + (i >> 2)] >> shift,
  );
}

/** The first page of a TIFF or BigTIFF file. */
export function decodeTiff(bytes: Uint8Array): Image {
  const tags = new Directory(bytes);
  decompressorFor(tags.value('Compression', 1));
  const samples = readSampleTags(tags);
  const image = readPixels(tags, samples);
  const { data } = image;
  const most = 2 ** samples.bits - 1;
  if (samples.photometric === PHOTOMETRIC.whiteIsZero) for (let i = 0; i < data.length; i++) data[i] ^= most;
  const colors =
    samples.photometric === PHOTOMETRIC.palette ? applyPalette('TIFF', image, readPalette(tags)) : stretch(image, most);
  return upright(colors, tags.value('Orientation', 1));
}
