// What a block's bytes mean: its picture, its parts and its chunks.
import { imageSize, linesSent, PartType, PayloadType, splitChunks } from '@framewire/gvsp';
import type { AssembledBlock, ByteRange, Chunk, ImageLayout } from '@framewire/gvsp';
import { findPixelFormat } from '@framewire/pfnc';
import { pixelsIn, rangesInPixels, withoutPicture, type PixelConventions, type Pixels } from './pixels.js';

/** `chunk` has chunks and no picture. A picture that comes with chunks, in any of the three ways, is an `image`. */
export type PayloadKind =
  'image' | 'multi-part' | 'chunk' | 'raw' | 'file' | 'jpeg' | 'jpeg2000' | 'h264' | 'gendc' | 'unknown';

export type PartKind =
  'image' | 'plane' | '3d' | '3d-plane' | 'confidence' | 'chunks' | 'jpeg' | 'jpeg2000' | 'unknown';

/** One part of a multi-part frame, such as the range or the intensity picture of a 3D camera. */
export interface FramePart extends Pixels {
  readonly kind: PartKind;
  readonly sourceId: number;
  /** Tells the parts' roles apart; the description's `ComponentIDValue` gives the meaning. */
  readonly purposeId: number;
  readonly regionId: number;
}

export interface PayloadContext extends PixelConventions {
  /** What the features said when the stream began, for blocks that do not describe their picture. */
  layout?: ImageLayout;
}

export interface Payload {
  kind: PayloadKind;
  pixels: Pixels;
  missing: ByteRange[];
  parts: FramePart[];
  chunks: Map<number, Uint8Array>;
}

const PAYLOAD_KINDS: Readonly<Record<number, PayloadKind>> = {
  [PayloadType.RAW]: 'raw',
  [PayloadType.FILE]: 'file',
  [PayloadType.CHUNK]: 'chunk',
  [PayloadType.JPEG]: 'jpeg',
  [PayloadType.JPEG2000]: 'jpeg2000',
  [PayloadType.H264]: 'h264',
  [PayloadType.GENDC]: 'gendc',
};

const PART_KINDS: Readonly<Record<number, PartKind>> = {
  [PartType.IMAGE]: 'image',
  [PartType.PLANE_OF_2]: 'plane',
  [PartType.PLANE_OF_3]: 'plane',
  [PartType.PLANE_OF_4]: 'plane',
  [PartType.IMAGE_3D]: '3d',
  [PartType.PLANE_3D_OF_2]: '3d-plane',
  [PartType.PLANE_3D_OF_3]: '3d-plane',
  [PartType.PLANE_3D_OF_4]: '3d-plane',
  [PartType.CONFIDENCE]: 'confidence',
  [PartType.CHUNKS]: 'chunks',
  [PartType.JPEG]: 'jpeg',
  [PartType.JPEG2000]: 'jpeg2000',
};

const byId = (chunks: readonly Chunk[]): Map<number, Uint8Array> => new Map(chunks.map(({ id, data }) => [id, data]));

/** The list is read from its end, which bytes after it may hide. Devices differ in what the trailer's length counts. */
function findChunks({ data, trailer }: AssembledBlock, floor: number): Chunk[] {
  const length = trailer?.dataLength ?? 0;
  for (const end of [length, floor + length, data.length]) {
    const chunks = end > floor && end <= data.length ? splitChunks(data.subarray(0, end), floor) : undefined;
    if (chunks) return chunks;
  }
  return [];
}

/** A chunk payload's leader says nothing of the picture inside. Its chunks may; else the features did. */
function layoutOfChunks(
  chunks: Map<number, Uint8Array>,
  { features, layout }: PayloadContext,
): ImageLayout | undefined {
  const view = features?.chunkView(chunks);
  const read = (name: string) => (view?.has(name) ? view.get(name) : undefined);
  const [width, height, offsetX, offsetY] = (['width', 'height', 'offsetX', 'offsetY'] as const).map((key) =>
    Number(read(`Chunk${key[0].toUpperCase()}${key.slice(1)}`) ?? layout?.[key] ?? 0),
  );
  const pixelFormat = findPixelFormat(String(read('ChunkPixelFormat')))?.code ?? layout?.pixelFormat;
  return pixelFormat && width && height
    ? { pixelFormat, width, height, offsetX, offsetY, paddingX: 0, paddingY: 0 }
    : undefined;
}

