import { Bootstrap, GvcpConfiguration, Privilege, Status } from '@framewire/gvcp/wire/index.js';
import { ipToNumber } from '@framewire/layout';
import type { Firmware } from './firmware.js';
import { Refusal } from './refusal.js';
import type { Timer } from './scheduler.js';
import { sameEndpoint, type Endpoint } from './shell.js';

const ANY_CONTROL = Privilege.EXCLUSIVE | Privilege.CONTROL;

/** Who controls the device, and for how long. */
export class Controller {
  private host?: Endpoint;
  private timer?: Timer;
  private heardAt = 0;

  constructor(private readonly firmware: Firmware) {}

  get isPresent(): boolean {
    return this.host !== undefined;
  }

  is(peer: Endpoint): boolean {
    return this.host !== undefined && sameEndpoint(this.host, peer);
  }

  mayRead(peer: Endpoint): boolean {
    return this.is(peer) || !this.firmware.memory.hasBits(Bootstrap.PRIVILEGE, Privilege.EXCLUSIVE);
  }

  /** Any command from the controller counts as its heartbeat. */
  heard(peer: Endpoint): void {
    if (this.is(peer)) this.heardAt = this.firmware.scheduler.now;
  }

  /** A write to the privilege register. */
  request(peer: Endpoint, value: number): void {
    const wantsControl = (value & ANY_CONTROL) !== 0;
    if (this.host && !this.is(peer)) {
      if (!wantsControl || !this.allowsSwitchover(value >>> 16)) throw new Refusal(Status.ACCESS_DENIED);
      this.firmware.events.announceSwitchover();
    }
    if (wantsControl) this.grant(peer, value & (ANY_CONTROL | Privilege.SWITCHOVER));
    else this.release();
  }

  /** Starts the wait for the next heartbeat anew, since its length may have changed. */
  watch(): void {
    const { memory, scheduler } = this.firmware;
    this.timer?.cancel();
    if (!this.host || memory.hasBits(Bootstrap.GVCP_CONFIGURATION, GvcpConfiguration.HEARTBEAT_DISABLE)) return;
    const deadline = this.heardAt + memory.word(Bootstrap.HEARTBEAT_TIMEOUT);
    if (deadline > scheduler.now) this.timer = scheduler.at(deadline, () => this.watch());
    else this.expire();
  }

  /** Gives control to a host, whoever had it. */
  seize(peer: Endpoint, privilege: number): void {
    if (!this.is(peer)) this.release();
    this.grant(peer, privilege);
  }

  expire(): void {
    if (!this.host) return;
    this.firmware.counters.heartbeatTimeouts++;
    this.release();
  }

  private allowsSwitchover(key: number): boolean {
    const { memory } = this.firmware;
    const held = memory.word(Bootstrap.PRIVILEGE);
    return held === (Privilege.CONTROL | Privilege.SWITCHOVER) && key === memory.word(Bootstrap.SWITCHOVER_KEY);
  }

  private grant(peer: Endpoint, privilege: number): void {
    this.record(peer, privilege);
    this.heard(peer);
    this.watch();
  }

  private release(): void {
    if (!this.host) return;
    this.record(undefined, 0);
    this.timer?.cancel();
    this.firmware.controlEnded();
  }

  private record(host: Endpoint | undefined, privilege: number): void {
    const { memory } = this.firmware;
    this.host = host;
    memory.setWord(Bootstrap.PRIVILEGE, privilege);
    memory.setWord(Bootstrap.CONTROLLER_IP, host ? ipToNumber(host.address) : 0);
    memory.setWord(Bootstrap.CONTROLLER_PORT, host?.port ?? 0);
  }
}
