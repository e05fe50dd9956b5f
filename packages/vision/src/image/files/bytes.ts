import { checkShape, Image, type ImageSamples, type ImageShape } from '../image.js';
import { CUT_SHORT, damaged } from './problems.js';

/** Reads from a file's bytes. Reading past their end is an error that says so. */
export class FileBytes {
  private readonly view: DataView;

  constructor(
    readonly format: string,
    readonly bytes: Uint8Array,
    readonly littleEndian: boolean,
  ) {
    this.view = viewOf(bytes);
  }

  u8(at: number): number {
    return this.view.getUint8(this.within(at, 1));
  }

  u16(at: number): number {
    return this.view.getUint16(this.within(at, 2), this.littleEndian);
  }

  u32(at: number): number {
    return this.view.getUint32(this.within(at, 4), this.littleEndian);
  }

  u64(at: number): number {
    return Number(this.view.getBigUint64(this.within(at, 8), this.littleEndian));
  }

  slice(at: number, length: number): Uint8Array {
    return this.bytes.subarray(this.within(at, length), at + length);
  }

  private within(at: number, length: number): number {
    if (!(at >= 0 && length >= 0 && at + length <= this.bytes.length)) throw damaged(this.format, CUT_SHORT);
    return at;
  }
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Checks the size that a file's header states. */
export function checkStatedShape(format: string, shape: ImageShape): void {
  if (!(shape.width > 0 && shape.height > 0)) throw damaged(format, `its size is ${shape.width}×${shape.height}`);
  checkShape(shape);
}

export function ascii(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function startsWith(bytes: Uint8Array, text: string): boolean {
  return [...text].every((character, i) => bytes[i] === character.charCodeAt(0));
}

export function concat(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Fills `to` from one row of a file. Samples of 1 to 15 bits come highest bit first. */
export function readSamples(from: Uint8Array, bits: number, to: ImageSamples, littleEndian = false): void {
  if (bits === 8) return to.set(from.subarray(0, to.length));
  if (bits === 16) {
    const high = Number(littleEndian);
    for (let i = 0; i < to.length; i++) to[i] = (from[2 * i + high] << 8) | from[2 * i + 1 - high];
    return;
  }
  for (let i = 0, at = 0, pending = 0, count = 0; i < to.length; i++) {
    for (; count < bits; count += 8) pending = (pending << 8) | from[at++];
    count -= bits;
    to[i] = (pending >> count) & ((1 << bits) - 1);
  }
}

/** Writes one row of a file. */
export function writeSamples(from: ImageSamples, to: Uint8Array, at: number, littleEndian = false): void {
  if (littleEndian || from.BYTES_PER_ELEMENT === 1)
    return to.set(new Uint8Array(from.buffer, from.byteOffset, from.byteLength), at);
  for (let i = 0; i < from.length; i++) {
    to[at++] = from[i] >> 8;
    to[at++] = from[i];
  }
}

/** A header, and then every row with nothing between them. */
export function headerAndRows(header: Uint8Array, image: Image, littleEndian: boolean): Uint8Array {
  const line = image.row(0).byteLength;
  const file = new Uint8Array(header.length + line * image.height);
  file.set(header);
  for (let y = 0; y < image.height; y++) writeSamples(image.row(y), file, header.length + y * line, littleEndian);
  return file;
}

/** Stretches samples that run up to `most` over the image's range, in place. */
export function stretch(image: Image, most: number): Image {
  const { data, depth } = image;
  const white = 2 ** depth - 1;
  if (most !== white) for (let i = 0; i < data.length; i++) data[i] = Math.min((data[i] * white) / most + 0.5, white);
  return image;
}

/** Looks indices up in a palette of RGBA bytes. The result is gray if the palette is, and has alpha only if that has. */
export function applyPalette(format: string, indices: Image, palette: Uint8Array): Image {
  const isOpaque = palette.every((value, i) => i % 4 < 3 || value === 255);
  const isGray = palette.every((value, i) => i % 4 === 3 || value === palette[i & ~3]);
  const channels = !isOpaque ? 4 : isGray ? 1 : 3;
  const image = Image.create({ width: indices.width, height: indices.height, channels });
  const [from, to] = [indices.data, image.data];
  for (let i = 0, at = 0; i < from.length; i++) {
    const entry = 4 * from[i];
    if (entry >= palette.length) throw damaged(format, 'a pixel names a color that its palette lacks');
    for (let channel = 0; channel < channels; channel++) to[at++] = palette[entry + channel];
  }
  return image;
}
