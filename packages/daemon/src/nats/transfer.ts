// Puts frames and results on the server, and takes frames off it.
import { FramewireError } from '@framewire/base';
import type { StreamConfig } from '@nats-io/jetstream';
import type { FrameData } from '../frame.js';
import type { FrameResult } from '../processing/result.js';
import { ApiCode, unless } from './errors.js';
import { encodeFrameMessage, encodeOutcome, joinFrame, type FrameFailure, type FrameMessage } from './messages.js';
import type { Site } from './streams.js';

/** Larger messages hold up the server's other clients, even where it allows them. */
const LARGEST_MESSAGE = 2 ** 20;
const HEADER_ROOM = 512;
const ENVELOPE_ROOM = 1024;
/** Parts that travel at once. The server cuts off a client for which 64 MiB wait. */
const WINDOW = 4;

export interface Receipt {
  /** The stream and the message's sequence number in it. */
  location: string;
  bytes: number;
  /** The server had a message with this id already, and kept that one. */
  duplicate: boolean;
}

async function inWindows<In, Out>(items: readonly In[], action: (item: In) => Promise<Out>): Promise<Out[]> {
  const results: Out[] = [];
  for (let at = 0; at < items.length; at += WINDOW) {
    results.push(...(await Promise.all(items.slice(at, at + WINDOW).map(action))));
  }
  return results;
}

function roomIn({ connection }: Site, { max_msg_size: limit }: StreamConfig): number {
  connection.ended.throwIfAborted();
  return Math.min(connection.maxPayload, limit > 0 ? limit : Infinity) - HEADER_ROOM;
}

async function publish(site: Site, subject: string, id: string, body: Uint8Array): Promise<Receipt & { seq: number }> {
  const { stream, seq, duplicate } = await site.connection.jetStream.publish(subject, body, { msgID: id });
  // A cluster answers so while the first copy is not yet safe.
  if (seq === 0) throw new Error('the message is not stored yet');
  return { location: `${stream}/${seq}`, bytes: body.length, duplicate, seq };
}

/** The parts go first, so whoever sees a frame's message can fetch it whole. Repeating the call stores nothing twice. */
export async function publishFrame(site: Site, stream: StreamConfig, frame: FrameData): Promise<Receipt> {
  const { data, metadata } = frame;
  const room = Math.min(roomIn(site, stream), LARGEST_MESSAGE);
  const tooLarge = (limit: string): FramewireError =>
    new FramewireError('FRAME_TOO_LARGE', `A frame of ${data.length} bytes is too large for ${limit}. Raise that.`);
  if (stream.max_bytes > 0 && 2 * data.length > stream.max_bytes) {
    throw tooLarge(`the size limit of the stream ${stream.name}, which must hold two`);
  }
  if (room < ENVELOPE_ROOM) throw tooLarge("the server's max_payload");
  const partCount = data.length + ENVELOPE_ROOM <= room ? 0 : Math.ceil(data.length / room);
  const offsets = Array.from({ length: partCount }, (_, index) => index * room);
  const parts = await inWindows(offsets, async (offset) => {
    const part = data.subarray(offset, offset + room);
    // The next server to be tried may cut the frame differently.
    return (await publish(site, site.names.parts, `${metadata.id}/${offset}+${part.length}`, part)).seq;
  });
  const body = encodeFrameMessage(frame, parts);
  if (body.length > room) {
    await deleteMessages(site, parts);
    throw tooLarge("the server's max_payload");
  }
  return { ...(await publish(site, site.names.frames, metadata.id, body)), bytes: data.length };
}

export async function publishOutcome(
  site: Site,
  stream: StreamConfig,
  outcome: FrameResult | FrameFailure,
): Promise<Receipt> {
  const body = encodeOutcome(outcome);
  if (body.length > roomIn(site, stream)) {
    const cure = "Lower maxCount, or raise the server's max_payload.";
    throw new FramewireError('RESULT_TOO_LARGE', `A result of ${body.length} bytes does not fit in a message. ${cure}`);
  }
  return publish(site, 'error' in outcome ? site.names.failures : site.names.results, outcome.id, body);
}

export async function fetchFrame(site: Site, stream: StreamConfig, message: FrameMessage): Promise<FrameData> {
  const { direct, streams } = site.connection.manager;
  const parts = await inWindows(message.parts, async (seq) => {
    // A replica may not have the part yet. Then the leader is asked, whose answer is slower, being in Base64.
    const quick = stream.allow_direct ? await direct.getMessage(stream.name, { seq }) : null;
    const part = quick ?? (await streams.getMessage(stream.name, { seq }));
    if (part?.subject === site.names.parts) return part.data;
    const cure = 'Add workers, or raise the limits of the stream.';
    throw new FramewireError('FRAME_EXPIRED', `A part of the frame is no longer in ${stream.name}. ${cure}`);
  });
  return joinFrame(message, parts);
}

export async function deleteMessages({ connection, names }: Site, sequences: readonly number[]): Promise<void> {
  const { streams } = connection.manager;
  const unlessGone = unless(ApiCode.NOT_DELETED, ApiCode.SEQUENCE_NOT_FOUND);
  await inWindows(sequences, (seq) => streams.deleteMessage(names.frameStream, seq, false).catch(unlessGone));
}
