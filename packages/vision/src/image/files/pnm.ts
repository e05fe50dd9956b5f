// PBM, PGM and PPM, in text (P1 to P3) and in binary (P4 to P6).
import { convertImage } from '../convert.js';
import { Image } from '../image.js';
import { ascii, checkStatedShape, FileBytes, headerAndRows, readSamples, stretch } from './bytes.js';
import { CUT_SHORT, damaged } from './problems.js';

const [LINE_FEED, RETURN, SPACE, HASH, ZERO] = ascii('\n\r #0');

/** Reads the whole numbers of a header or a text body, past white space and comments. */
class Numbers {
  /** Just after the magic number. */
  at = 2;

  constructor(private readonly file: FileBytes) {}

  next(maxDigits = Infinity): number {
    const { file } = this;
    for (let inComment = false; ; this.at++) {
      const byte = file.u8(this.at);
      inComment = byte === HASH || (inComment && byte !== LINE_FEED && byte !== RETURN);
      if (!inComment && byte > SPACE) break;
    }
    const start = this.at;
    let value = 0;
    for (; this.at - start < maxDigits; this.at++) {
      const digit = file.bytes[this.at] - ZERO;
      if (!(digit >= 0 && digit <= 9)) break;
      value = 10 * value + digit;
    }
    if (this.at === start) throw damaged(file.format, `byte ${start} should begin a whole number`);
    return value;
  }

  /** Where a binary body of `size` bytes begins: after one white space, or after a Windows line end if the size agrees. */
  bodyStart(size: number): number {
    const { bytes } = this.file;
    const isWindows =
      bytes[this.at] === RETURN && bytes[this.at + 1] === LINE_FEED && bytes.length >= this.at + 2 + size;
    return this.at + (isWindows ? 2 : 1);
  }
}

export function decodePnm(bytes: Uint8Array): Image {
  const kind = bytes[1] - ZERO;
  const format = ['PPM', 'PBM', 'PGM'][kind % 3];
  const file = new FileBytes(format, bytes, false);
  const numbers = new Numbers(file);
  const [width, height, most] = [numbers.next(), numbers.next(), format === 'PBM' ? 1 : numbers.next()];
  if (most < 1 || most > 65535) throw damaged(format, `its greatest value, ${most}, is not from 1 to 65535`);
  const shape = { width, height, channels: format === 'PPM' ? 3 : 1, depth: most > 255 ? 16 : 8 } as const;
  checkStatedShape(format, shape);
  if (width * height > 8 * bytes.length) throw damaged(format, CUT_SHORT);
  const image = Image.create(shape);
  const { data } = image;
  if (kind <= 3) {
    for (let i = 0; i < data.length; i++) {
      const value = numbers.next(format === 'PBM' ? 1 : Infinity);
      if (value > most) throw damaged(format, `the value ${value} is above its greatest, ${most}`);
      data[i] = value;
    }
  } else {
    const bits = format === 'PBM' ? 1 : shape.depth;
    const line = Math.ceil((image.stride * bits) / 8);
    const body = file.slice(numbers.bodyStart(line * height), line * height);
    for (let y = 0; y < height; y++) readSamples(body.subarray(y * line), bits, image.row(y));
  }
  // In a PBM, 1 is black.
  if (format === 'PBM') for (let i = 0; i < data.length; i++) data[i] ^= 1;
  return stretch(image, most);
}

/** A binary PGM for 1 channel, or a PPM for 3. */
export function encodePnm(source: Image, channels: 1 | 3): Uint8Array {
  const image = source.channels === channels ? source : convertImage(source, { channels });
  const header = `${channels === 1 ? 'P5' : 'P6'}\n${image.width} ${image.height}\n${2 ** image.depth - 1}\n`;
  return headerAndRows(ascii(header), image, false);
}
