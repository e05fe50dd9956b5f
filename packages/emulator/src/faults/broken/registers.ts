import { Bootstrap, Command, IpMode, streamRegister, TimestampControl } from '@framewire/gvcp/wire/index.js';
import { showBytes, showWord, type Variants } from '../tools.js';
import { deafRegister, edited, missingRegister, onCommand, withAnswer } from './tools.js';

export const DISCOVERY: Variants = {
  silent: () => onCommand(Command.DISCOVERY, () => undefined),
  short: () => withAnswer(Command.DISCOVERY, (payload) => payload.subarray(0, Bootstrap.USER_NAME)),
  'other-name': () =>
    withAnswer(Command.DISCOVERY, (payload) => edited(payload, (copy) => copy.write('Other\0', Bootstrap.MODEL_NAME))),
  'zero-mac': () => showBytes(Bootstrap.MAC_HIGH, () => Buffer.alloc(8)),
  'other-address': () => showWord(Bootstrap.CURRENT_IP, (address) => address + 1),
  'silent-in-use': (device) =>
    onCommand(Command.DISCOVERY, (request, next) => (device.firmware.controller.isPresent ? undefined : next(request))),
};

export const BOOTSTRAP: Variants = {
  'no-gateway': () => missingRegister(Bootstrap.CURRENT_GATEWAY),
  version: () => showWord(Bootstrap.VERSION, () => 0),
  'character-set': () => showWord(Bootstrap.DEVICE_MODE, (mode) => mode | 0x7f),
  'ip-modes': () => showWord(Bootstrap.IP_MODES_SUPPORTED, () => IpMode.PERSISTENT),
  'subnet-mask': () => showWord(Bootstrap.CURRENT_SUBNET_MASK, () => 0xff),
  'no-interface': () => showWord(Bootstrap.INTERFACE_COUNT, () => 0),
  'many-signals': () => showWord(Bootstrap.ACTION_SIGNAL_COUNT, () => 129),
  'no-link-speed': () => missingRegister(Bootstrap.LINK_SPEED),
  'no-message-channel': () => showWord(Bootstrap.MESSAGE_CHANNEL_COUNT, () => 0),
  'no-packet-delay': () => missingRegister(streamRegister(0, 'PACKET_DELAY')),
  'no-latch': () => deafRegister(Bootstrap.TIMESTAMP_CONTROL),
  'no-reset': () => ({
    // So that the clock is plainly not at 0, however recently the device started.
    timestamp: (ticks, next) => next(ticks) + 3_600_000_000_000n,
    write(request, next) {
      const isReset = request.address === Bootstrap.TIMESTAMP_CONTROL && request.data[3] & TimestampControl.RESET;
      if (!isReset) next(request);
    },
  }),
  'fixed-name': () => deafRegister(Bootstrap.USER_NAME),
  'fixed-address': () => deafRegister(Bootstrap.PERSISTENT_IP),
};
