import { imageSize, PayloadType, type ImageLayout, type Leader, type Trailer } from '../wire/index.js';

/** How many bytes a block must hold, by what its leader and trailer say. */
export interface Announcement {
  /** 0 when they do not tell. */
  size: number;
  /** Compressed data may be announced by the room set aside for it. */
  mayBeUpperBound: boolean;
  /** For each part of a multi-part block. */
  partSizes?: number[];
}

const COMPRESSED: readonly number[] = [PayloadType.JPEG, PayloadType.JPEG2000, PayloadType.H264, PayloadType.GENDC];

/** A trailer may lower the leader's height. One that says 0, or more than the leader, has not filled the field in. */
export function linesSent(image: ImageLayout, trailerHeight = 0): number {
  return trailerHeight > 0 && trailerHeight < image.height ? trailerHeight : image.height;
}

export function announce(leader: Leader | undefined, trailer: Trailer | undefined): Announcement {
  const partSizes = leader?.parts?.map(({ length, image }, index) => {
    const sent = trailer?.parts?.[index];
    // A part's length may include padding, which need not be sent.
    const size = image ? imageSize(image, linesSent(image, sent?.height)) : length;
    return Math.min(size || length, length, sent?.length ?? length);
  });
  const pixels = leader?.image ? imageSize(leader.image, linesSent(leader.image, trailer?.height)) : 0;
  const parts = partSizes?.reduce((sum, size) => sum + size, 0) ?? 0;
  return {
    size: Math.max(pixels, parts, leader?.dataSize ?? 0, trailer?.dataLength ?? 0),
    mayBeUpperBound: COMPRESSED.includes(leader?.payloadType ?? 0),
    partSizes,
  };
}
