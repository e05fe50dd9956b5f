// The control channel: takes commands, and answers them.
import {
  Command,
  CommandFlag,
  decodeCommand,
  decodeResend,
  decodeWords,
  encodeAck,
  Limit,
  nameIn,
  readMemoryPayload,
  Status,
  writeAckPayload,
  type CommandPacket,
} from '@framewire/gvcp/wire/index.js';
import { toHex } from '@framewire/layout';
import type { Firmware } from './firmware.js';
import { Refusal } from './refusal.js';
import { sameEndpoint, type Endpoint, type Incoming } from './shell.js';

export interface Request extends CommandPacket, Incoming {}

export interface Reply {
  status: number;
  payload?: Uint8Array;
  /** Default: the command's code plus 1. */
  code?: number;
  /** Milliseconds before it is sent. */
  delay?: number;
  /** Default: whoever asked. */
  to?: Endpoint;
}

/** A command that must not run twice, and its answer once that has gone out. */
interface Handled {
  request: Request;
  time: number;
  reply?: Reply;
}

const CHANGING_COMMANDS: readonly number[] = [Command.WRITEREG, Command.WRITEMEM, Command.ACTION];
const REMEMBERED_COMMANDS = 16;
const REMEMBERED_FOR = 30_000;

const success = (payload?: Uint8Array): Reply => ({ status: Status.SUCCESS, payload });

function statusOf(error: unknown): number {
  if (error instanceof Refusal) return error.status;
  throw error;
}

function requireThat(condition: boolean, status: number = Status.INVALID_PARAMETER): void {
  if (!condition) throw new Refusal(status);
}

export class ControlChannel {
  private handled: Handled[] = [];

  constructor(private readonly firmware: Firmware) {}

  receive(incoming: Incoming): void {
    const { counters, controller, faults } = this.firmware;
    const packet = decodeCommand(incoming.bytes);
    if (!packet) return void counters.datagramsIgnored++;
    const request = { ...packet, ...incoming };
    counters.countCommand(nameIn(Command, packet.command) ?? toHex(packet.command));
    if (packet.command !== Command.PACKETRESEND) controller.heard(request.from);
    const earlier = this.findRepeated(request);
    if (earlier) return earlier.reply && this.answer(request, earlier.reply);
    const reply = this.refusing(() => faults.run('command', request, (one) => this.refusing(() => this.execute(one))));
    if (reply) this.finish(request, reply);
  }

  /** Sends an acknowledgement now, if one was asked for. */
  answer(request: Request, { status, payload, code = request.command + 1, to = request.from }: Reply): void {
    if (!(request.flags & CommandFlag.ACK_WANTED)) return;
    const { faults, shell } = this.firmware;
    const bytes = encodeAck({ status, code: code & 0xffff, id: request.id, payload });
    faults.run('answer', { bytes, to }, (ack) => shell.send('control', ack.bytes, ack.to));
  }

  private finish(request: Request, reply: Reply): void {
    const { scheduler } = this.firmware;
    const entry: Handled = { request, time: scheduler.now };
    // A command that met a busy device did not run, so its repeat must.
    if (CHANGING_COMMANDS.includes(request.command) && reply.status !== Status.BUSY) {
      this.handled = [entry, ...this.handled.slice(0, REMEMBERED_COMMANDS - 1)];
    }
    const send = (): void => this.answer(request, (entry.reply = reply));
    if (reply.delay) scheduler.after(reply.delay, send);
    else send();
  }

  private findRepeated({ id, from, bytes }: Request): Handled | undefined {
    const oldest = this.firmware.scheduler.now - REMEMBERED_FOR;
    const isSameId = ({ request }: Handled): boolean => request.id === id && sameEndpoint(request.from, from);
    return this.handled.find((entry) => isSameId(entry) && entry.time > oldest && entry.request.bytes.equals(bytes));
  }

  private refusing(work: () => Reply | undefined): Reply | undefined {
    try {
      return work();
    } catch (error) {
      return { status: statusOf(error) };
    }
  }

  private execute(request: Request): Reply | undefined {
    const { addressing, actions } = this.firmware;
    if (request.command === Command.DISCOVERY) return addressing.discover(request);
    if (request.command === Command.FORCEIP) return addressing.forceIp(request);
    if (request.command === Command.ACTION) return actions.receive(request);
    if (request.via !== 'unicast') return undefined;
    if (request.command === Command.PACKETRESEND) return this.resend(request);
    requireThat(request.id !== 0, Status.INVALID_HEADER);
    if (request.command === Command.READREG) return this.readRegisters(request);
    if (request.command === Command.WRITEREG) return this.writeRegisters(request);
    if (request.command === Command.READMEM) return this.readMemory(request);
    if (request.command === Command.WRITEMEM) return this.writeMemory(request);
    return { status: Status.NOT_IMPLEMENTED };
  }

  private resend(request: Request): undefined {
    const wanted = decodeResend(request);
    this.firmware.counters.resendRequests++;
    if (wanted) this.firmware.channels[wanted.channel]?.resend(wanted);
  }

  private readRegisters({ payload, from, command }: Request): Reply {
    requireThat(payload.length > 0 && payload.length % 4 === 0 && payload.length <= Limit.PAYLOAD);
    requireThat(this.firmware.controller.mayRead(from), Status.ACCESS_DENIED);
    const values: Buffer[] = [];
    try {
      for (const address of decodeWords(payload)) {
        values.push(this.firmware.registers.read({ address, length: 4, command }));
      }
      return success(Buffer.concat(values));
    } catch (error) {
      return { status: statusOf(error), payload: Buffer.concat(values) };
    }
  }

  private writeRegisters({ payload, from, command }: Request): Reply {
    let index = 0;
    try {
      requireThat(payload.length > 0 && payload.length % 8 === 0 && payload.length <= Limit.PAYLOAD);
      for (let at = 0; at < payload.length; at += 8, index++) {
        const data = payload.subarray(at + 4, at + 8);
        this.firmware.registers.write({ address: payload.readUInt32BE(at), data, command, from });
      }
      return success(writeAckPayload.encode({ index }));
    } catch (error) {
      return { status: statusOf(error), payload: writeAckPayload.encode({ index }) };
    }
  }

  private readMemory({ payload, from, command }: Request): Reply {
    requireThat(payload.length >= readMemoryPayload.size);
    const { address, count } = readMemoryPayload.decode(payload);
    const echo = payload.subarray(0, 4);
    try {
      requireThat(count > 0 && count <= Limit.MEMORY_BYTES);
      requireThat(this.firmware.controller.mayRead(from), Status.ACCESS_DENIED);
      return success(Buffer.concat([echo, this.firmware.registers.read({ address, length: count, command })]));
    } catch (error) {
      return { status: statusOf(error), payload: echo };
    }
  }

  private writeMemory({ payload, from, command }: Request): Reply {
    try {
      requireThat(payload.length > 4 && payload.length <= Limit.PAYLOAD);
      const data = payload.subarray(4);
      this.firmware.registers.write({ address: payload.readUInt32BE(0), data, command, from });
      return success(writeAckPayload.encode({ index: data.length }));
    } catch (error) {
      return { status: statusOf(error), payload: writeAckPayload.encode({ index: 0 }) };
    }
  }
}
