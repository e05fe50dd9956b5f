// Clears a work queue of what no worker will ever take. Left alone, it would fill the stream for good.
import type { StoredMsg, StreamConfig } from '@nats-io/jetstream';
import { millis } from '@nats-io/transport-node';
import { decodeFrameMessage } from './messages.js';
import type { Site } from './streams.js';
import { deleteMessages } from './transfer.js';

/** Milliseconds. No frame takes longer to publish. */
const LONGEST_UPLOAD = 600_000;

/** The messages on one subject, the oldest first. */
async function* messagesOn({ connection, names }: Site, subject: string): AsyncGenerator<StoredMsg, undefined> {
  for (let seq = 1; ;) {
    const query = { seq, next_by_subj: subject };
    const message = await connection.manager.streams.getMessage(names.frameStream, query);
    if (!message) return;
    yield message;
    seq = message.seq + 1;
  }
}

function partsOf(body: Uint8Array): number[] {
  try {
    return decodeFrameMessage(body).parts;
  } catch {
    // If it has any, they go when they are old enough.
    return [];
  }
}

/** A 2.9 server that was killed brings back frames that it had removed, and never delivers or removes them again. */
export async function sweepFrames(site: Site, signal: AbortSignal): Promise<void> {
  const { frameStream, consumer, frames } = site.names;
  const { ack_floor: acknowledged } = await site.connection.manager.consumers.info(frameStream, consumer);
  for await (const { seq, data } of messagesOn(site, frames)) {
    if (signal.aborted || seq > acknowledged.stream_seq) return;
    await deleteMessages(site, partsOf(data));
    await deleteMessages(site, [seq]);
  }
}

/**
 * A publisher or a worker that is killed at the wrong moment leaves parts that no frame names. A frame names only parts
 * whose ids the server still knew when it was published, which bounds their age.
 */
export async function sweepParts(
  site: Site,
  stream: StreamConfig,
  signal: AbortSignal,
  margin = LONGEST_UPLOAD,
): Promise<void> {
  // All times are the server's, since this host's clock may differ.
  const { state } = await site.connection.manager.streams.info(stream.name);
  const { value: oldestFrame } = await messagesOn(site, site.names.frames).next();
  const limit = Date.parse(oldestFrame?.timestamp ?? state.last_ts) - millis(stream.duplicate_window) - margin;
  if (!(Date.parse(state.first_ts) < limit)) return;
  for await (const { seq, time } of messagesOn(site, site.names.parts)) {
    if (signal.aborted || time.getTime() >= limit) return;
    await deleteMessages(site, [seq]);
  }
}
