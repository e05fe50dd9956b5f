import type { Image } from '../../image.js';
import { ascii, headerAndRows, viewOf } from '../bytes.js';
import { FIELD_TYPES, PHOTOMETRIC, TAGS, type Tag } from './directory.js';

const DIRECTORY_OFFSET = 8;
const ENTRY_BYTES = 12;
/** Where the list of bits for each channel goes, and then the pixels. Both lie past the longest directory. */
const BITS_OFFSET = 152;
const DATA_OFFSET = 160;
const UNASSOCIATED_ALPHA = 2;

/** A little-endian TIFF of one uncompressed strip, which every reader takes. */
export function encodeTiff(image: Image): Uint8Array {
  const { width, height, channels, depth } = image;
  const { short, long } = FIELD_TYPES;
  const entries: [Tag, type: number, value: number, count?: number][] = [
    ['ImageWidth', long, width],
    ['ImageLength', long, height],
    ['BitsPerSample', short, channels === 1 ? depth : BITS_OFFSET, channels],
    ['Compression', short, 1],
    ['PhotometricInterpretation', short, channels === 1 ? PHOTOMETRIC.blackIsZero : PHOTOMETRIC.rgb],
    ['StripOffsets', long, DATA_OFFSET],
    ['SamplesPerPixel', short, channels],
    ['RowsPerStrip', long, height],
    ['StripByteCounts', long, image.row(0).byteLength * height],
    ['PlanarConfiguration', short, 1],
  ];
  if (channels === 4) entries.push(['ExtraSamples', short, UNASSOCIATED_ALPHA]);

  const header = new Uint8Array(DATA_OFFSET);
  const view = viewOf(header);
  header.set(ascii('II*\0'));
  view.setUint32(4, DIRECTORY_OFFSET, true);
  view.setUint16(DIRECTORY_OFFSET, entries.length, true);
  entries.forEach(([tag, type, value, count = 1], i) => {
    const at = DIRECTORY_OFFSET + 2 + i * ENTRY_BYTES;
    view.setUint16(at, TAGS[tag], true);
    view.setUint16(at + 2, type, true);
    view.setUint32(at + 4, count, true);
    view.setUint32(at + 8, value, true);
  });
  for (let channel = 0; channel < channels; channel++) view.setUint16(BITS_OFFSET + 2 * channel, depth, true);
  return headerAndRows(header, image, true);
}
