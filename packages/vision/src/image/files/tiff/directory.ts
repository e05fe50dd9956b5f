// The table of tags that describes a TIFF image. EXIF data has the same form.
import { FileBytes, startsWith } from '../bytes.js';
import { CUT_SHORT, damaged } from '../problems.js';

export const TAGS = {
  ImageWidth: 256,
  ImageLength: 257,
  BitsPerSample: 258,
  Compression: 259,
  PhotometricInterpretation: 262,
  FillOrder: 266,
  StripOffsets: 273,
  Orientation: 274,
  SamplesPerPixel: 277,
  RowsPerStrip: 278,
  StripByteCounts: 279,
  PlanarConfiguration: 284,
  Predictor: 317,
  ColorMap: 320,
  TileWidth: 322,
  TileLength: 323,
  TileOffsets: 324,
  TileByteCounts: 325,
  ExtraSamples: 338,
  SampleFormat: 339,
};

export type Tag = keyof typeof TAGS;

export const PHOTOMETRIC = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, palette: 3, colorFilterArray: 32803 };
export const FIELD_TYPES = { byte: 1, short: 3, long: 4, long8: 16 };

const TYPE_BYTES: Readonly<Record<number, number | undefined>> = { 1: 1, 3: 2, 4: 4, 8: 2, 9: 4, 16: 8 };
const BIG_TIFF = 43;

/** The first directory of a TIFF or BigTIFF file. */
export class Directory {
  readonly file: FileBytes;
  /** Bytes in an offset. */
  private readonly word: number;
  private readonly entries = new Map<number, number>();

  constructor(bytes: Uint8Array) {
    this.file = new FileBytes('TIFF', bytes, startsWith(bytes, 'II'));
    this.word = this.file.u16(2) === BIG_TIFF ? 8 : 4;
    const start = this.read(this.word, this.word);
    const countBytes = this.word === 8 ? 8 : 2;
    const count = this.read(start, countBytes);
    for (let i = 0, at = start + countBytes; i < count; i++, at += 4 + 2 * this.word)
      this.entries.set(this.file.u16(at), at);
  }

  /** A tag's whole numbers; none if it is absent. */
  list(tag: Tag): number[] {
    const at = this.entries.get(TAGS[tag]);
    if (at === undefined) return [];
    const size = TYPE_BYTES[this.file.u16(at + 2)];
    if (!size) throw damaged('TIFF', `its ${tag} is not a whole number`);
    const count = this.read(at + 4, this.word);
    const field = at + 4 + this.word;
    const start = count * size <= this.word ? field : this.read(field, this.word);
    if (start + count * size > this.file.bytes.length) throw damaged('TIFF', CUT_SHORT);
    return Array.from({ length: count }, (_, i) => this.read(start + i * size, size));
  }

  /** A tag's first number. Without a default, the tag is required. */
  value(tag: Tag, fallback?: number): number {
    const value = this.list(tag).at(0) ?? fallback;
    if (value === undefined) throw damaged('TIFF', `it has no ${tag}`);
    return value;
  }

  private read(at: number, size: number): number {
    const { file } = this;
    if (size <= 2) return size === 1 ? file.u8(at) : file.u16(at);
    return size === 4 ? file.u32(at) : file.u64(at);
  }
}
