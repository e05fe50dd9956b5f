import { Command, CommandFlag, decodeWords, encodeWords, Limit } from '@framewire/gvcp/wire/index.js';
import { readMemoryPayload, Status, streamRegister } from '@framewire/gvcp/wire/index.js';
import type { Hooks } from '../fault.js';
import { refuse, type Variants } from '../tools.js';
import { deafRegister, edited, insteadOf, onCommand, withAnswer } from './tools.js';

const COMMAND_KEY = 0x42;

/** Only answers to READMEM are changed, so that a host still gets as far as seeing it. */
function withMemoryHeader(edit: (header: Buffer) => unknown): Hooks {
  return {
    answer(outgoing, next) {
      const isMeant = outgoing.bytes.readUInt16BE(2) === Command.READMEM + 1 && outgoing.bytes.length === 8 + 4 + 32;
      next(isMeant ? { ...outgoing, bytes: edited(outgoing.bytes, edit) } : outgoing);
    },
  };
}

/** Rounds the address that begins a command's payload down to a whole word. */
function aligning(command: number): Hooks {
  return onCommand(command, (request, next) =>
    next({ ...request, payload: edited(request.payload, (copy) => (copy[3] &= ~3)) }),
  );
}

export const ANSWERS: Variants = {
  'ack-code': () => withMemoryHeader((header) => header.writeUInt16BE(Command.READMEM, 2)),
  'ack-id': () => withMemoryHeader((header) => header[6] === 0xff || (header[6] = 0)),
  'ack-length': () => withMemoryHeader((header) => header.writeUInt16BE(header.length, 4)),
  'always-ack': () => ({
    datagram: (incoming, next) =>
      next({ ...incoming, bytes: edited(incoming.bytes, (copy) => (copy[1] |= CommandFlag.ACK_WANTED)) }),
  }),
  'any-key': () => ({
    datagram: (incoming, next) =>
      next({ ...incoming, bytes: edited(incoming.bytes, (copy) => (copy[0] = COMMAND_KEY)) }),
  }),
  'reversed-reads': () => withAnswer(Command.READREG, (values) => encodeWords(decodeWords(values).reverse())),
  'few-reads': () => withAnswer(Command.READREG, (values) => values.subarray(0, 4 * 64)),
  'lost-write': () => deafRegister(streamRegister(0, 'DESTINATION')),
  'zero-index': () => withAnswer(Command.WRITEREG, () => Buffer.alloc(4)),
  'first-write-only': () =>
    onCommand(Command.WRITEREG, (request, next) => next({ ...request, payload: request.payload.subarray(0, 8) })),
  'zero-address': () => withAnswer(Command.READMEM, (payload) => payload.fill(0, 0, 4)),
  'short-memory': () => withAnswer(Command.READMEM, (payload) => payload.subarray(0, 4 + 512)),
};

export const REFUSALS: Variants = {
  'unknown-command': () => insteadOf(Status.NOT_IMPLEMENTED, undefined),
  'invalid-address': () => insteadOf(Status.INVALID_ADDRESS, { status: Status.ERROR }),
  'write-protect': () => insteadOf(Status.WRITE_PROTECT, { status: Status.SUCCESS, payload: encodeWords([1]) }),
  'oversized-read': () =>
    onCommand(Command.READMEM, (request, next) => {
      if (request.payload.length < readMemoryPayload.size) refuse(Status.INVALID_PARAMETER);
      const { address, count } = readMemoryPayload.decode(request.payload);
      const payload = readMemoryPayload.encode({ address, count: Math.min(count, Limit.MEMORY_BYTES) });
      return next({ ...request, payload });
    }),
  'odd-readreg': () => aligning(Command.READREG),
  'odd-writereg': () => aligning(Command.WRITEREG),
  'odd-readmem': () => aligning(Command.READMEM),
  'odd-writemem': () => aligning(Command.WRITEMEM),
  'odd-count': () => ({
    read: (request, next) => next({ ...request, length: 4 * Math.ceil(request.length / 4) }),
  }),
};
