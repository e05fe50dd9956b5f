import { PacketSizeField, streamRegister, type ResendRequest } from '@framewire/gvcp/wire/index.js';
import { chunkTag, encodePacket, headerSize, PacketFormat, PacketStatus } from '@framewire/gvsp/wire/index.js';
import { PayloadType, splitChunks, type ImageLayout } from '@framewire/gvsp/wire/index.js';
import type { Device } from '../../device/device.js';
import type { Block } from '../../stream/block.js';
import type { StreamPacket } from '../../stream/channel.js';
import type { Hooks } from '../fault.js';
import type { Variants } from '../tools.js';
import { edited } from './tools.js';

const MONO_16 = 0x01100007;

function withBlock(change: (block: Block) => Partial<Block>): Hooks {
  return { block: (block, next) => next({ ...block, ...change(block) }) };
}

function withImage(change: (image: ImageLayout) => Partial<ImageLayout>): Hooks {
  return withBlock(({ leader }) => ({
    leader: { ...leader, image: leader.image && { ...leader.image, ...change(leader.image) } },
  }));
}

/** `change` gives the bytes to send, or nothing to drop the packet. */
function withPacket(isMeant: (packet: StreamPacket) => boolean, change: (bytes: Buffer) => Buffer | undefined): Hooks {
  return {
    packet(packet, next) {
      const bytes = isMeant(packet) ? change(packet.bytes) : packet.bytes;
      if (bytes) next({ ...packet, bytes });
    },
  };
}

function neverStopping(device: Device): Hooks {
  let isCleared = false;
  return {
    stop: (nothing, next) => (isCleared ? next(nothing) : undefined),
    end() {
      isCleared = true;
      device.firmware.acquisition.stop();
    },
  };
}

const withRequest = (change: (request: ResendRequest) => Partial<ResendRequest>): Hooks => ({
  resend: (request, next) => next({ ...request, ...change(request) }),
});

/** Calls `edit` with the bytes of each chunk and of its tag, and its place in the frame. */
function withEachChunk(edit: (value: Uint8Array, tag: Buffer, index: number) => unknown): Hooks {
  const editAll = (data: Buffer): void =>
    splitChunks(data)?.forEach(({ data: value }, index) => {
      const tagAt = value.byteOffset - data.byteOffset + value.length;
      edit(value, data.subarray(tagAt, tagAt + chunkTag.size), index);
    });
  return withBlock(({ leader, data }) => (leader.chunksFollow ? { data: edited(data, editAll) } : {}));
}

const hasChunks = (device: Device): boolean => device.firmware.settings.chunks !== undefined;

export const STREAM: Variants = {
  'no-stop': neverStopping,
  'no-close': () => ({
    write(request, next) {
      const isClosing = request.address === streamRegister(0, 'PORT') && request.data.readUInt16BE(2) === 0;
      if (!isClosing) next(request);
    },
  }),
  endless: () => ({ start: (_frameCount, next) => next(Infinity) }),
  'no-extended-ids': () => ({ extendedIds: () => false }),
  'long-part': () =>
    withBlock(({ trailer }) => ({
      trailer: { ...trailer, parts: trailer.parts?.map((part) => ({ ...part, length: part.length + 64 })) },
    })),
  gap: () =>
    withPacket(
      ({ packetId }) => packetId === 2,
      () => undefined,
    ),
  'short-leader': () =>
    withPacket(
      ({ packetId }) => packetId === 0,
      (bytes) => bytes.subarray(0, -4),
    ),
  'trailer-type': () => withBlock(({ trailer }) => ({ trailer: { ...trailer, payloadType: PayloadType.RAW } })),
  'even-ids': () => withBlock(({ id }) => ({ id: 2n * id })),
  overrun: () =>
    withPacket(
      ({ packetId, packets }) => packetId === packets.lastId,
      (bytes) => edited(bytes, (copy) => copy.writeUInt16BE(PacketStatus.DATA_OVERRUN)),
    ),
  'other-offset': () => withImage(({ offsetX }) => ({ offsetX: offsetX + 8 })),
  'other-format': () => withImage(({ pixelFormat }) => ({ pixelFormat: pixelFormat === MONO_16 ? 0 : MONO_16 })),
  'tall-trailer': () => withBlock(({ trailer }) => ({ trailer: { ...trailer, height: (trailer.height ?? 0) + 1 } })),
  'half-image': () => withBlock(({ data }) => ({ data: data.subarray(0, data.length >> 1) })),
  'frozen-time': () => withBlock(({ leader }) => ({ leader: { ...leader, timestamp: 1n } })),
};

export const RESENDS: Variants = {
  'no-leader': () => withRequest(({ first }) => ({ first: Math.max(first, 1) })),
  'no-trailer': () =>
    withPacket(
      ({ isResent, packetId, packets }) => isResent && packetId === packets.lastId,
      () => undefined,
    ),
  'one-more': () => withRequest(({ last }) => ({ last: last + 1 })),
  'other-data': () =>
    withPacket(
      ({ isResent }) => isResent,
      (bytes) => edited(bytes, (copy) => (copy[copy.length - 1] ^= 0xff)),
    ),
  'standard-only': () => ({ resend: (request, next) => (request.extended ? undefined : next(request)) }),
  'any-block': () => ({
    // What would have been a refusal goes out as data.
    path(packet, next) {
      const isRefusal = packet.bytes.length <= headerSize(true) && (packet.bytes[0] & 0x80) !== 0;
      next(isRefusal ? { ...packet, bytes: Buffer.concat([packet.bytes, Buffer.alloc(64)]).fill(0, 0, 2) } : packet);
    },
  }),
};

export const TEST_PACKETS: Variants = {
  short: () => ({ testPacket: (packet, next) => next({ ...packet, bytes: packet.bytes.subarray(0, -8) }) }),
  'block-id': () => ({
    testPacket(packet, next) {
      const header = { format: PacketFormat.DATA, extended: false, blockId: 1n, packetId: 0 };
      next({ ...packet, bytes: encodePacket(header, packet.bytes.subarray(headerSize(false))) });
    },
  }),
  unasked: () => ({
    write(request, next) {
      if (request.address !== streamRegister(0, 'PACKET_SIZE')) return next(request);
      const value = (request.data.readUInt32BE() | PacketSizeField.FIRE_TEST_PACKET) >>> 0;
      next({ ...request, data: edited(request.data, (copy) => copy.writeUInt32BE(value)) });
    },
  }),
};

export const CHUNKS: Variants = {
  unmarked: () =>
    withBlock(({ leader, trailer }) => ({
      leader: { ...leader, chunksFollow: false },
      trailer: { ...trailer, chunksFollow: false },
    })),
  'little-endian-tags': () => withEachChunk((_value, tag) => tag.swap32()),
  'other-ids': () => withEachChunk((_value, tag) => (tag[0] ^= 0xff)),
  'zero-values': () => withEachChunk((value, _tag, index) => index > 0 && value.fill(0)),
  uncounted: (device) => ({ payloadSize: (size, next) => next(size) - (hasChunks(device) ? 2 * chunkTag.size : 0) }),
};
