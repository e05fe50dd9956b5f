import { FramewireError, isFramewireError } from '@framewire/base';
import type { Image } from '../../image.js';
import { upright } from '../../orient.js';
import { checkStatedShape, FileBytes, readSamples, startsWith } from '../bytes.js';
import { CUT_SHORT, damaged, unsupported } from '../problems.js';
import { Directory } from '../tiff/directory.js';
import { BitReader, huffmanTable, nextMarker, type HuffmanTable } from './bit-reader.js';
import { imageOf } from './pixels.js';
import { decodeScan, type Component, type ScanPart } from './scan.js';
import { HUFFMAN_SPECS, MARKERS, ZIGZAG } from './tables.js';

/** Encoders write about ten. Each one walks the whole image, so their number bounds the time. */
const MAX_SCANS = 256;

interface Frame {
  width: number;
  height: number;
  isProgressive: boolean;
  components: Component[];
}

function readFrame(segment: FileBytes, isProgressive: boolean, fileBytes: number): Frame {
  const [bits, height, width, count] = [segment.u8(0), segment.u16(1), segment.u16(3), segment.u8(5)];
  if (bits !== 8) throw unsupported('JPEG', `${bits}-bit samples`);
  if (![1, 3, 4].includes(count)) throw unsupported('JPEG', `${count} components`);
  checkStatedShape('JPEG', { width, height });
  // No block takes less than one bit.
  if ((width * height) / 64 > 8 * fileBytes) throw damaged('JPEG', CUT_SHORT);
  const specs = Array.from({ length: count }, (_, i) => {
    const [id, sampling, quantizationId] = segment.slice(6 + 3 * i, 3);
    return { id, across: sampling >> 4, down: sampling & 15, quantizationId };
  });
  if (specs.some(({ across, down }) => across * down === 0 || Math.max(across, down) > 4)) {
    throw damaged('JPEG', 'its header is broken');
  }
  const unitsAcross = width / Math.max(...specs.map(({ across }) => across));
  const unitsDown = height / Math.max(...specs.map(({ down }) => down));
  const components = specs.map((spec) => {
    const blocksPerRow = Math.ceil(unitsAcross / 8) * spec.across;
    const coefficients = new Int16Array(64 * blocksPerRow * Math.ceil(unitsDown / 8) * spec.down);
    return {
      ...spec,
      width: Math.ceil(unitsAcross * spec.across),
      height: Math.ceil(unitsDown * spec.down),
      blocksPerRow,
      coefficients,
    };
  });
  return { width, height, isProgressive, components };
}

/** A photograph with broken EXIF data is still a photograph. */
function exifOrientation(exif: Uint8Array): number {
  try {
    return new Directory(exif).value('Orientation', 1);
  } catch (error) {
    if (isFramewireError(error)) return 1;
    throw error;
  }
}

class JpegDecoder {
  private readonly file: FileBytes;
  private readonly huffmanTables = new Map<number, HuffmanTable>();
  private readonly quantization = new Map<number, Int32Array>();
  private frame: Frame | undefined;
  private restartInterval = 0;
  private orientation = 1;
  private adobeTransform: number | undefined;
  private scans = 0;
  private at = 2;

  constructor(bytes: Uint8Array) {
    this.file = new FileBytes('JPEG', bytes, false);
  }

  decode(): Image {
    const isEnded = this.readSegments();
    const { frame } = this;
    // A sequential image that has all its blocks is whole even without the last marker.
    if (!frame?.components.every(({ steps }) => steps) || (!isEnded && frame.isProgressive))
      throw damaged('JPEG', CUT_SHORT);
    const { components, width, height } = frame;
    const ids = String.fromCharCode(...components.map(({ id }) => id));
    const isYcc =
      this.adobeTransform === undefined ? components.length === 3 && ids !== 'RGB' : this.adobeTransform > 0;
    return upright(imageOf(components, width, height, isYcc), this.orientation);
  }

  /** Whether it came to the marker that ends an image. */
  private readSegments(): boolean {
    const { file } = this;
    while ((this.at = nextMarker(file.bytes, this.at)) < file.bytes.length) {
      const marker = file.u8(this.at++);
      if (marker === MARKERS.endOfImage) return true;
      if (marker >= MARKERS.firstRestart && marker <= MARKERS.startOfImage) continue;
      const length = file.u16(this.at);
      const segment = new FileBytes('JPEG', file.slice(this.at + 2, length - 2), false);
      this.at += length;
      this.readSegment(marker, segment);
    }
    return false;
  }

