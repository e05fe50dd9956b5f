// Paces a channel's packets. Resends go before new data.
import { IP_UDP_OVERHEAD } from '@framewire/gvsp/wire/index.js';
import type { Firmware } from '../device/firmware.js';
import type { Timer } from '../device/scheduler.js';
import type { Packetizer } from './block.js';
import type { StreamChannel } from './channel.js';

export interface Transfer {
  packets: Packetizer;
  /** How many have gone out. */
  sent: number;
}

interface Resend {
  packets: Packetizer;
  next: number;
  last: number;
}

/** Bytes in a millisecond. It keeps a small frame from being spread over the whole readout time. */
const LEAST_RATE = 8000;
/** What goes out back to back. It fits the smallest socket buffer that systems grant. */
const BURST_BYTES = 32 * 1024;
/** After a late wake-up the sender makes up for at most this many milliseconds. */
const MAX_CATCH_UP = 4;
/** While catching up it pauses this long after each burst, so that the receiver and the control channel get a turn. */
const BREATH = 0.02;
const MAX_RESENDS_WAITING = 4096;

export class Sender {
  private transfers: Transfer[] = [];
  private resends: Resend[] = [];
  private timer?: Timer;
  /** When the next packet is due. */
  private dueAt = -Infinity;

  constructor(
    private readonly firmware: Firmware,
    private readonly channel: StreamChannel,
  ) {}

  /** One frame may wait while another is being sent. */
  get isBackedUp(): boolean {
    return this.transfers.length > 1;
  }

  add(transfer: Transfer): void {
    this.transfers.push(transfer);
    this.wake();
  }

  addResend(packets: Packetizer, first: number, last: number): void {
    if (first > last || this.resends.length === MAX_RESENDS_WAITING) return;
    this.resends.push({ packets, next: first, last });
    this.wake();
  }

  dropResends(packets: Packetizer): void {
    this.resends = this.resends.filter((resend) => resend.packets !== packets);
  }

  clear(): void {
    this.transfers = [];
    this.resends = [];
    this.timer?.cancel();
    this.timer = undefined;
    this.dueAt = -Infinity;
  }

  private wake(): void {
    if (this.timer) return;
    const { scheduler } = this.firmware;
    this.dueAt = Math.max(this.dueAt, scheduler.now);
    this.timer = scheduler.at(this.dueAt, () => this.sendBurst());
  }

  private sendBurst(): void {
    const { scheduler, settings, channels } = this.firmware;
    const { now } = scheduler;
    const linkRate = settings.bytesPerSecond / 1000 / Math.max(channels.filter(({ isOpen }) => isOpen).length, 1);
    const { packetDelay } = this.channel;
    this.dueAt = Math.max(this.dueAt, now - MAX_CATCH_UP);
    // A burst runs ahead of its packets' times by up to a millisecond, unless the host has asked for gaps.
    const horizon = now + (packetDelay > 0 ? 0 : 1);
    let spent = 0;
    while (this.transfers[0]?.packets.block.isPaced === false) this.sendFresh();
    while (spent < BURST_BYTES && this.dueAt <= horizon && this.hasWork) {
      const isUrgent = this.resends.length > 0 || this.isBackedUp;
      const readoutRate = isUrgent ? Infinity : this.transfers[0].packets.block.data.length / settings.readoutTime;
      const rate = Math.min(linkRate, Math.max(readoutRate, LEAST_RATE));
      const size = IP_UDP_OVERHEAD + (this.resends.length > 0 ? this.sendResent() : this.sendFresh());
      this.dueAt += Math.max(size / rate, size / linkRate + packetDelay);
      spent += size;
    }
    this.timer?.cancel();
    this.timer = this.hasWork ? scheduler.at(Math.max(this.dueAt, now + BREATH), () => this.sendBurst()) : undefined;
  }

  private get hasWork(): boolean {
    return this.transfers.length + this.resends.length > 0;
  }

  private sendResent(): number {
    const [resend] = this.resends;
    if (resend.next === resend.last) this.resends.shift();
    this.firmware.counters.packetsResent++;
    return this.channel.sendPacket(resend.packets, resend.next++, true);
  }

  private sendFresh(): number {
    const [transfer] = this.transfers;
    const { packets } = transfer;
    const packetId = transfer.sent++;
    const size = this.channel.sendPacket(packets, packetId, false);
    if (packetId === 0) this.dueAt += packets.block.leaderLead;
    if (packetId === packets.lastId) {
      this.transfers.shift();
      this.firmware.counters.framesSent++;
      this.firmware.acquisition.proceed();
    }
    return size;
  }
}
