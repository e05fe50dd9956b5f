import { optionally } from '@framewire/camera/optional-features.js';
import { portKind } from '@framewire/genicam';
import { CHUNKS_FOLLOW, imageSize, PayloadType, splitChunks, type Chunk } from '@framewire/gvsp/wire/index.js';
import { toHex } from '@framewire/layout';
import type { Bench } from '../bench/bench.js';
import type { Block } from '../bench/block.js';
import { Features } from '../bench/features.js';
import { plainSample, takeSample, wholeBlocks, type Sample } from '../bench/stream.js';
import { check, counted, everyOf, noneOf, skip, verdict, type Check, type Verdict } from '../check.js';
import { fitsPayloadSize } from './stream-layout.js';

/** Chunks whose values the features also give. */
const COMPARED = ['Width', 'Height', 'OffsetX', 'OffsetY'] as const;
const CHUNK_TYPES: readonly number[] = [PayloadType.CHUNK, PayloadType.EXTENDED_CHUNK];

/** Some devices switch a chunk only in chunk mode, and drop the mode when they do. */
async function enableChunks(bench: Bench, features: Features): Promise<void> {
  await features.change('ChunkModeActive', true);
  const entries = await features.entries('ChunkSelector');
  const wanted = entries.filter((entry) => [...COMPARED, 'Timestamp'].includes(entry));
  for (const ChunkSelector of wanted.length > 0 ? wanted : entries.slice(0, 2)) {
    await features.prefer('ChunkEnable', true, { ChunkSelector });
    await features.change('ChunkModeActive', true);
    bench.onClose('ChunkModeActive', () => optionally(features.map.set('ChunkModeActive', true)));
  }
}

async function chunkSample(bench: Bench): Promise<Sample> {
  await (await Features.open(bench)).needs('ChunkModeActive');
  await plainSample(bench);
  return bench.subject.shared('frames with chunks', bench.checkId, async () => {
    const sample = await takeSample(bench, (features) => enableChunks(bench, features));
    return { ...sample, blocks: wholeBlocks(sample) };
  });
}

const chunkCheck = (id: string, expected: string, judge: (block: Block, sample: Sample) => Verdict): Check =>
  check(id, expected, async (bench) => {
    const sample = await chunkSample(bench);
    return everyOf(sample.blocks, (block) => judge(block, sample));
  });

const hasChunks = ({ leader }: Block): boolean =>
  leader !== undefined && (leader.chunksFollow || CHUNK_TYPES.includes(leader.payloadType));

/** Sources leave open whether an image that chunks follow has a tag, and what the trailer's length then counts. */
function findChunks(block: Block): Chunk[] | undefined {
  const { leader, trailer, data } = block;
  if (!hasChunks(block)) skip('the frames have no chunks');
  const floor =
    leader?.chunksFollow && leader.image ? imageSize(leader.image, trailer?.height || leader.image.height) : 0;
  const length = trailer?.dataLength ?? 0;
  for (const end of [data.length, length, floor + length]) {
    const chunks = end > floor && end <= data.length ? splitChunks(data.subarray(0, end), floor) : undefined;
    if (chunks?.length) return chunks;
  }
  return undefined;
}

const chunksOf = (block: Block): Chunk[] => findChunks(block) ?? skip('the chunks cannot be told apart');

export const CHUNK_CHECKS: readonly Check[] = [
  chunkCheck('chunk.payload-type', 'in chunk mode the payload type is 4, 5, or has the flag 0x4000', (block) => {
    const { payloadType = 0, chunksFollow } = block.leader ?? {};
    return verdict(hasChunks(block), `type ${toHex(payloadType | (chunksFollow ? CHUNKS_FOLLOW : 0))}`);
  }),
  chunkCheck('chunk.layout', 'the tags lead from the last byte back to the start or to the image', (block) => {
    const chunks = findChunks(block);
    return verdict(
      !!chunks,
      chunks ? counted(chunks.length, 'chunk') : `tags that do not fit ${block.data.length} bytes`,
    );
  }),
  chunkCheck('chunk.ids', "the description has a port for a chunk's id", (block, { features }) => {
    const ports = features.description.ports.filter((port) => portKind(port) === 'chunk');
    if (ports.some((port) => port.has('pChunkID'))) skip('the description computes its chunk ids');
    const known = new Set(ports.map((port) => parseInt(port.text('ChunkID') ?? '', 16)));
    const ids = chunksOf(block).map(({ id }) => id);
    // The image's own chunk often has no port.
    const described = ids.filter((id) => known.has(id)).length;
    const seen = `${described} of ${counted(ids.length, 'id')} described; the last is ${toHex(ids[ids.length - 1], 8)}`;
    return ids.length === 1 && described === 0 ? skip('only the image came') : verdict(described > 0, seen);
  }),
  chunkCheck('chunk.values', 'ChunkWidth and the like tell the region of the frame', (block, { features, values }) => {
    const view = features.chunkView(new Map(chunksOf(block).map(({ id, data }) => [id, data])));
    const names = COMPARED.filter((name) => values[name] !== undefined && view.has(`Chunk${name}`));
    if (names.length === 0) skip('no chunk tells the region');
    // A frame that ends early has fewer lines than Height.
    const allowed = (name: (typeof COMPARED)[number]) => [values[name], name === 'Height' && block.trailer?.height];
    const problems = names
      .filter((name) => !allowed(name).includes(Number(view.get(`Chunk${name}`))))
      .map((name) => `Chunk${name} is ${view.get(`Chunk${name}`)}, ${name} ${values[name]}`);
    return noneOf(problems, `${names.join(', ')} agree`);
  }),
  chunkCheck('chunk.payload-size', 'PayloadSize has room for the chunks', fitsPayloadSize),
];
