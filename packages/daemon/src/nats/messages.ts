// The names and the bodies of the messages. docs/scale-out.md describes them for other programs.
import { crc32 } from 'node:zlib';
import { FramewireError } from '@framewire/base';
import { MAX_PAYLOAD_SIZE } from '@framewire/gvsp';
import { z } from 'zod';
import type { FrameData, FrameMetadata } from '../frame.js';
import type { FrameResult } from '../processing/result.js';
import type { Problem } from '../trouble.js';

export const MESSAGE_VERSION = 1;
const LINE_FEED = 0x0a;

export interface Names {
  frameStream: string;
  resultStream: string;
  consumer: string;
  frames: string;
  parts: string;
  results: string;
  failures: string;
}

export function namesOf(prefix: string, camera: string): Names {
  return {
    frameStream: `${prefix}_frames_${camera}`,
    resultStream: `${prefix}_results`,
    consumer: 'workers',
    frames: `${prefix}.frames.${camera}`,
    parts: `${prefix}.parts.${camera}`,
    results: `${prefix}.results.${camera}`,
    failures: `${prefix}.failures.${camera}`,
  };
}

/** What is published in place of a result, for a frame that the workers have given up. */
export interface FrameFailure {
  /** The frame's id. */
  id: string;
  camera: string;
  error: Problem;
  /** The times that it was handed to a worker. */
  attempts: number;
}

const count = z.int().min(0);

/** Keys that it does not know are let through, so that they can be added without a new version. */
export const metadataSchema: z.ZodType<FrameMetadata> = z.looseObject({
  // It travels in a header.
  id: z.string().regex(/^[!-~]{1,200}$/),
  camera: z.string(),
  sequence: count,
  blockId: z.number(),
  timestamp: z.string(),
  receivedAt: z.number(),
  width: count,
  height: count,
  offsetX: count,
  offsetY: count,
  pixelFormat: z.string(),
});

const envelopeSchema = z.object({
  version: z.literal(MESSAGE_VERSION),
  frame: metadataSchema,
  size: count.max(MAX_PAYLOAD_SIZE),
  crc32: count,
  parts: z.array(z.int().min(1)),
});

export type FrameMessage = z.output<typeof envelopeSchema> & { inline: Uint8Array };

/** `parts` are the stream's sequence numbers of the messages that hold the pixels. Without any, the pixels follow. */
export function encodeFrameMessage({ metadata, data }: FrameData, parts: readonly number[]): Buffer {
  const envelope = { version: MESSAGE_VERSION, frame: metadata, size: data.length, crc32: crc32(data), parts };
  return Buffer.concat([Buffer.from(`${JSON.stringify(envelope)}\n`), ...(parts.length > 0 ? [] : [data])]);
}

function invalid(problem: string): FramewireError {
  return new FramewireError('INVALID_MESSAGE', `A frame's message ${problem}. Check the program that published it.`);
}

function parseLine(line: Uint8Array): { version?: unknown } {
  try {
    return Object(JSON.parse(new TextDecoder().decode(line)));
  } catch {
    throw invalid('does not begin with a line of JSON');
  }
}

export function decodeFrameMessage(body: Uint8Array): FrameMessage {
  const lineEnd = body.indexOf(LINE_FEED);
  const end = lineEnd < 0 ? body.length : lineEnd;
  const value = parseLine(body.subarray(0, end));
  if (typeof value.version === 'number' && value.version > MESSAGE_VERSION) {
    const versions = `has version ${value.version}, and this worker reads version ${MESSAGE_VERSION}`;
    throw new FramewireError('UNSUPPORTED_VERSION', `A frame's message ${versions}. Upgrade Framewire.`);
  }
  const { data, error } = envelopeSchema.safeParse(value);
  if (!data) throw invalid(`has no valid ${error.issues[0].path.join('.') || 'JSON object'}`);
  return { ...data, inline: body.subarray(end + 1) };
}

/** `parts` are the bodies of the messages that `message.parts` names. */
export function joinFrame(
  { frame, size, crc32: checksum, inline }: FrameMessage,
  parts: readonly Uint8Array[],
): FrameData {
  const data = Buffer.concat([...parts, inline]);
  if (data.length !== size) throw invalid(`has ${data.length} bytes of pixels, and declares ${size}`);
  if (crc32(data) !== checksum) throw invalid('has pixels that do not match their checksum');
  return { metadata: frame, data };
}

export function encodeOutcome(outcome: FrameResult | FrameFailure): Buffer {
  return Buffer.from(JSON.stringify({ version: MESSAGE_VERSION, ...outcome }));
}
