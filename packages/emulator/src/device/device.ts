import type { Description, FeatureValue } from '@framewire/genicam';
import { parseDescription } from '@framewire/genicam/description/description.js';
import { Bootstrap } from '@framewire/gvcp/wire/index.js';
import { defaultCamera } from '../camera/default-camera.js';
import { ActiveFaults } from '../faults/active.js';
import { randomNumbers } from '../random.js';
import { Pictures } from '../sources/pictures.js';
import type { FrameSource } from '../sources/source.js';
import type { IpSettings } from './addressing.js';
import type { Board } from './board.js';
import type { Identity } from './bootstrap.js';
import { Counters } from './counters.js';
import { Firmware } from './firmware.js';
import type { CameraModel } from './model.js';
import { Scheduler } from './scheduler.js';
import type { DeviceShell, Incoming, SocketName } from './shell.js';

export interface DeviceOptions extends Partial<Identity>, Partial<IpSettings> {
  /** Default: the default camera. */
  model?: CameraModel;
  /** The model's XML, where the caller has parsed it already. */
  description?: Description;
  /** Default: the pattern that `expectedPattern` gives. */
  source?: FrameSource;
  /** Set in order, as the factory's settings. */
  features?: Readonly<Record<string, FeatureValue>>;
  /** Each is `name` or `name=value`. */
  faults?: readonly string[];
  /** Default: 1. */
  seed?: number;
  /** The time at power-on. Default: 0. */
  now?: number;
  /** Milliseconds from 1970 to time 0, for PTP. Default: 0. */
  epoch?: number;
}

/** Milliseconds. Long enough for the command's answer to leave first. */
const RESET_DELAY = 10;
const RESET_DOWN_TIME = 200;

/**
 * A whole camera that does no I/O. It is given datagrams and the time, in milliseconds on any steady clock, and
 * acts through its shell. With one seed and the same input it sends the same bytes.
 */
export class Device {
  readonly counters = new Counters();
  readonly faults: ActiveFaults;
  readonly scheduler: Scheduler;
  firmware: Firmware;
  private readonly board: Board;
  private readonly readyListeners: (() => void)[] = [];

  constructor(shell: DeviceShell, options: DeviceOptions = {}) {
    const { model = defaultCamera(), source = new Pictures(), seed = 1, now = 0, epoch = 0 } = options;
    const { address = '127.0.0.1', subnetMask = '255.0.0.0', gateway = '0.0.0.0' } = options;
    const { mac = '02:46:57:00:00:01', serial = 'FW000001', userName = '' } = options;
    this.scheduler = new Scheduler(now);
    this.faults = new ActiveFaults(this, seed);
    this.board = {
      model,
      description: options.description ?? parseDescription(model.xml),
      identity: { mac, serial, userName },
      home: { address, subnetMask, gateway },
      shell,
      scheduler: this.scheduler,
      source,
      faults: this.faults,
      counters: this.counters,
      flash: { presets: [], registers: [], userSets: new Map(), files: new Map() },
      inputLevels: new Map(),
      random: randomNumbers(seed),
      epoch,
    };
    this.firmware = new Firmware(this.board);
    this.firmware.install(options.features ?? {});
    this.boot();
    for (const fault of options.faults ?? []) this.faults.inject(fault);
  }

  /** When `advance` must next be called. */
  get nextTime(): number {
    return this.scheduler.next;
  }

  /** Does whatever is due by `now`. */
  advance(now: number): void {
    this.scheduler.advance(now);
  }

  /** Takes a datagram that came to one of the device's sockets. */
  receive(socket: SocketName, incoming: Incoming, now: number): void {
    // A heartbeat that waited in the socket while this thread was held up still counts, so timers come second.
    this.scheduler.now = Math.max(this.scheduler.now, now);
    const { firmware } = this;
    if (firmware.isPowered) {
      if (socket === 'control') this.faults.run('datagram', incoming, this.takeCommand);
      else if (socket === 'message') firmware.events.receive(incoming.bytes);
      else this.faults.run('streamDatagram', { channel: socket, from: incoming.from }, () => undefined);
    }
    this.advance(now);
  }

  /** Cuts the power, and restores it after `downTime`. All but the flash memory is lost. */
  powerCycle(downTime: number, onReady: () => void = () => undefined): void {
    this.readyListeners.push(onReady);
    this.firmware.powerOff();
    this.scheduler.after(downTime, () => {
      this.firmware = new Firmware(this.board);
      this.firmware.whenReady(this.boot(), () => this.readyListeners.splice(0).forEach((listener) => listener()));
    });
  }

  /** A fault may have held the datagram back through a power cycle. */
  private readonly takeCommand = (incoming: Incoming): void => {
    if (this.firmware.isPowered) this.firmware.control.receive(incoming);
  };

  private boot(): Promise<void> | undefined {
    const { firmware, scheduler } = this;
    firmware.writes.on('DeviceReset', () => scheduler.after(RESET_DELAY, () => this.powerCycle(RESET_DOWN_TIME)));
    firmware.memory.setWord(Bootstrap.MESSAGE_SOURCE_PORT, firmware.shell.portOf('message'));
    const addressed = firmware.boot();
    this.faults.restart();
    firmware.settle();
    return addressed;
  }
}
