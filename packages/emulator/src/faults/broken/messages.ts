import { actionPayload, actionRegister, Bootstrap, Command, Status } from '@framewire/gvcp/wire/index.js';
import type { Hooks } from '../fault.js';
import { showWord, type Variants } from '../tools.js';
import type { Device } from '../../device/device.js';
import { edited, insteadOf, onCommand } from './tools.js';

/** Takes an action as if one of its keys were the device's own. */
function ignoringKey(device: Device, key: keyof ReturnType<typeof actionPayload.decode>, register: number): Hooks {
  return onCommand(Command.ACTION, (request, next) => {
    if (request.payload.length < actionPayload.size) return next(request);
    const keys = { ...actionPayload.decode(request.payload), [key]: device.firmware.memory.word(register) };
    return next({ ...request, payload: edited(request.payload, (copy) => copy.set(actionPayload.encode(keys))) });
  });
}

export const EVENTS: Variants = {
  silent: () => ({ event: () => undefined }),
  'zero-id': () => ({
    message: (outgoing, next) => next({ ...outgoing, bytes: edited(outgoing.bytes, (copy) => copy.fill(0, 6, 8)) }),
  }),
  'short-record': () => ({ event: (message, next) => next({ ...message, payload: message.payload.subarray(0, 12) }) }),
  'other-id': () => ({
    event: (message, next) =>
      next({ ...message, payload: edited(message.payload, (copy) => copy.writeUInt16BE(0x9fff, 2)) }),
  }),
  'other-port': () => showWord(Bootstrap.MESSAGE_SOURCE_PORT, () => 0),
  'no-retry'(): Hooks {
    let last: Buffer | undefined;
    return {
      message(outgoing, next) {
        if (!last?.equals(outgoing.bytes)) next(outgoing);
        last = outgoing.bytes;
      },
    };
  },
  deaf: () => ({ eventAck: () => undefined }),
  'no-close': () => ({
    write(request, next) {
      if (request.address !== Bootstrap.MESSAGE_PORT || request.data.readUInt16BE(2) !== 0) next(request);
    },
  }),
};

export const ACTIONS: Variants = {
  silent: () => onCommand(Command.ACTION, () => undefined),
  'any-device-key': (device) => ignoringKey(device, 'deviceKey', Bootstrap.ACTION_DEVICE_KEY),
  'any-group-key': (device) => ignoringKey(device, 'groupKey', actionRegister(0, 'GROUP_KEY')),
  'any-mask': (device) => ignoringKey(device, 'groupMask', actionRegister(0, 'GROUP_MASK')),
  'when-free': (device) =>
    onCommand(Command.ACTION, (request, next) =>
      device.firmware.controller.isPresent ? next(request) : { status: Status.SUCCESS },
    ),
  'never-when-free': (device) =>
    onCommand(Command.ACTION, (request, next) => (device.firmware.controller.isPresent ? next(request) : undefined)),
  'never-late': () => insteadOf(Status.ACTION_LATE, { status: Status.SUCCESS }),
};
