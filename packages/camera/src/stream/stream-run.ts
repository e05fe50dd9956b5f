import { Capability } from '@framewire/gvcp';
import { framesToBuffer, type ReceivePath } from '@framewire/gvsp';
import type { NodeMap } from '@framewire/genicam';
import { SMALL_SOCKET_BUFFER, smallSocketBuffer } from '../diagnosis/findings.js';
import { readLayout } from '../frame/feature-layout.js';
import type { PayloadContext } from '../frame/payload.js';
import { optionally, readOptionalNumber } from '../optional-features.js';
import { quirksOf } from '../quirks.js';
import type { StreamOptions } from './options.js';
import type { SharedState } from './statistics.js';
import { StreamChannel, type ChannelSetup } from './stream-channel.js';
import { PACKET_SIZE_FEATURES, type StreamHost } from './stream-host.js';
import type { StreamThread } from './stream-thread.js';

/** What was found out while a run was set up. */
export interface RunFacts extends ChannelSetup, Omit<PayloadContext, 'bigEndian'> {
  payloadSize: number;
  /** The longer of the exposure and the frame period, in milliseconds; 0 when the camera tells neither. */
  frameTime: number;
  receivePath: ReceivePath;
  canResend: boolean;
}

async function readFrameTime(features: NodeMap): Promise<number> {
  const exposure = (await readOptionalNumber(features, 'ExposureTime', 'ExposureTimeAbs')) ?? 0;
  const rate = await readOptionalNumber(features, 'AcquisitionFrameRate', 'AcquisitionFrameRateAbs');
  const time = Math.max(exposure / 1000, rate ? 1000 / rate : 0);
  return Number.isFinite(time) ? time : 0;
}

/** One stretch of a stream on one connection: the channel is set up, the thread receives, the camera acquires. */
export class StreamRun {
  facts?: RunFacts;
  readonly channel: StreamChannel;

  constructor(
    private readonly host: StreamHost,
    private readonly thread: StreamThread,
    private readonly options: StreamOptions,
    private readonly index: number,
  ) {
    this.channel = new StreamChannel(host.connection.channel, thread, options, host.logger);
  }

  /** `shared` is given for the run that begins the stream. */
  async start(shared: SharedState | undefined, remaining: number | undefined): Promise<void> {
    const { acquisition, connection } = this.host;
    await acquisition.prepare(this.prepare(shared, remaining));
    const settleDelay = this.options.settleDelay ?? quirksOf(connection.channel.info).settleDelay ?? 0;
    if (connection.hasControl) await acquisition.join(this, settleDelay);
  }

  /** Stops the camera, and waits for the frames that are on their way. */
  async stop(): Promise<void> {
    if (this.host.connection.hasControl) await this.host.acquisition.leave(this);
    await this.thread.link.call('settle', []);
    await optionally(this.channel.close());
  }

  private async prepare(shared: SharedState | undefined, remaining: number | undefined): Promise<void> {
    const { host, options, thread } = this;
    const { features, connection } = host;
    const { info, capabilities } = connection.channel;
    const setup = await this.channel.open(host.packetSizeIsChosen);
    const cameraLimit = connection.hasControl ? await host.acquisition.frameLimit(remaining) : Infinity;

    // The channel's registers were written behind the node map's back, and a monitor's cache may be stale altogether.
    features.invalidate(
      ...(connection.hasControl ? ['PayloadSize', ...PACKET_SIZE_FEATURES].filter((name) => features.has(name)) : []),
    );
    const payloadSize = options.channel ? 0 : ((await readOptionalNumber(features, 'PayloadSize')) ?? 0);
    await optionally(features.prepareViews());
    const context = {
      features,
      layout: await readLayout(features),
      bigEndian: options.bigEndian ?? quirksOf(info).bigEndianPixels ?? setup.bigEndian,
    };
    const frameTime = await readFrameTime(features);
    this.warnOfSmallBuffer(setup.socketBufferSize, payloadSize);

    if (shared) {
      const { queuePolicy = 'oldest-first', incompleteFrames = false, count = Infinity } = options;
      const queueSize = options.queueSize ?? framesToBuffer(payloadSize);
      thread.link.send('beginStream', [{ queuePolicy, queueSize, incompleteFrames, count }, shared.memory]);
    }
    const canResend = options.resend !== false && (capabilities & Capability.PACKETRESEND) !== 0;
    const facts = {
      ...setup,
      ...context,
      payloadSize,
      frameTime,
      canResend,
      receivePath: options.receivePath ?? 'drain',
    };
    // A camera that a monitor listens to is sending already, so the first frame may come before the answer does.
    this.facts = facts;
    facts.receivePath = await thread.link.call('beginRun', [
      {
        run: this.index,
        device: { address: info.address, port: info.port },
        channel: options.channel ?? 0,
        packetSize: setup.packetSize,
        payloadSize,
        resend: canResend ? (typeof options.resend === 'object' ? options.resend : {}) : undefined,
        receivePath: facts.receivePath,
        cameraLimit,
      },
    ]);
  }

  private warnOfSmallBuffer(granted: number, payloadSize: number): void {
    if (granted >= Math.min(SMALL_SOCKET_BUFFER, payloadSize, this.options.socketBufferSize ?? Infinity)) return;
    const { problem, cure } = smallSocketBuffer(granted);
    this.host.logger.warn({ socketBufferSize: granted }, `${problem} ${cure}`);
  }
}
