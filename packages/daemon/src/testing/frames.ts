// Frames and sink contexts for tests that need no camera.
import { silentLogger } from '@framewire/base';
import { Frame } from '@framewire/camera/frame/frame.js';
import { PayloadType, type AssembledBlock } from '@framewire/gvsp';
import { Registry } from 'prom-client';
import { checkConfig } from '../config/load.js';
import type { DaemonConfigInput } from '../config/schema.js';
import { SharedFrame } from '../frame.js';
import { ProcessingChain } from '../processing/chain.js';
import { SinkFeed, type StoredFrame } from '../sinks/feed.js';
import type { openSink } from '../sinks/open-sink.js';
import type { SinkItem } from '../sinks/sink.js';

export type CameraInput = DaemonConfigInput['cameras'][number];
export type SinkInput = NonNullable<CameraInput['sinks']>[number];

const MONO8 = 0x0108_0001;
const FIRST_RECEIVED_AT = 1.9e12;

export interface FrameShape {
  width?: number;
  height?: number;
  /** Default: every pixel is the sequence number. */
  data?: Uint8Array;
  onRelease?: () => void;
}

/** A Mono8 frame of the camera `a`. They come 40 ms apart. */
export function frameOf(sequence: number, { width = 32, height = 16, data, onRelease }: FrameShape = {}): SharedFrame {
  const image = { pixelFormat: MONO8, width, height, offsetX: 0, offsetY: 0, paddingX: 0, paddingY: 0 };
  const block: AssembledBlock = {
    id: BigInt(sequence),
    sequence,
    complete: true,
    receivedAt: FIRST_RECEIVED_AT + 40 * sequence,
    leader: { payloadType: PayloadType.IMAGE, chunksFollow: false, timestamp: 0n, image },
    missing: [],
    data: data ?? new Uint8Array(width * height).fill(sequence),
  };
  return new SharedFrame(new Frame(block, { onRelease }), 'a', 'run', sequence);
}

export function itemOf(sequence: number, shape?: FrameShape): SinkItem {
  return { frame: frameOf(sequence, shape), result: Promise.resolve(undefined) };
}

export interface TestFeed {
  feed: SinkFeed;
  stored: StoredFrame[];
  outOfTime: AbortController;
  close(): Promise<void>;
}

export async function openFeed(sink: SinkInput, open?: typeof openSink): Promise<TestFeed> {
  const config = checkConfig({ version: 1, cameras: [{ name: 'a', target: 'a', sinks: [sink] }] });
  const [{ processing, sinks }] = config.cameras;
  const chain = await ProcessingChain.open(processing);
  const stored: StoredFrame[] = [];
  const outOfTime = new AbortController();
  const context = {
    camera: 'a',
    name: sink.name ?? sink.type,
    config,
    logger: silentLogger,
    chain,
    registry: new Registry(),
    signal: outOfTime.signal,
    device: () => ({}),
    onStored: (frame: StoredFrame) => stored.push(frame),
  };
  const feed = await SinkFeed.open(sinks[0], context, open);
  return { feed, stored, outOfTime, close: () => feed.close().finally(() => chain.close()) };
}
