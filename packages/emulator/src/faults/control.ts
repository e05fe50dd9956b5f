import {
  Bootstrap,
  Capability,
  Command,
  decodeCommand,
  isErrorStatus,
  PENDING_ACK,
  pendingAckPayload,
  Privilege,
  Status,
} from '@framewire/gvcp/wire/index.js';
import type { Request } from '../device/control.js';
import type { Device } from '../device/device.js';
import { wordBytes } from '../device/memory.js';
import type { Outgoing } from '../device/shell.js';
import { count, milliseconds, oneOf, ratio, type Fault, type FaultContext, type Hooks } from './fault.js';
import { isWrite, refuse, runsCommandFeature, withoutCapability } from './tools.js';

/** A host that exists only in the privilege registers. Nothing is ever sent to it. */
const OTHER_HOST = { address: '192.0.2.77', port: 50_000 };
/** The longest wait that one PENDING_ACK asks for, so that a long command takes several. */
const PENDING_STEP = 250;

function askForTime(device: Device, request: Request, left: number): void {
  const wait = Math.min(left, PENDING_STEP);
  // A device asks for somewhat more than it expects to need.
  const payload = pendingAckPayload.encode({ milliseconds: Math.ceil(2 * wait) });
  device.firmware.control.answer(request, { status: Status.SUCCESS, code: PENDING_ACK, payload });
  if (left > wait) device.scheduler.after(wait, () => askForTime(device, request, left - wait));
}

function slowCommands({ value, device }: FaultContext, asksForTime: boolean): Hooks {
  return {
    command(request, next) {
      if (!runsCommandFeature(device, request)) return next(request);
      if (asksForTime) askForTime(device, request, value);
      const reply = next(request);
      return reply && { ...reply, delay: value };
    },
  };
}

function lateAnswers({ value, device }: FaultContext): Hooks {
  let release: (() => void) | undefined;
  return {
    answer(outgoing, next) {
      release?.();
      const timer = device.scheduler.after(value, () => release?.());
      release = () => {
        release = undefined;
        timer.cancel();
        next(outgoing);
      };
    },
  };
}

function isHeartbeat(datagram: Buffer): boolean {
  const packet = decodeCommand(datagram);
  return packet?.command === Command.READREG && packet.payload.equals(wordBytes(Bootstrap.PRIVILEGE));
}

function busyAfterFrame({ value, device }: FaultContext): Hooks {
  let busyUntil = -Infinity;
  const rest = <T>(input: T, next: (input: T) => void): void => {
    busyUntil = device.scheduler.now + value;
    next(input);
  };
  const isFreeRunning = (): boolean => Object.keys(device.firmware.settings.triggers).length === 0;
  return {
    stop: rest,
    // A camera that was busy after every free-running frame could never be stopped.
    block: (block, next) => (isFreeRunning() ? next(block) : rest(block, next)),
    write: (request, next) =>
      request.address >= Bootstrap.VENDOR_REGISTERS && device.scheduler.now < busyUntil
        ? refuse(Status.BUSY)
        : next(request),
  };
}

