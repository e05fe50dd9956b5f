import { FramewireError, isFramewireError, type Logger } from '@framewire/base';
import { RetentionPolicy, type Consumer, type JsMsg, type StreamConfig } from '@nats-io/jetstream';
import { countDrop } from '../drops.js';
import type { ProcessingChain } from '../processing/chain.js';
import type { FrameResult } from '../processing/result.js';
import { Trouble } from '../trouble.js';
import type { NatsConfig } from './config.js';
import type { Connection } from './connection.js';
import { Link, pause } from './link.js';
import { decodeFrameMessage, namesOf, type FrameFailure, type FrameMessage } from './messages.js';
import { ensureConsumer, ensureFrameStream, ensureResultStream, type Site } from './streams.js';
import { sweepFrames, sweepParts } from './sweep.js';
import { deleteMessages, fetchFrame, publishOutcome } from './transfer.js';
import type { WorkStatistics } from './worker.js';

/** Milliseconds that one request for a frame stands. */
const PULL_TIME = 5000;
/** No other attempt, by any worker, would go better. */
const FINAL_CODES = ['INVALID_MESSAGE', 'FRAME_EXPIRED', 'RESULT_TOO_LARGE', 'TOO_MANY_ATTEMPTS'];

interface Workplace extends Site {
  frames: StreamConfig;
  results: StreamConfig;
  consumer: Consumer;
  /** Aborts when no further frame is to be taken over this connection. */
  done: AbortSignal;
}

export interface ConsumerContext {
  camera: string;
  config: NatsConfig;
  chain: ProcessingChain;
  logger: Logger;
  onOutcome(outcome: FrameResult | FrameFailure): void;
}

/** Takes one camera's frames, one for each of the chain's threads. A frame is acknowledged after its outcome is safe. */
export class FrameConsumer {
  private readonly counts = { processed: 0, matched: 0, duplicates: 0, retried: 0, failed: {} };
  private readonly link: Link;
  private readonly trouble: Trouble;
  private readonly stopping = new AbortController();
  private readonly inHand = new Set<JsMsg>();
  private readonly running: Promise<void>;
  private isConnected = false;

  constructor(private readonly context: ConsumerContext) {
    const { config, camera, logger } = context;
    this.link = new Link(config, `framewire work ${camera}`, logger);
    this.trouble = new Trouble(logger, 'Processing works again.');
    this.running = this.link.run((connection) => this.workOver(connection), this.stopping.signal);
  }

  get statistics(): WorkStatistics {
    return {
      camera: this.context.camera,
      connected: this.isConnected,
      ...structuredClone(this.counts),
      active: this.inHand.size,
      problem: this.link.trouble.current ?? this.trouble.current,
    };
  }

  /** Takes no more frames, and finishes those in hand. */
  async close(): Promise<void> {
    this.stopping.abort();
    await this.running;
    this.context.chain.close();
  }

  /** Makes a `close` that has run out of time hand its frames back. */
  abandon(): void {
    this.tellAll((delivery) => delivery.nak());
    void this.link.cut();
    this.context.chain.close();
  }

  private tellAll(tell: (delivery: JsMsg) => void): void {
    try {
      this.inHand.forEach(tell);
    } catch {
      // The connection has ended, and the server hands the frames on by itself.
    }
  }

  private async workOver(connection: Connection): Promise<void> {
    const { config, camera, chain, logger } = this.context;
    const site = { connection, config, names: namesOf(config.prefix, camera), logger };
    const [frames, results] = [await ensureFrameStream(site), await ensureResultStream(site)];
    const failed = new AbortController();
    const done = AbortSignal.any([failed.signal, this.stopping.signal, connection.ended]);
    const place = { ...site, frames, results, consumer: await ensureConsumer(site), done };
    this.link.trouble.clear();
    this.isConnected = true;
    logger.info({ server: this.link.server }, 'Waiting for frames.');

    const heartbeat = setInterval(() => this.tellAll((delivery) => delivery.working()), config.work.ackWait / 4);
    const loops = [this.sweep(place), ...Array.from({ length: chain.config.workers }, () => this.takeFrames(place))];
    await Promise.all(loops.map((loop) => loop.catch((error) => failed.abort(error))));
    clearInterval(heartbeat);
    this.isConnected = false;
    failed.signal.throwIfAborted();
    connection.ended.throwIfAborted();
  }

  private async sweep(place: Workplace): Promise<void> {
    while (place.frames.retention === RetentionPolicy.Workqueue && !place.done.aborted) {
      await sweepFrames(place, place.done);
      await sweepParts(place, place.frames, place.done);
      await pause(place.config.work.ackWait, place.done);
    }
  }

  private async takeFrames(place: Workplace): Promise<void> {
    const { consumer, done } = place;
    while (!done.aborted) {
      const deliveries = await consumer.fetch({ max_messages: 1, expires: PULL_TIME });
      const stop = (): void => deliveries.stop();
      if (done.aborted) stop();
      done.addEventListener('abort', stop);
      try {
        for await (const delivery of deliveries) {
          this.inHand.add(delivery);
          await this.handle(place, delivery).finally(() => this.inHand.delete(delivery));
        }
      } finally {
        done.removeEventListener('abort', stop);
      }
    }
  }

  /** Throws only for trouble with the server, which is not the frame's fault. */
  private async handle(place: Workplace, delivery: JsMsg): Promise<void> {
    const { maxAttempts, retryDelay } = place.config.work;
    const attempts = delivery.info.deliveryCount;
    let message: FrameMessage | undefined;
    try {
      message = decodeFrameMessage(delivery.data);
      if (attempts > maxAttempts) throw tooManyAttempts(maxAttempts);
      await this.conclude(place, await this.context.chain.process(await fetchFrame(place, place.frames, message)));
      this.trouble.clear();
    } catch (cause) {
      if (!isFramewireError(cause) || place.connection.ended.aborted) throw cause;
      const error = this.trouble.report(cause);
      if (attempts < maxAttempts && !FINAL_CODES.includes(error.code)) {
        this.counts.retried++;
        return delivery.nak(retryDelay);
      }
      const id = message?.frame.id ?? idOfUnreadable(delivery);
      await this.conclude(place, { id, camera: this.context.camera, error, attempts });
    }
    await delivery.ackAck();
    // Only now, or the worker that takes over from this one would find the frame without its pixels.
    if (message && place.frames.retention === RetentionPolicy.Workqueue) await deleteMessages(place, message.parts);
  }

  private async conclude(place: Workplace, outcome: FrameResult | FrameFailure): Promise<void> {
    const { counts } = this;
    if ((await publishOutcome(place, place.results, outcome)).duplicate) return void counts.duplicates++;
    if ('error' in outcome) {
      countDrop(counts.failed, outcome.error.code);
    } else {
      counts.processed++;
      if (outcome.matches.length > 0) counts.matched++;
    }
    this.context.onOutcome(outcome);
  }
}

function tooManyAttempts(attempts: number): FramewireError {
  const message = `A frame was taken ${attempts} times by workers that did not finish it. Look in their logs for why.`;
  return new FramewireError('TOO_MANY_ATTEMPTS', message);
}

function idOfUnreadable({ headers, info }: JsMsg): string {
  return headers?.get('Nats-Msg-Id').slice(0, 200) || `${info.stream}-${info.streamSequence}-${info.timestampNanos}`;
}
