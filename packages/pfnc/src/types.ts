/** What the samples of a format mean. `filter` is a color filter array other than Bayer's. */
export type PixelFamily = 'mono' | 'bayer' | 'rgb' | 'yuv' | 'coord3d' | 'confidence' | 'data' | 'filter';

/**
 * How samples sit in bytes.
 * - `none`: each in the low bits of 1, 2, 4 or 8 whole bytes, little-endian.
 * - `lsb`: one unbroken stream of bits, lowest first (`Mono12p`).
 * - `gige`: two in three bytes; the outer bytes hold the top 8 bits and the middle one the rest (`Mono12Packed`).
 * - `lsb32`: three of 10 bits in a 32-bit word, lowest first (`RGB10p32`).
 * - `gige32`: a byte with the low 2 bits of three samples, then the top 8 bits of each (`RGB10V1Packed`).
 * - `565`: 5, 6 and 5 bits in a 16-bit word, lowest first.
 */
export type Packing = 'none' | 'lsb' | 'gige' | 'lsb32' | 'gige32' | '565';

/** The colors of the top-left 2×2 pixels, row by row. */
export type BayerOrder = 'RGGB' | 'GRBG' | 'GBRG' | 'BGGR';

/** One pixel format. */
export interface PixelFormatInfo {
  readonly code: number;
  readonly name: string;
  /** Older names of the same format. */
  readonly aliases: readonly string[];
  readonly family: PixelFamily;
  /** What a pixel takes on the wire, padding included. */
  readonly bitsPerPixel: number;
  /** The bits of one sample that carry a value. */
  readonly significantBits: number;
  readonly sampleType: 'unsigned' | 'signed' | 'float';
  /** One letter for each sample of the group that repeats, such as `Y`, `BGRA` or `UYVY`. Cb is U and Cr is V. */
  readonly components: string;
  readonly packing: Packing;
  /** `planar` has a plane for each component; `semiplanar` has one for Y and one for the pairs of chroma. */
  readonly layout: 'interleaved' | 'planar' | 'semiplanar';
  readonly bayerOrder?: BayerOrder;
  /** Of a YUV format. `full` is BT.601 over the whole range of values; the others keep Y within 16 to 235. */
  readonly colorSpace?: 'full' | 'bt601' | 'bt709' | 'bt2020';
}
