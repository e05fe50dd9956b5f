// `framewire/gvsp`: the stream protocol, for programs that get the packets some other way.
export type { AssembledBlock } from './assembly/assembled-block.js';
export { Reassembler, type ReassemblerOptions } from './assembly/reassembler.js';
export type { ResendOptions, ResendRange } from './assembly/resend-policy.js';
export type { Counters } from './counters.js';
export type { ByteRange } from './payload/payload-store.js';
export { splitChunks, type Chunk } from './wire/chunks.js';
export { PartType, PayloadType } from './wire/constants.js';
export type { ImageLayout, Leader, LeaderPart } from './wire/leader.js';
export type { Trailer, TrailerPart } from './wire/trailer.js';
