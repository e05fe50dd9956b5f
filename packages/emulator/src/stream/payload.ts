// What a frame's block holds, in each kind of payload.
import { StreamOption } from '@framewire/gvcp/wire/index.js';
import {
  chunkTag,
  imageSize,
  PartType,
  PayloadType,
  type ImageLayout,
  type Leader,
  type Trailer,
} from '@framewire/gvsp/wire/index.js';
import { bitsPerPixel } from '@framewire/pfnc';
import type { Firmware } from '../device/firmware.js';
import type { Settings } from '../device/settings.js';
import { expectedPattern } from '../pattern.js';
import type { Block } from './block.js';
import type { StreamChannel } from './channel.js';

/** What the sensor gave. */
export interface Exposure {
  id: bigint;
  timestamp: bigint;
  pixels: Uint8Array;
  settings: Settings;
}

interface Payload {
  leader: Omit<Leader, 'timestamp' | 'chunksFollow'>;
  trailer?: Partial<Trailer>;
  chunksFollow?: boolean;
  data: Uint8Array;
}

/** The first of the payload types that are left to vendors. */
const VENDOR_PAYLOAD = 0x8000;
export const PADDING_BYTE = 0xee;
/** Room for the tables at the start of a JPEG file. */
const JPEG_HEADER_ROOM = 2048;

/** The parts beside the picture carry the default pattern in their own format. */
const COMPONENTS: Readonly<Record<string, { dataType: number; pixelFormat: number } | undefined>> = {
  Range: { dataType: PartType.IMAGE_3D, pixelFormat: 0x011000b8 },
  Confidence: { dataType: PartType.CONFIDENCE, pixelFormat: 0x010800c6 },
};

const alignedTo4 = (length: number): number => 4 * Math.ceil(length / 4);

function layoutOf({ picture, pixelFormat, linePadding }: Settings): ImageLayout {
  const { width, height, offsetX, offsetY } = picture;
  // Padding needs lines that end on a byte.
  const paddingX = (width * bitsPerPixel(pixelFormat)) % 8 === 0 ? linePadding : 0;
  return { pixelFormat, width, height, offsetX, offsetY, paddingX, paddingY: 0 };
}

function componentLayout(settings: Settings, component: string): ImageLayout {
  const { pixelFormat } = COMPONENTS[component] ?? {};
  return pixelFormat ? { ...layoutOf(settings), pixelFormat, paddingX: 0 } : layoutOf(settings);
}

/** The first `height` lines, each followed by the layout's padding. */
export function padLines(pixels: Uint8Array, image: ImageLayout, height: number): Uint8Array {
  if (image.paddingX === 0) return pixels.subarray(0, imageSize(image, height));
  const pitch = imageSize(image, 1);
  const lineSize = pitch - image.paddingX;
  const padded = Buffer.alloc(pitch * height, PADDING_BYTE);
  for (let y = 0; y < height; y++) padded.set(pixels.subarray(y * lineSize, (y + 1) * lineSize), y * pitch);
  return padded;
}

function tagged(id: number, data: Uint8Array): Uint8Array[] {
  const length = alignedTo4(data.length);
  return [data, Buffer.alloc(length - data.length), chunkTag.encode({ id, length })];
}

/** Every enabled chunk but the image, with its tag. */
function chunkBytes({ features, lines }: Firmware, frame: Omit<Exposure, 'pixels'>, height: number): Buffer {
  const { picture, pixelFormat, chunks } = frame.settings;
  const known: Record<string, number | bigint | undefined> = {
    OffsetX: picture.offsetX,
    OffsetY: picture.offsetY,
    Width: picture.width,
    Height: height,
    PixelFormat: pixelFormat,
    ExposureTime: picture.exposureMicroseconds,
    Gain: picture.gain,
    LineStatusAll: lines.statusAll,
    Timestamp: frame.timestamp,
    FrameID: frame.id,
  };
  const values = Object.fromEntries((chunks?.names ?? []).map((name) => [`Chunk${name}`, known[name] ?? 0]));
  return Buffer.concat([...features.pack('chunks', values)].flatMap(([id, data]) => tagged(id, data)));
}

