import type { NodeMap } from '@framewire/genicam';
import type { ImageLayout } from '@framewire/gvsp';
import { findPixelFormat } from '@framewire/pfnc';
import { readOptional } from '../optional-features.js';

/** The picture that the features promise, for blocks that do not describe theirs. The offsets need not be known. */
export async function readLayout(features: NodeMap): Promise<ImageLayout | undefined> {
  const names = ['Width', 'Height', 'OffsetX', 'OffsetY', 'PixelFormat'];
  const values = [];
  for (const name of names) values.push(await readOptional(features, name));
  const [width, height, offsetX, offsetY] = values.map((value) => Number(value) || 0);
  const pixelFormat = findPixelFormat(String(values.at(-1)))?.code;
  if (!pixelFormat || width <= 0 || height <= 0) return undefined;
  return { pixelFormat, width, height, offsetX, offsetY, paddingX: 0, paddingY: 0 };
}
