import { Bootstrap, Command, encodeWords, GvcpConfiguration, Privilege, Status } from '@framewire/gvcp/wire/index.js';
import { numberToIp } from '@framewire/layout';
import type { Device } from '../../device/device.js';
import type { Timer } from '../../device/scheduler.js';
import type { Endpoint } from '../../device/shell.js';
import type { Hooks } from '../fault.js';
import { refuse, showWord, type Variants } from '../tools.js';
import { edited, onCommand } from './tools.js';

const KEEP_ALIVE_INTERVAL = 50;

function controllerOf({ firmware: { memory } }: Device): Endpoint {
  return { address: numberToIp(memory.word(Bootstrap.CONTROLLER_IP)), port: memory.word(Bootstrap.CONTROLLER_PORT) };
}

const renew = (device: Device): void => device.firmware.controller.heard(controllerOf(device));

const isPrivilegeWrite = (payload: Buffer): boolean =>
  payload.length === 8 && payload.readUInt32BE() === Bootstrap.PRIVILEGE;

/** Changes the value that a host writes to the privilege register. */
function withPrivilege(change: (value: number) => number): Hooks {
  return onCommand(Command.WRITEREG, (request, next) => {
    if (!isPrivilegeWrite(request.payload)) return next(request);
    return next({ ...request, payload: encodeWords([Bootstrap.PRIVILEGE, change(request.payload.readUInt32BE(4))]) });
  });
}

/** Ends control once the timeout, times `share`, has passed since the last command that `counts`. */
function expiring(device: Device, share: number, counts: (command: number) => boolean): Hooks {
  let timer: Timer | undefined;
  return {
    end: () => timer?.cancel(),
    command(request, next) {
      const reply = next(request);
      const { controller, memory } = device.firmware;
      if (controller.is(request.from) && counts(request.command)) {
        timer?.cancel();
        timer = device.scheduler.after(share * memory.word(Bootstrap.HEARTBEAT_TIMEOUT), () => controller.expire());
      }
      return reply;
    },
  };
}

/** Renews control by itself, for as long as `isRenewed` says so. */
function keptAlive(device: Device, isRenewed: () => boolean): Hooks {
  let timer: Timer | undefined;
  const begin = (): void => {
    if (isRenewed()) renew(device);
    timer = device.scheduler.after(KEEP_ALIVE_INTERVAL, begin);
  };
  return { begin, end: () => timer?.cancel() };
}

export const PRIVILEGE: Variants = {
  hidden: () => showWord(Bootstrap.PRIVILEGE, () => 0),
  'no-release': (device) => [
    withPrivilege((value) => value || Privilege.CONTROL),
    { end: () => device.firmware.controller.expire() },
  ],
  'write-when-free': (device) =>
    onCommand(Command.WRITEREG, (request, next) => {
      const { controller } = device.firmware;
      if (controller.isPresent || isPrivilegeWrite(request.payload)) return next(request);
      controller.request(request.from, Privilege.CONTROL);
      const reply = next(request);
      controller.request(request.from, 0);
      return reply;
    }),
  'others-write': (device) =>
    onCommand(Command.WRITEREG, (request, next) => {
      const isBorrowed = device.firmware.controller.isPresent && !isPrivilegeWrite(request.payload);
      return next(isBorrowed ? { ...request, from: controllerOf(device) } : request);
    }),
  'always-exclusive': (device) =>
    onCommand(Command.READREG, (request, next) => {
      const { controller } = device.firmware;
      return controller.isPresent && !controller.is(request.from) ? refuse(Status.ACCESS_DENIED) : next(request);
    }),
  takeover: (device) =>
    onCommand(Command.WRITEREG, (request, next) => {
      const isRequest = isPrivilegeWrite(request.payload) && request.payload.readUInt32BE(4) !== 0;
      if (isRequest) device.firmware.controller.seize(request.from, Privilege.CONTROL);
      return next(request);
    }),
  'never-exclusive': () => withPrivilege((value) => value && Privilege.CONTROL),
  'other-port': () => showWord(Bootstrap.CONTROLLER_PORT, () => 1),
};

export const HEARTBEAT: Variants = {
  seconds: () => showWord(Bootstrap.HEARTBEAT_TIMEOUT, (timeout) => timeout / 1000),
  'writes-only': (device) => expiring(device, 0.5, (command) => command === Command.WRITEREG),
  early: (device) => expiring(device, 0.25, () => true),
  never: (device) => keptAlive(device, () => true),
  'any-host': (device) => ({
    datagram(incoming, next) {
      renew(device);
      next(incoming);
    },
  }),
  'while-streaming': (device) => keptAlive(device, () => device.firmware.acquisition.isActive),
  'always-on': () => ({
    write(request, next) {
      if (request.address !== Bootstrap.GVCP_CONFIGURATION) return next(request);
      next({ ...request, data: edited(request.data, (copy) => (copy[3] &= ~GvcpConfiguration.HEARTBEAT_DISABLE)) });
    },
  }),
};