function imagePayload(firmware: Firmware, channel: StreamChannel, frame: Exposure): Payload {
  const { chunks, variableHeight } = frame.settings;
  const image = layoutOf(frame.settings);
  const height = variableHeight ? 1 + Math.floor(firmware.random() * image.height) : image.height;
  const pixels = padLines(frame.pixels, image, height);
  if (!chunks) return { leader: { payloadType: PayloadType.IMAGE, image }, trailer: { height }, data: pixels };
  const tail = chunkBytes(firmware, frame, height);
  const data = Buffer.concat([...tagged(chunks.imageId, pixels), tail]);
  // The layout's id must change when the chunks move.
  const chunkLayoutId = data.length + chunks.names.join().length;
  const trailer = { height, dataLength: data.length, chunkLayoutId };
  if (chunks.form === 'ExtendedChunkData' || channel.hasOption(StreamOption.EXTENDED_CHUNK)) {
    return { leader: { payloadType: PayloadType.EXTENDED_CHUNK, image }, trailer, data };
  }
  if (chunks.form === 'ChunkData') return { leader: { payloadType: PayloadType.CHUNK }, trailer, data };
  return { leader: { payloadType: PayloadType.IMAGE, image }, trailer, chunksFollow: true, data };
}

function multiPartPayload(firmware: Firmware, frame: Exposure): Payload {
  const { settings, id } = frame;
  const { height } = settings.picture;
  const parts: { dataType: number; image?: ImageLayout; data: Uint8Array }[] = settings.components.map((name) => {
    const image = componentLayout(settings, name);
    const data = COMPONENTS[name] ? expectedPattern({ id, ...image }) : padLines(frame.pixels, image, height);
    return { dataType: COMPONENTS[name]?.dataType ?? PartType.IMAGE, image, data };
  });
  if (settings.chunks?.names.length) {
    parts.push({ dataType: PartType.CHUNKS, data: chunkBytes(firmware, frame, height) });
  }
  const entries = parts.map(({ data, ...part }, purposeId) => ({
    ...part,
    length: data.length,
    sourceId: 0,
    regionId: 0,
    purposeId,
  }));
  return {
    leader: { payloadType: PayloadType.MULTI_PART, parts: entries },
    trailer: {
      parts: entries.map(({ dataType, length, image }) => ({ dataType, length, height: image ? height : 0 })),
    },
    data: Buffer.concat(parts.map(({ data }) => data)),
  };
}

function choosePayload(firmware: Firmware, channel: StreamChannel, frame: Exposure): Payload {
  const { pixels: data, settings, id } = frame;
  const dataSize = data.length;
  if (settings.picture.jpegQuality) return { leader: { payloadType: PayloadType.JPEG, dataSize }, data };
  if (channel.hasOption(StreamOption.MULTI_PART)) return multiPartPayload(firmware, frame);
  switch (settings.payloadKind) {
    case 'Raw':
      return { leader: { payloadType: PayloadType.RAW, dataSize }, data };
    case 'File':
      return { leader: { payloadType: PayloadType.FILE, dataSize, fileName: `frame-${id}.raw` }, data };
    case 'Vendor':
      return { leader: { payloadType: VENDOR_PAYLOAD }, data };
    default:
      return imagePayload(firmware, channel, frame);
  }
}

export function buildBlock(firmware: Firmware, channel: StreamChannel, frame: Exposure): Block {
  const { leader, trailer, chunksFollow = false, data } = choosePayload(firmware, channel, frame);
  return {
    id: frame.id,
    extended: channel.isExtended,
    leader: { ...leader, chunksFollow, timestamp: frame.timestamp },
    trailer: { ...trailer, chunksFollow, payloadType: leader.payloadType },
    data,
    packetSize: channel.packetSize,
    allIn: channel.hasOption(StreamOption.ALL_IN),
    leaderLead: 0,
    isPaced: true,
  };
}

function ownPayloadSize(firmware: Firmware, channel: StreamChannel): number {
  const { settings } = firmware;
  const { width, height, jpegQuality } = settings.picture;
  if (jpegQuality) return 4 * (width + 8) * (height + 8) + JPEG_HEADER_ROOM;
  const chunks = chunkBytes(firmware, { id: 1n, timestamp: 0n, settings }, height).length;
  if (channel.hasOption(StreamOption.MULTI_PART)) {
    return settings.components.reduce((sum, name) => sum + imageSize(componentLayout(settings, name), height), chunks);
  }
  if (settings.payloadKind !== 'Image') return imageSize({ ...layoutOf(settings), paddingX: 0 }, height);
  const image = imageSize(layoutOf(settings), height);
  return settings.chunks ? alignedTo4(image) + chunkTag.size + chunks : image;
}

/** The most bytes that a block can hold at the present settings. */
export function payloadSize(firmware: Firmware, channel: StreamChannel): number {
  return firmware.faults.run('payloadSize', ownPayloadSize(firmware, channel), (size) => size);
}
