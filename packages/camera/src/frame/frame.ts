import { FramewireError } from '@framewire/base';
import type { FeatureView } from '@framewire/genicam';
import type { AssembledBlock, ByteRange } from '@framewire/gvsp';
import { readPayload, type FramePart, type PayloadContext, type PayloadKind } from './payload.js';
import type { Pixels } from './pixels.js';

/** What is missing between a frame and the one delivered before it. */
export interface FrameGap {
  /** Frames that were lost, incomplete or dropped. What a disconnected camera did is not known, and not counted. */
  readonly frames: number;
  /** From the arrival of the one to that of the other. */
  readonly milliseconds: number;
  /** Whether the camera was lost and found again in between. */
  readonly reconnected: boolean;
}

/** @internal */
export interface FrameContext extends PayloadContext {
  gap?: FrameGap;
  onRelease?: () => void;
}

/** @internal */
export interface FrameOrigin extends PayloadContext {
  block: AssembledBlock;
}

/** One frame. It owns its bytes, and is safe to keep. */
export class Frame implements Pixels {
  /** The camera's block id. With 16-bit ids, 1 follows 65535. */
  readonly id: number;
  /** The camera's clock, in its own ticks. */
  readonly timestamp: bigint;
  /** The host's clock when the last packet was read, in milliseconds since 1970. */
  readonly receivedAt: number;
  readonly kind: PayloadKind;

  /**
   * The pixels, without line padding and with 16-bit samples little-endian; of a multi-part frame, its first picture.
   * Without a picture, the bytes that came.
   */
  readonly data: Uint8Array;
  /** 0 without a picture. */
  readonly width: number;
  /** The lines that came, which on a line-scan camera may be fewer than the Height feature. */
  readonly height: number;
  readonly offsetX: number;
  readonly offsetY: number;
  /** The standard's name, such as `Mono8`; else the vendor's, or the code in hexadecimal. Empty without a picture. */
  readonly pixelFormat: string;

  /** False only on a stream that was asked to deliver incomplete frames. */
  readonly complete: boolean;
  /** The parts of `data` that never came. They hold zeros. */
  readonly missing: readonly ByteRange[];
  /** Undefined when this frame directly follows the one before. */
  readonly gap?: FrameGap;

  /** Empty unless the frame is multi-part. */
  readonly parts: readonly FramePart[];
  /** Each chunk's bytes, by its id. `chunks` gives their meaning. */
  readonly chunkData: ReadonlyMap<number, Uint8Array>;
  /** Of a file payload. It is the camera's text: do not use it as a path unchecked. */
  readonly fileName?: string;
  /** All the bytes as they came, with padding and chunks. */
  readonly payload: Uint8Array;

  readonly #origin: FrameOrigin;
  #chunks?: FeatureView;
  #onRelease?: () => void;

  /** @internal */
  constructor(block: AssembledBlock, context: FrameContext) {
    const { kind, pixels, missing, parts, chunks } = readPayload(block, context);
    this.id = Number(block.id);
    this.timestamp = block.leader?.timestamp ?? 0n;
    this.receivedAt = block.receivedAt;
    this.kind = kind;
    this.data = pixels.data;
    this.width = pixels.width;
    this.height = pixels.height;
    this.offsetX = pixels.offsetX;
    this.offsetY = pixels.offsetY;
    this.pixelFormat = pixels.pixelFormat;
    this.complete = block.complete;
    this.missing = missing;
    this.gap = context.gap;
    this.parts = parts;
    this.chunkData = chunks;
    this.fileName = block.leader?.fileName;
    this.payload = block.data;
    this.#origin = { block, features: context.features, layout: context.layout, bigEndian: context.bigEndian };
    this.#onRelease = context.onRelease;
  }

  /** @internal What it takes to make this frame again. */
  get origin(): FrameOrigin {
    return this.#origin;
  }

  /** The features in this frame's chunks, such as `ChunkExposureTime`. */
  get chunks(): FeatureView {
    const { features } = this.#origin;
    if (features) return (this.#chunks ??= features.chunkView(this.chunkData));
    throw new FramewireError(
      'NO_DESCRIPTION',
      "Without the camera's description, chunks have no names. Use chunkData.",
    );
  }

  /** Hands the frame's memory back for reuse, which spares the work of getting more. Do not use its bytes afterwards. */
  release(): void {
    const onRelease = this.#onRelease;
    this.#onRelease = undefined;
    onRelease?.();
  }

  [Symbol.dispose](): void {
    this.release();
  }
}
