import { once } from 'node:events';
import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { FramewireError } from '@framewire/base';
import type { FastifyReply } from 'fastify';
import type { Limits } from './limits.js';

/** Milliseconds of silence before TCP asks whether the reader's machine is still there. */
const KEEP_ALIVE_DELAY = 30_000;

/** Counts the answers that stay open, and cuts off those whose reader has stalled. */
export class Streams {
  count = 0;

  constructor(private readonly limits: Pick<Limits, 'streams' | 'stallTimeout'>) {}

  /** Takes a place until `signal` aborts. */
  admit(signal: AbortSignal): void {
    if (signal.aborted) return;
    if (this.count >= this.limits.streams) {
      throw new FramewireError('BUSY', `${this.count} streams are open, which is the limit. Close one, and ask again.`);
    }
    this.count++;
    signal.addEventListener('abort', () => this.count--);
  }

  /** Sends the headers, and hands the answer over. */
  open(reply: FastifyReply, type: string, signal: AbortSignal): ServerResponse {
    this.admit(signal);
    // Without the second header, nginx holds a stream back.
    reply.headers({ 'content-type': type, 'x-accel-buffering': 'no' }).hijack();
    reply.raw.socket?.setKeepAlive(true, KEEP_ALIVE_DELAY);
    reply.raw.writeHead(200, reply.getHeaders() as OutgoingHttpHeaders).flushHeaders();
    return reply.raw;
  }

  /** Resolves once the reader has taken what was written, or is gone. */
  async drained(response: ServerResponse, signal: AbortSignal): Promise<void> {
    if (!response.writableNeedDrain) return;
    const stall = setTimeout(() => response.destroy(), this.limits.stallTimeout);
    await once(response, 'drain', { signal }).catch(() => undefined);
    clearTimeout(stall);
  }
}