export const CONTROL_FAULTS: readonly Fault[] = [
  {
    name: 'unplugged',
    description: 'Hears nothing and gets nothing through, but keeps its settings, as with a pulled cable.',
    hooks: () => ({
      datagram: () => undefined,
      answer: () => undefined,
      path: () => undefined,
      message: () => undefined,
    }),
  },
  {
    name: 'late-answers',
    description: 'Holds each answer until the next is ready or this long has passed, and so stays one behind.',
    value: milliseconds(250),
    hooks: lateAnswers,
  },
  {
    name: 'stale-answers',
    description: 'Sends this many earlier answers again before each new one.',
    value: count(3, 64),
    hooks({ value }: FaultContext): Hooks {
      let earlier: Outgoing[] = [];
      return {
        answer(outgoing, next) {
          earlier = [...earlier.slice(-value), outgoing];
          for (const answer of earlier) next(answer);
        },
      };
    },
  },
  {
    name: 'slow-commands',
    description: 'Takes this long to answer a command feature. A retry under a new id runs it again.',
    value: milliseconds(600),
    hooks: (context) => slowCommands(context, false),
  },
  {
    name: 'pending-ack',
    description: 'Takes this long over a command feature, and asks for time with one PENDING_ACK after another.',
    value: milliseconds(600),
    hooks: (context) => slowCommands(context, true),
  },
  {
    name: 'endless-pending',
    description: 'Keeps asking for more time for a command feature, and never answers.',
    hooks: ({ device }) => ({
      command: (request, next) =>
        runsCommandFeature(device, request) ? void askForTime(device, request, 3_600_000) : next(request),
    }),
  },
  {
    name: 'id-zero-drops-control',
    description: 'Ends control without a word when a request has the id 0. Without this it refuses that request.',
    hooks: ({ device }) => ({
      command(request, next) {
        if (request.id !== 0 || !device.firmware.controller.is(request.from)) return next(request);
        device.firmware.controller.expire();
      },
    }),
  },
  {
    name: 'bare-errors',
    description: 'Refuses with a header alone, without the index or address that should follow.',
    hooks: () => ({
      command(request, next) {
        const reply = next(request);
        return reply && isErrorStatus(reply.status) ? { ...reply, payload: undefined } : reply;
      },
    }),
  },
  {
    name: 'lost-heartbeats',
    description: 'Never gets this share of the reads of the privilege register.',
    value: ratio(0.3),
    hooks: ({ value, random }) => ({
      datagram: (incoming, next) => (isHeartbeat(incoming.bytes) && random() < value ? undefined : next(incoming)),
    }),
  },
  {
    name: 'fixed-heartbeat',
    description: 'Keeps this heartbeat timeout, whatever the host writes.',
    value: milliseconds(1000),
    hooks: ({ value, device }) => ({
      begin() {
        device.firmware.memory.setWord(Bootstrap.HEARTBEAT_TIMEOUT, value);
        device.firmware.controller.watch();
      },
      write: (request, next) => (request.address === Bootstrap.HEARTBEAT_TIMEOUT ? undefined : next(request)),
    }),
  },
  {
    name: 'lose-control',
    description: 'Takes control away once, at the moment of injection, as after a stall of the host.',
    hooks: ({ device }) => ({ begin: () => device.firmware.controller.expire() }),
  },
  {
    name: 'crashed-owner',
    description: 'Is held by a host that has died with this heartbeat timeout.',
    value: milliseconds(3000),
    hooks: ({ value, device }) => ({
      begin() {
        device.firmware.memory.setWord(Bootstrap.HEARTBEAT_TIMEOUT, value);
        device.firmware.controller.seize(OTHER_HOST, Privilege.CONTROL);
      },
    }),
  },
  {
    name: 'other-owner',
    description: 'Is held by another host, which is alive.',
    value: oneOf('control', 'exclusive'),
    hooks({ choice, device }: FaultContext): Hooks {
      const privilege = choice === 'control' ? Privilege.CONTROL : Privilege.EXCLUSIVE;
      const begin = (): void => device.firmware.controller.seize(OTHER_HOST, privilege);
      return {
        begin,
        end() {
          begin();
          device.firmware.controller.request(OTHER_HOST, 0);
        },
        datagram(incoming, next) {
          begin();
          next(incoming);
        },
      };
    },
  },
  {
    name: 'busy',
    description: 'Answers this share of writes with BUSY.',
    value: ratio(0.3),
    hooks: ({ value, random }) => ({
      command: (request, next) => (isWrite(request) && random() < value ? { status: Status.BUSY } : next(request)),
    }),
  },
  {
    name: 'busy-after-frame',
    description: 'Answers writes to features with BUSY for this long after a triggered frame or a stop.',
    value: milliseconds(200),
    hooks: busyAfterFrame,
  },
  {
    name: 'restart-stalls',
    description: 'Accepts a start that comes within this long of the last stop, but sends nothing.',
    value: milliseconds(1000),
    hooks({ value, device }: FaultContext): Hooks {
      let stoppedAt = -Infinity;
      return {
        start: (frameCount, next) => (device.scheduler.now - stoppedAt < value ? undefined : next(frameCount)),
        stop(nothing, next) {
          stoppedAt = device.scheduler.now;
          next(nothing);
        },
      };
    },
  },
  {
    name: 'no-concatenation',
    description: 'Takes one register in each READREG and WRITEREG, and says so.',
    hooks: () => [
      withoutCapability(Capability.CONCATENATION),
      {
        command(request, next) {
          const most = { [Command.READREG]: 4, [Command.WRITEREG]: 8 }[request.command] ?? Infinity;
          return request.payload.length > most ? refuse(Status.INVALID_PARAMETER) : next(request);
        },
      },
    ],
  },
  {
    name: 'no-writemem',
    description: 'Has no WRITEMEM, and says so.',
    hooks: () => [
      withoutCapability(Capability.WRITEMEM),
      {
        command: (request, next) =>
          request.command === Command.WRITEMEM ? refuse(Status.NOT_IMPLEMENTED) : next(request),
      },
    ],
  },
];
