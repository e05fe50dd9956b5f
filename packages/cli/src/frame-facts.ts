import { isFramewireError } from '@framewire/base';
import type { Frame } from '@framewire/camera';
import type { FeatureValue } from '@framewire/genicam';

/** A longer chunk is the picture, or something else for a program to read. */
const LONGEST_SHOWN_CHUNK = 64;

function unnamedChunks({ chunkData }: Frame): Record<string, FeatureValue> {
  const entries = Array.from(chunkData, ([id, data]) => [
    `0x${id.toString(16)}`,
    data.length > LONGEST_SHOWN_CHUNK ? `${data.length} bytes` : `0x${Buffer.from(data).toString('hex')}`,
  ]);
  return Object.fromEntries(entries);
}

/** Values by name or, without a description that names them, bytes by id. Undefined for a frame without chunks. */
export function chunksOf(frame: Frame): Record<string, FeatureValue> | undefined {
  if (frame.chunkData.size === 0) return undefined;
  try {
    const values = frame.chunks.values();
    if (Object.keys(values).length > 0) return values;
  } catch (error) {
    if (!isFramewireError(error)) throw error;
  }
  return unnamedChunks(frame);
}

type Picture = 'kind' | 'width' | 'height' | 'offsetX' | 'offsetY' | 'pixelFormat';

/** All but a frame's bytes. */
export interface FrameFacts extends Pick<Frame, 'id' | 'timestamp' | 'receivedAt' | 'complete' | 'gap' | Picture> {
  bytes: number;
  chunks?: Record<string, FeatureValue>;
}

export function factsOf(frame: Frame): FrameFacts {
  const { id, timestamp, receivedAt, kind, width, height, offsetX, offsetY, pixelFormat, complete, gap } = frame;
  const picture = { kind, width, height, offsetX, offsetY, pixelFormat, bytes: frame.data.length };
  return { id, timestamp, receivedAt, ...picture, complete, gap, chunks: chunksOf(frame) };
}

export function factsLine({ id, timestamp, kind, width, height, pixelFormat, bytes, ...rest }: FrameFacts): string {
  return [
    `id ${id}`,
    pixelFormat ? `${width}x${height} ${pixelFormat}` : `${kind} of ${bytes} bytes`,
    `timestamp ${timestamp}`,
    ...(rest.complete ? [] : ['incomplete']),
    ...(rest.gap?.frames ? [`${rest.gap.frames} missing before it`] : []),
    ...Object.entries(rest.chunks ?? {}).map(([name, value]) => `${name}=${value}`),
  ].join(', ');
}
