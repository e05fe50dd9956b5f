// Packets, block ids and resends.
import { Capability, Command, type ResendRequest } from '@framewire/gvcp/wire/index.js';
import { advanceBlockId, headerSize, PacketStatus, EXTENDED_BIT } from '@framewire/gvsp/wire/index.js';
import type { StreamPacket } from '../stream/channel.js';
import { bytes, count, milliseconds, oneOf, ratio, type Fault, type FaultContext, type Hooks } from './fault.js';
import { onWriteTo, withoutCapability } from './tools.js';

/** A status that one vendor puts on good trailers. Its top bit is clear, so it is no error. */
const VENDOR_STATUS = 0x4004;

const isTrailer = ({ packetId, packets }: StreamPacket): boolean => packetId === packets.lastId;
const isData = (packet: StreamPacket): boolean => packet.packetId > 0 && !isTrailer(packet);

function withStatus(status: number, isMeant: (packet: StreamPacket) => boolean): Hooks {
  return {
    packet(packet, next) {
      if (isMeant(packet)) packet.bytes.writeUInt16BE(status, 0);
      next(packet);
    },
  };
}

function losing({ value, random, device }: FaultContext, isMeant: (packet: StreamPacket) => boolean): Hooks {
  return {
    packet(packet, next) {
      if (!packet.isResent && isMeant(packet) && random() < value) device.counters.packetsDropped++;
      else next(packet);
    },
  };
}

/** After a resent packet, the next fresh one goes out under the resent one's id, and never under its own. */
function resendCorrupts({ device }: FaultContext): Hooks {
  let resent: StreamPacket | undefined;
  return {
    packet(packet, next) {
      if (!isData(packet)) return next(packet);
      if (packet.isResent || resent?.channel !== packet.channel) {
        if (packet.isResent) resent = packet;
        return next(packet);
      }
      resent.bytes.copy(packet.bytes, 0, 0, headerSize(packet.packets.block.extended));
      resent = undefined;
      device.counters.packetsDropped++;
      next(packet);
    },
  };
}

function unavailable({ choice, device }: FaultContext): Hooks {
  const aged = (request: ResendRequest): bigint => advanceBlockId(request.blockId, -78, request.extended);
  return {
    resend: (request) =>
      device.firmware.channels[request.channel].refuseResend(
        choice === 'same-block' ? request : { ...request, blockId: aged(request) },
      ),
  };
}

function resendLimit({ value }: FaultContext): Hooks {
  const asked = new Map<bigint, number>();
  return {
    block(block, next) {
      asked.delete(block.id);
      // Ids are unique within the last 65,535 blocks, and no block can be resent for that long.
      if (asked.size > 4096) asked.clear();
      next(block);
    },
    resend(request, next) {
      const times = (asked.get(request.blockId) ?? 0) + 1;
      asked.set(request.blockId, times);
      if (times <= value) next(request);
    },
  };
}

const ID_FAULTS: readonly Fault[] = [
  {
    name: 'block-id-start',
    description: 'Starts its block ids here, so that they soon wrap from 65535 to 1.',
    value: count(65_530, Number.MAX_SAFE_INTEGER),
    hooks: ({ value }) => ({ firstBlockId: () => BigInt(value) }),
  },
  {
    name: 'block-id-jumps',
    description: 'Skips a block id at each write to TriggerMode or TriggerSource.',
    hooks: ({ device }) =>
      onWriteTo(device, ['TriggerMode', 'TriggerSource'], (request, next) => {
        next(request);
        for (const channel of device.firmware.channels) channel.skipId();
      }),
  },
  {
    name: 'block-id-restarts',
    description: 'Counts from 1 at each start. Without this it counts on until the stream port is written.',
    hooks: ({ device }) => ({
      start(frameCount, next) {
        for (const channel of device.firmware.channels) channel.restartIds();
        next(frameCount);
      },
    }),
  },
  {
    name: 'extended-ids',
    description: 'Sends 64-bit block ids without being asked, and takes only resend requests of that form.',
    hooks: () => ({
      extendedIds: () => true,
      resend: (request, next) => (request.extended ? next(request) : undefined),
    }),
  },
];

const RESEND_FAULTS: readonly Fault[] = [
  {
    name: 'marked-resends',
    description: 'Puts the status 0x0100 on resent packets without being asked.',
    hooks: () => withStatus(PacketStatus.RESENT, ({ isResent }) => isResent),
  },
  {
    name: 'no-resend',
    description: 'Ignores resend requests, and either says that it cannot resend or claims that it can.',
    value: oneOf('declared', 'undeclared'),
    hooks: ({ choice }) => [
      withoutCapability(choice === 'declared' ? Capability.PACKETRESEND : 0),
      { command: (request, next) => (request.command === Command.PACKETRESEND ? undefined : next(request)) },
    ],
  },
  {
    name: 'resend-unavailable',
    description: 'Answers resend requests with an empty packet of status 0x800C, for that block or for one long gone.',
    value: oneOf('same-block', 'old-block'),
    hooks: unavailable,
  },
  {
    name: 'resend-limit',
    description: 'Stops resending a block after this many requests for it.',
    value: count(8),
    hooks: resendLimit,
  },
  {
    name: 'resend-corrupts',
    description: "After a resent packet, sends the next packet's data under the same id again.",
    hooks: resendCorrupts,
  },
  {
    name: 'resend-wrong-block',
    description: 'Sends this share of resent packets under the id of the block before.',
    value: ratio(0.2),
    hooks: ({ value, random }) => ({
      packet(packet, next) {
        if (packet.isResent && random() < value) {
          const extended = (packet.bytes[4] & EXTENDED_BIT) !== 0;
          const id = advanceBlockId(packet.packets.block.id, -1, extended);
          if (extended) packet.bytes.writeBigUInt64BE(id, 8);
          else packet.bytes.writeUInt16BE(Number(id), 2);
        }
        next(packet);
      },
    }),
  },
];

export const STREAM_FAULTS: readonly Fault[] = [
  {
    name: 'short-packets',
    description: 'Puts this many bytes fewer into each packet than the packet size allows.',
    value: bytes(128),
    hooks: ({ value }) => ({
      block: (block, next) => next({ ...block, packetSize: Math.max(block.packetSize - value, 128) }),
    }),
  },
  {
    name: 'early-leader',
    description: 'Sends the leader this long before the data.',
    value: milliseconds(400),
    hooks: ({ value }) => ({ block: (block, next) => next({ ...block, leaderLead: value }) }),
  },
  {
    name: 'unpaced',
    description: "Sends each frame in one burst, which overflows a small socket buffer or a switch's queue.",
    hooks: () => ({ block: (block, next) => next({ ...block, isPaced: false }) }),
  },
  {
    name: 'trailer-status',
    description: 'Puts the status 0x4004, which is no error, on trailers.',
    hooks: () => withStatus(VENDOR_STATUS, isTrailer),
  },
  {
    name: 'lost-leaders',
    description: 'Loses this share of leaders, though not when they are resent.',
    value: ratio(0.5),
    hooks: (context) => losing(context, ({ packetId }) => packetId === 0),
  },
  {
    name: 'lost-trailers',
    description: 'Loses this share of trailers, though not when they are resent.',
    value: ratio(0.5),
    hooks: (context) => losing(context, isTrailer),
  },
  {
    name: 'dropped-frames',
    description: 'Uses up a block id without sending anything, for this share of frames.',
    value: ratio(0.1),
    hooks: ({ value, random }) => ({ block: (block, next) => (random() < value ? undefined : next(block)) }),
  },
  ...ID_FAULTS,
  ...RESEND_FAULTS,
];
