// The message channel: events go to the host one command at a time, repeated until it acknowledges them.
import { FramewireError } from '@framewire/base';
import {
  Bootstrap,
  Command,
  CommandFlag,
  decodeAck,
  encodeCommand,
  encodeEventRecord,
  GvspConfiguration,
  nextRequestId,
} from '@framewire/gvcp/wire/index.js';
import { numberToIp } from '@framewire/layout';
import type { Firmware } from './firmware.js';
import type { Timer } from './scheduler.js';
import type { Endpoint } from './shell.js';

/** What an event tells besides its id. */
export interface EventDetails {
  /** The frame that it is about. Default: none. */
  frameId?: number | bigint;
  /** Up to 512 bytes, which make it an EVENTDATA command. Default: what the description says that it carries. */
  data?: Uint8Array;
}

/** An event command before it has a request id. */
export interface EventMessage {
  command: number;
  flags: number;
  payload: Buffer;
}

const NO_STREAM_CHANNEL = 0xffff;
const SWITCHOVER_EVENT = 0x0007;
const MAX_WAITING = 1024;
const MAX_DATA = 512;

export class Events {
  private readonly waiting: EventMessage[] = [];
  private unanswered?: { id: number; timer: Timer };
  private lastId = 0;
  private enabled = new Map<string, boolean>();

  constructor(private readonly firmware: Firmware) {
    firmware.writes.on('TestEventGenerate', () => this.notify('Test'));
  }

  private get destination(): Endpoint | undefined {
    const { memory } = this.firmware;
    const port = memory.word(Bootstrap.MESSAGE_PORT) & 0xffff;
    return port ? { address: numberToIp(memory.word(Bootstrap.MESSAGE_DESTINATION)), port } : undefined;
  }

  /** Follows the registers. */
  update(): void {
    this.enabled = new Map();
    if (this.destination) return;
    this.waiting.length = 0;
    this.unanswered?.timer.cancel();
    this.unanswered = undefined;
  }

  /** Sends the event of this `EventSelector` entry, if the host has asked for it. */
  notify(name: string, details: EventDetails = {}, time?: number): void {
    if (!this.destination) return;
    const { features } = this.firmware;
    if (!this.enabled.has(name)) this.enabled.set(name, features.isOn('EventNotification', { EventSelector: name }));
    if (!this.enabled.get(name)) return;
    const id = features.number(`Event${name}`) ?? features.number('EventSelector', { EventSelector: name }) ?? 0;
    const carried = features.pack('events', { [`Event${name}FrameID`]: details.frameId ?? 0 }).get(id);
    this.send(id, { ...details, data: details.data ?? carried?.subarray(this.recordSize) }, time);
  }

  /** For a user of the emulator: an event by its name, or by an id, which no setting holds back. */
  fire(event: string | number, details: EventDetails = {}): void {
    const names = this.firmware.features.entries('EventSelector');
    const isKnown = typeof event === 'string' ? names.includes(event) : event === (event & 0xffff);
    if (!isKnown) {
      const cure = `Give an id up to 0xFFFF, or one of ${names.join(', ')}`;
      throw new FramewireError('INVALID_ARGUMENT', `The camera has no event ${event}. ${cure}.`);
    }
    if ((details.data?.length ?? 0) > MAX_DATA) {
      throw new FramewireError('LIMIT_EXCEEDED', `An event carries at most ${MAX_DATA} bytes of data.`);
    }
    if (typeof event === 'string') this.notify(event, details);
    else this.send(event, details);
  }

  announceSwitchover(): void {
    this.send(SWITCHOVER_EVENT, {});
  }

  receive(bytes: Buffer): void {
    const { faults, counters } = this.firmware;
    faults.run('eventAck', bytes, (datagram) => {
      if (!this.unanswered || decodeAck(datagram)?.id !== this.unanswered.id) return;
      counters.eventsAcknowledged++;
      this.unanswered.timer.cancel();
      this.sendNext();
    });
  }

  private get isExtended(): boolean {
    return this.firmware.memory.hasBits(Bootstrap.GVSP_CONFIGURATION, GvspConfiguration.EXTENDED_IDS);
  }

  private get recordSize(): number {
    return this.isExtended ? 24 : 16;
  }

  private send(id: number, { frameId, data = new Uint8Array() }: EventDetails, time?: number): void {
    const { clock, faults } = this.firmware;
    const record = {
      id,
      streamChannel: frameId === undefined ? NO_STREAM_CHANNEL : 0,
      blockId: BigInt(frameId ?? 0),
      timestamp: clock.ticks(time),
      data: Buffer.concat([data], 4 * Math.ceil(data.length / 4)),
    };
    const message = {
      command: data.length > 0 ? Command.EVENTDATA : Command.EVENT,
      flags: this.isExtended ? CommandFlag.EXTENDED_ID : 0,
      payload: encodeEventRecord(record, this.isExtended),
    };
    faults.run('event', message, (outgoing) => {
      if (this.waiting.length < MAX_WAITING) this.waiting.push(outgoing);
      if (!this.unanswered) this.sendNext();
    });
  }

  private sendNext(): void {
    const { memory } = this.firmware;
    this.unanswered = undefined;
    const message = this.waiting.shift();
    if (!message) return;
    const timeout = memory.word(Bootstrap.MESSAGE_TIMEOUT);
    const flags = message.flags | (timeout > 0 ? CommandFlag.ACK_WANTED : 0);
    this.lastId = nextRequestId(this.lastId);
    this.transmit(
      encodeCommand({ ...message, flags, id: this.lastId }),
      timeout,
      memory.word(Bootstrap.MESSAGE_RETRIES),
    );
  }

  private transmit(bytes: Buffer, timeout: number, retries: number): void {
    const { counters, faults, scheduler, shell } = this.firmware;
    const to = this.destination;
    if (!to) return;
    if (timeout > 0) {
      const giveUpOrRepeat = (): void => (retries > 0 ? this.transmit(bytes, timeout, retries - 1) : this.sendNext());
      this.unanswered = { id: this.lastId, timer: scheduler.after(timeout, giveUpOrRepeat) };
    }
    counters.eventsSent++;
    faults.run('message', { bytes, to }, (datagram) => shell.send('message', datagram.bytes, datagram.to));
    if (timeout === 0) this.sendNext();
  }
}
