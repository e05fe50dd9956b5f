import { asBuffer, record, u32 } from '@framewire/layout';

export interface Chunk {
  id: number;
  data: Uint8Array;
}

/** Follows the data that it describes. */
export const chunkTag = record(8, { id: [0, u32], length: [4, u32] });

const MAX_CHUNKS = 4096;

/**
 * The chunks of a payload in the order sent, as views of it. They are found from the last byte backwards, down to
 * `floor`: an image that comes first may have no tag of its own. Undefined when the tags do not fit the payload.
 */
export function splitChunks(payload: Uint8Array, floor = 0): Chunk[] | undefined {
  const bytes = asBuffer(payload);
  const chunks: Chunk[] = [];
  let end = bytes.length;
  while (end - floor >= chunkTag.size) {
    const tagAt = end - chunkTag.size;
    const { id, length } = chunkTag.decode(bytes, tagAt);
    if (length > tagAt || chunks.length === MAX_CHUNKS) return undefined;
    end = tagAt - length;
    if (end > 0 && end < floor) return undefined;
    chunks.push({ id, data: payload.subarray(end, tagAt) });
  }
  // An untagged image may be padded to a multiple of four bytes.
  return end - floor < 4 ? chunks.reverse() : undefined;
}
