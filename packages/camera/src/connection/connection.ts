import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { FramewireError, isFramewireError, messageOf, type Logger } from '@framewire/base';
import { Bootstrap, discoverUntil, formatEndpoint, Privilege, type ControlChannel } from '@framewire/gvcp';
import type { DiscoveredDevice, EventRecord } from '@framewire/gvcp';
import { openChannel, type ChannelOptions } from './open-channel.js';

export type CameraState = 'open' | 'reconnecting' | 'lost' | 'closed';

export interface ConnectionOptions extends ChannelOptions {
  /** Milliseconds for which a lost camera is looked for; 0 for not at all. */
  reconnectFor: number;
  logger: Logger;
}

interface ConnectionEvents {
  /** `state` tells whether the camera is being looked for. If that is given up, this comes a second time. */
  lost: [error: FramewireError];
  restored: [downtime: number];
  event: [event: EventRecord];
}

const SEARCH_TIME = 400;
const SEARCH_PAUSE = 100;

/** A camera's control channel, replaced by a new one when the camera is lost and found again. */
export class Connection extends EventEmitter<ConnectionEvents> {
  state: CameraState = 'open';
  /** Why the camera was last lost. */
  lossError?: FramewireError;
  /** What brings a camera that has come back to where it was, in order. */
  readonly restoreSteps = new Set<() => Promise<void>>();
  private readonly closing = new AbortController();
  private reconnecting?: Promise<void>;

  constructor(
    public channel: ControlChannel,
    private readonly options: ConnectionOptions,
  ) {
    super();
    this.adopt(channel);
  }

  get hasControl(): boolean {
    return this.channel.access !== 'read-only';
  }

  /** Looks now, rather than at the next heartbeat, whether the camera is still ours. */
  async verify(): Promise<void> {
    if (this.state !== 'open') return;
    const { channel } = this;
    const lose = (what: string) =>
      channel.abandon(new FramewireError('CAMERA_LOST', `The camera at ${formatEndpoint(channel.info)} ${what}.`));
    try {
      const privilege = await channel.readRegister(Bootstrap.PRIVILEGE);
      if (this.hasControl && !(privilege & (Privilege.CONTROL | Privilege.EXCLUSIVE))) {
        lose('has dropped this connection: it restarted, or it missed the heartbeat. Open it again');
      }
    } catch (error) {
      if (isFramewireError(error, 'TIMEOUT')) lose('has stopped answering. Check its power and its cable');
    }
  }

  async close(): Promise<void> {
    this.state = 'closed';
    this.closing.abort();
    await this.channel.close();
    await this.reconnecting;
  }

  private adopt(channel: ControlChannel): void {
    this.channel = channel;
    channel.on('event', (event) => this.emit('event', event));
    channel.on('lost', (error) => {
      if (this.state !== 'open') return;
      this.lossError = error;
      this.state = this.options.reconnectFor > 0 ? 'reconnecting' : 'lost';
      if (this.state === 'reconnecting') this.reconnecting = this.reconnect();
      this.emit('lost', error);
    });
  }

  private async reconnect(): Promise<void> {
    const { signal } = this.closing;
    const { reconnectFor, logger } = this.options;
    const lostAt = performance.now();
    let obstacle = 'it did not answer';
    while (!signal.aborted && performance.now() - lostAt < reconnectFor) {
      try {
        await sleep(SEARCH_PAUSE, undefined, { signal });
        if (!(await this.tryToRestore(signal))) continue;
        this.state = 'open';
        // A listener that throws is the user's fault, and no reason to connect once more.
        process.nextTick(() => this.emit('restored', performance.now() - lostAt));
        return;
      } catch (error) {
        obstacle = messageOf(error);
        logger.debug({ error }, `Reconnecting failed: ${obstacle}`);
        await this.channel.close();
      }
    }
    if (signal.aborted) return;
    this.state = 'lost';
    const message = `The camera ${this.channel.info.mac} did not come back within ${reconnectFor / 1000} s: ${obstacle}`;
    this.lossError = new FramewireError('CAMERA_LOST', message.replace(/\.?$/, '.'), { cause: this.lossError });
    this.emit('lost', this.lossError);
  }

  private async tryToRestore(signal: AbortSignal): Promise<boolean> {
    const found = await this.search(signal);
    if (!found) return false;
    // After a pulled cable the camera may still think that we, on our old port, have control.
    this.adopt(await openChannel(found, { ...this.options, waitForAccess: true, signal }));
    for (const step of [...this.restoreSteps]) await step();
    // This fails if the camera went again meanwhile.
    await this.channel.readRegister(Bootstrap.PRIVILEGE, { signal });
    return true;
  }

  /** At its old address, and then anywhere, since DHCP may have given it another. Only its MAC address tells it. */
  private async search(signal: AbortSignal): Promise<DiscoveredDevice | undefined> {
    const { info } = this.channel;
    const isIt = ({ mac }: DiscoveredDevice) => mac === info.mac;
    const options = { timeout: SEARCH_TIME, interface: this.options.interface, signal };
    const inPlace = (await discoverUntil({ ...options, address: `${info.address}:${info.port}` }, isIt)).find(isIt);
    // A device on this host does not move, and is no reason to broadcast on real networks.
    if (inPlace || info.address.startsWith('127.')) return inPlace;
    return (await discoverUntil(options, isIt)).find(isIt);
  }
}