function safeLayoutOfChunks(chunks: Map<number, Uint8Array>, context: PayloadContext): ImageLayout | undefined {
  try {
    return layoutOfChunks(chunks, context);
  } catch {
    // A chunk that cannot be evaluated must not cost the frame.
    return context.layout;
  }
}

function readChunkPayload(block: AssembledBlock, context: PayloadContext): Payload {
  const list = findChunks(block, 0);
  const chunks = byId(list);
  const layout = safeLayoutOfChunks(chunks, context);
  // Without the list, which an incomplete block may have lost, the picture is where every camera puts it: first.
  const candidates = list.length > 0 ? list.map(({ data }) => data) : [block.data];
  const bytes = layout && candidates.find(({ length }) => length >= imageSize(layout, layout.height));
  if (!bytes) return { kind: 'chunk', pixels: withoutPicture(block.data), missing: block.missing, parts: [], chunks };
  const pixels = pixelsIn(bytes, layout, undefined, context);
  const missing = rangesInPixels(block.missing, pixels, bytes.byteOffset - block.data.byteOffset);
  return { kind: 'image', pixels, missing, parts: [], chunks };
}

function readParts(block: AssembledBlock, context: PayloadContext): Payload {
  const { data, leader, trailer, partOffsets = [] } = block;
  let next = 0;
  const placed = (leader?.parts ?? []).map(({ dataType, length, image, ...ids }, index) => {
    const sent = trailer?.parts?.[index];
    // In an incomplete block, a part's first packet may be the one that is missing.
    const start = block.complete ? (partOffsets[index] ?? next) : next;
    next = start + length;
    const bytes = data.subarray(start, start + Math.min(length, sent?.length ?? length));
    const pixels = image ? pixelsIn(bytes, image, sent?.height, context) : withoutPicture(bytes);
    return { start, image, part: { kind: PART_KINDS[dataType] ?? 'unknown', ...ids, ...pixels } };
  });
  const parts = placed.map(({ part }) => part);
  const main = placed.find(({ image }) => image) ?? placed[0];
  const chunks = parts.flatMap(({ kind, data }) => (kind === 'chunks' ? (splitChunks(data) ?? []) : []));
  const missing = rangesInPixels(block.missing, main.part, main.start, main.image);
  return { kind: 'multi-part', pixels: main.part, missing, parts, chunks: byId(chunks) };
}

export function readPayload(block: AssembledBlock, context: PayloadContext): Payload {
  const { data, leader, trailer } = block;
  const type = (leader ?? trailer)?.payloadType ?? PayloadType.IMAGE;
  if (leader?.parts) return readParts(block, context);
  if (type === PayloadType.CHUNK) return readChunkPayload(block, context);

  const hasChunks = (leader ?? trailer)?.chunksFollow || type === PayloadType.EXTENDED_CHUNK;
  const layout = leader ? leader.image : PAYLOAD_KINDS[type] ? undefined : context.layout;
  const size = layout
    ? imageSize(layout, linesSent(layout, trailer?.height))
    : Math.min(leader?.dataSize || Infinity, data.length);
  const chunks = byId(hasChunks ? findChunks(block, size + (layout?.paddingY ?? 0)) : []);
  const pixels = layout ? pixelsIn(data, layout, trailer?.height, context) : withoutPicture(data.subarray(0, size));
  const missing = rangesInPixels(block.missing, pixels, 0, layout);
  return { kind: layout ? 'image' : (PAYLOAD_KINDS[type] ?? 'unknown'), pixels, missing, parts: [], chunks };
}