  private readSegment(marker: number, segment: FileBytes): void {
    const { bytes } = segment;
    if (marker === MARKERS.huffmanTables) this.readHuffmanTables(segment);
    else if (marker === MARKERS.quantizationTables) this.readQuantization(segment);
    else if (marker === MARKERS.restartInterval) this.restartInterval = segment.u16(0);
    else if (marker === MARKERS.startOfScan) this.readScan(segment);
    else if (marker === MARKERS.exif && startsWith(bytes, 'Exif\0'))
      this.orientation = exifOrientation(bytes.subarray(6));
    else if (marker === MARKERS.adobe && startsWith(bytes, 'Adobe')) this.adobeTransform = bytes[11];
    else if (marker >> 4 === MARKERS.baseline >> 4) {
      if (marker > MARKERS.progressive) throw unsupported('JPEG', 'lossless, hierarchical or arithmetic coding');
      if (this.frame) throw damaged('JPEG', 'it has two headers');
      this.frame = readFrame(segment, marker === MARKERS.progressive, this.file.bytes.length);
    }
  }

  private readHuffmanTables(segment: FileBytes): void {
    for (let at = 0; at < segment.bytes.length;) {
      const counts = segment.slice(at + 1, 16);
      const symbols = segment.slice(
        at + 17,
        counts.reduce((sum, count) => sum + count, 0),
      );
      this.huffmanTables.set(segment.u8(at), huffmanTable({ counts, symbols }));
      at += 17 + symbols.length;
    }
  }

  private readQuantization(segment: FileBytes): void {
    for (let at = 0; at < segment.bytes.length;) {
      const bits = segment.u8(at) >> 4 ? 16 : 8;
      const [listed, steps] = [new Uint16Array(64), new Int32Array(64)];
      readSamples(segment.slice(at + 1, 8 * bits), bits, listed);
      listed.forEach((step, k) => (steps[ZIGZAG[k]] = step));
      this.quantization.set(segment.u8(at) & 15, steps);
      at += 1 + 8 * bits;
    }
  }

  /** Frames of Motion JPEG leave the standard tables out. */
  private table(id: number): HuffmanTable {
    return this.huffmanTables.get(id) ?? huffmanTable(HUFFMAN_SPECS.get(id) ?? { counts: [], symbols: [] });
  }

  private readScanPart([id, tables]: Uint8Array, earlier: ScanPart[]): ScanPart {
    // Some cameras give every component the same id.
    const component = this.frame?.components.find(
      (other) => other.id === id && !earlier.some((part) => part.component === other),
    );
    if (component) component.steps ??= this.quantization.get(component.quantizationId);
    if (!component?.steps) throw damaged('JPEG', 'a scan needs a header or a table that is missing');
    return { component, dc: this.table(tables >> 4), ac: this.table(0x10 | (tables & 15)), previous: 0 };
  }

  private readScan(segment: FileBytes): void {
    if (++this.scans > MAX_SCANS)
      throw new FramewireError('LIMIT_EXCEEDED', `The JPEG file has more than ${MAX_SCANS} scans.`);
    const parts: ScanPart[] = [];
    while (parts.length < segment.u8(0)) parts.push(this.readScanPart(segment.slice(1 + 2 * parts.length, 2), parts));
    const [first, last, bits] = this.frame?.isProgressive ? segment.slice(1 + 2 * parts.length, 3) : [0, 63, 0];
    if (parts.length === 0 || first > last || last > 63) throw damaged('JPEG', "a scan's header is broken");
    const reader = new BitReader(this.file.bytes, this.at);
    decodeScan(reader, {
      parts,
      first,
      last,
      shift: bits & 15,
      refines: bits > 15,
      restartInterval: this.restartInterval,
    });
    this.at = reader.at;
  }
}

/** Baseline and progressive JPEG, turned upright as its EXIF data says. */
export function decodeJpeg(bytes: Uint8Array): Image {
  return new JpegDecoder(bytes).decode();
}
