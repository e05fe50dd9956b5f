// The streams and the consumer on the server. Whoever needs one first creates it.
import type { Logger } from '@framewire/base';
import { AckPolicy, DiscardPolicy, RetentionPolicy, StorageType } from '@nats-io/jetstream';
import type { Consumer, StreamConfig } from '@nats-io/jetstream';
import { nanos } from '@nats-io/transport-node';
import type { NatsConfig } from './config.js';
import type { Connection } from './connection.js';
import { ApiCode, unless } from './errors.js';
import { namesOf, type Names } from './messages.js';

/** Threads, over all the workers of one camera. */
const MAX_THREADS = 10_000;
const COMPARED = ['retention', 'max_bytes', 'max_age', 'num_replicas', 'duplicate_window'] as const;

/** What all the calls for one camera share. */
export interface Site {
  connection: Connection;
  config: NatsConfig;
  names: Names;
  logger: Logger;
}

type Wanted = Partial<StreamConfig> & { name: string };

function limits(config: NatsConfig, { maxSize, maxAge }: { maxSize: number; maxAge?: number }): Partial<StreamConfig> {
  return {
    storage: StorageType.File,
    num_replicas: config.replicas,
    max_bytes: maxSize,
    max_age: nanos(maxAge ?? 0),
    duplicate_window: nanos(Math.min(config.duplicateWindow, maxAge ?? Infinity)),
  };
}

/** A stream that exists is left as it is: lower limits would delete what it holds. */
async function ensureStream({ connection, logger }: Site, wanted: Wanted): Promise<StreamConfig> {
  const { streams } = connection.manager;
  const found = await streams.info(wanted.name).catch(unless(ApiCode.STREAM_NOT_FOUND));
  const { config } = found ?? (await streams.add(wanted));
  const differing = COMPARED.filter((key) => config[key] !== wanted[key]);
  if (differing.length > 0) {
    const message = "The stream's settings differ from the file's, and stay. Edit or delete the stream on the server.";
    logger.warn({ stream: wanted.name, differing }, message);
  }
  return config;
}

export function ensureFrameStream(site: Site): Promise<StreamConfig> {
  const { config, names } = site;
  const isQueue = config.frames.keep === 'unprocessed';
  return ensureStream(site, {
    name: names.frameStream,
    subjects: [names.frames, names.parts],
    retention: isQueue ? RetentionPolicy.Workqueue : RetentionPolicy.Limits,
    discard: isQueue ? DiscardPolicy.New : DiscardPolicy.Old,
    allow_direct: true,
    ...limits(config, config.frames),
  });
}

/** Results and failures share a stream, so that its memory of ids allows a frame only one of the two. */
export function ensureResultStream(site: Site): Promise<StreamConfig> {
  const { resultStream, results, failures } = namesOf(site.config.prefix, '*');
  return ensureStream(site, {
    name: resultStream,
    subjects: [results, failures],
    retention: RetentionPolicy.Limits,
    discard: DiscardPolicy.Old,
    ...limits(site.config, site.config.results),
  });
}

export async function ensureConsumer({ connection, config, names }: Site): Promise<Consumer> {
  const { consumers } = connection.manager;
  const { frameStream, consumer } = names;
  const ackWait = nanos(config.work.ackWait);
  const found = await consumers.info(frameStream, consumer).catch(unless(ApiCode.CONSUMER_NOT_FOUND));
  if (!found) {
    await consumers.add(frameStream, {
      durable_name: consumer,
      filter_subject: names.frames,
      ack_policy: AckPolicy.Explicit,
      ack_wait: ackWait,
      // The workers count the attempts. The server would give a frame up without a word.
      max_deliver: -1,
      max_waiting: MAX_THREADS,
      max_ack_pending: MAX_THREADS,
    });
  } else if (found.config.ack_wait !== ackWait) {
    await consumers.update(frameStream, consumer, { ack_wait: ackWait });
  }
  return connection.jetStream.consumers.get(frameStream, consumer);
}
