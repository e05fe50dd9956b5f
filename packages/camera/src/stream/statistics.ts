import { newCounters, type Counters, type ReceivePath } from '@framewire/gvsp';

/** Counts since the stream began. Each frame that the camera sent is complete, incomplete, dropped, or still queued. */
export interface StreamStatistics {
  frames: {
    /** Whole, and handed to the reader. */
    complete: number;
    /** Some packets never came. */
    incomplete: number;
    /** The sum of `lost` and `overflowed`. */
    dropped: number;
    /** No packet came: only a skipped id shows the frame. */
    lost: number;
    /** Whole, but the queue had no room. */
    overflowed: number;
    /** Whole only thanks to resends. */
    rescued: number;
    /** Waiting to be read. Under `oldest-first` they already count as complete. */
    queued: number;
  };
  packets: {
    received: number;
    /** Never came, even when asked for. */
    missing: number;
    /** Came after they were asked for. They count as received too. */
    resent: number;
    /** Asked for, each time counted. */
    requested: number;
    /** Came twice, or after their frame was finished. */
    duplicate: number;
    /** Cut short, too long, or not of this stream. */
    invalid: number;
    /** Carried an error status, mostly a refusal to resend. */
    errors: number;
  };
  /** Payload bytes of the complete frames. */
  bytes: number;
  /** From the start of acquisition to now, or to the stream's end. */
  seconds: number;
  /** Complete frames in a second, between the first and the latest. */
  frameRate: number;
  reconnections: number;
  packetSize: number;
  /** As the system granted it. Linux reports twice what it lets the packets themselves take. */
  socketBufferSize: number;
  receivePath: ReceivePath;
}

/** What the stream thread counts. Complete frames and their bytes are those that it has handed over. */
export interface Tally extends Counters {
  framesOverflowed: number;
  framesWaiting: number;
  /** Milliseconds since 1970. */
  firstFrameAt: number;
  lastFrameAt: number;
}

export function newTally(): Tally {
  return { ...newCounters(), framesOverflowed: 0, framesWaiting: 0, firstFrameAt: 0, lastFrameAt: 0 };
}

const NAMES = Object.keys(newTally()) as (keyof Tally)[];

/** Memory that both threads see: the tally, which the stream thread writes, and the reader's credits. */
export class SharedState {
  private readonly counts: Float64Array;
  private readonly credits: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(8 + 8 * NAMES.length)) {
    this.credits = new Int32Array(memory, 0, 1);
    this.counts = new Float64Array(memory, 8);
  }

  write(tally: Tally): void {
    for (let index = 0; index < NAMES.length; index++) this.counts[index] = tally[NAMES[index]];
  }

  read(): Tally {
    const tally = newTally();
    NAMES.forEach((name, index) => (tally[name] = this.counts[index]));
    return tally;
  }

  addCredits(count: number): void {
    Atomics.add(this.credits, 0, count);
  }

  takeCredits(): number {
    return Atomics.exchange(this.credits, 0, 0);
  }
}

export type StreamFacts = Pick<
  StreamStatistics,
  'seconds' | 'reconnections' | 'packetSize' | 'socketBufferSize' | 'receivePath'
>;

export function toStatistics(tally: Tally, framesHere: number, facts: StreamFacts): StreamStatistics {
  const span = tally.lastFrameAt - tally.firstFrameAt;
  return {
    frames: {
      complete: tally.framesComplete,
      incomplete: tally.framesIncomplete,
      dropped: tally.framesLost + tally.framesOverflowed,
      lost: tally.framesLost,
      overflowed: tally.framesOverflowed,
      rescued: tally.framesRescued,
      queued: tally.framesWaiting + framesHere,
    },
    packets: {
      received: tally.packetsReceived,
      missing: tally.packetsMissing,
      resent: tally.packetsResent,
      requested: tally.packetsRequested,
      duplicate: tally.packetsDuplicate,
      invalid: tally.packetsInvalid,
      errors: tally.packetsErrors,
    },
    bytes: tally.bytes,
    frameRate: span > 0 ? ((tally.framesComplete - 1) * 1000) / span : 0,
    ...facts,
  };
}
