// A fault stands between the device and one or more of its own steps, and may change, repeat, delay or skip them.
import type { ResendRequest } from '@framewire/gvcp/wire/index.js';
import type { Reply, Request } from '../device/control.js';
import type { DescriptionFile, DescriptionLocation } from '../device/description-file.js';
import type { Device } from '../device/device.js';
import type { EventMessage } from '../device/events.js';
import type { RegisterRead, RegisterWrite } from '../device/registers.js';
import type { TriggerKind } from '../device/settings.js';
import type { Endpoint, Incoming, Outgoing } from '../device/shell.js';
import type { Block } from '../stream/block.js';
import type { StreamPacket } from '../stream/channel.js';

/** The steps that faults can get at. Where a step only decides a value, the device passes its own choice through. */
export interface Steps {
  /** A datagram arrives on the control port. */
  datagram(incoming: Incoming): void;
  /** A command runs, unless it repeats one that already has. A `Refusal` may be thrown. */
  command(request: Request): Reply | undefined;
  /** An acknowledgement leaves. */
  answer(outgoing: Outgoing): void;
  /** A host reads registers, by any command or by discovery. */
  read(request: RegisterRead): Buffer;
  /** The controlling host writes registers. */
  write(request: RegisterWrite): void;
  /** The text that hosts get. The device itself keeps to the original. */
  description(xml: string): string;
  /** The XML file is zipped. */
  descriptionFile(plain: DescriptionFile): DescriptionFile;
  /** The first and second location strings. */
  locations(file: DescriptionLocation): [string, string];
  timestamp(ticks: bigint): bigint;
  /** Acquisition starts, for this many frames. */
  start(frameCount: number): void;
  stop(nothing: undefined): void;
  trigger(kind: TriggerKind): void;
  payloadSize(size: number): number;
  extendedIds(isAsked: boolean): boolean;
  firstBlockId(id: bigint): bigint;
  /** A frame is queued for sending. */
  block(block: Block): void;
  /** A packet of a block leaves the device. */
  packet(packet: StreamPacket): void;
  testPacket(packet: Outgoing): void;
  /** Any datagram of a stream channel crosses the network. */
  path(packet: Outgoing): void;
  /** A datagram arrives on a stream channel's own port. */
  streamDatagram(arrival: { channel: number; from: Endpoint }): void;
  resend(request: ResendRequest): void;
  /** An event is queued. */
  event(message: EventMessage): void;
  /** An event command leaves, or leaves again. */
  message(outgoing: Outgoing): void;
  /** A datagram arrives on the message channel's port. */
  eventAck(bytes: Buffer): void;
}

export type StepInput<Name extends keyof Steps> = Parameters<Steps[Name]>[0];
export type StepOutput<Name extends keyof Steps> = ReturnType<Steps[Name]>;
export type Step<Name extends keyof Steps> = (input: StepInput<Name>) => StepOutput<Name>;
export type Hook<Name extends keyof Steps> = (input: StepInput<Name>, next: Step<Name>) => StepOutput<Name>;
export type Hooks = { [Name in keyof Steps]?: Hook<Name> } & {
  /** Called when the fault is injected, and after each power cycle. */
  begin?(): void;
  /** Called when it is cleared. */
  end?(): void;
};

export interface FaultContext {
  /** The fault's number, if it takes one. */
  value: number;
  /** The fault's word, if it takes one. */
  choice: string;
  device: Device;
  /** Seeded, and this fault's own. */
  random(): number;
}

/** What may follow a fault's name and `=`. */
export type FaultValue =
  | { readonly name: string; readonly default: number; readonly min: number; readonly max: number }
  | { readonly choices: readonly string[]; readonly default: string };

/** A way in which the emulator can misbehave. */
export interface FaultInfo {
  readonly name: string;
  readonly description: string;
  readonly value?: FaultValue;
}

export interface Fault extends FaultInfo {
  /** Called when the fault is injected. Whatever state it needs lives in this call. */
  hooks(context: FaultContext): Hooks | Hooks[];
}

export const ratio = (usual: number): FaultValue => ({ name: 'RATIO', default: usual, min: 0, max: 1 });
export const milliseconds = (usual: number): FaultValue => ({ name: 'MS', default: usual, min: 0, max: 600_000 });
export const bytes = (usual: number, min = 1): FaultValue => ({ name: 'BYTES', default: usual, min, max: 65_535 });
export const count = (usual: number, max = 1_000_000): FaultValue => ({ name: 'N', default: usual, min: 1, max });
/** The first is the default. */
export const oneOf = (...choices: string[]): FaultValue => ({ choices, default: choices[0] });
