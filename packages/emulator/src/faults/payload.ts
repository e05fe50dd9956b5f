// What frames and events hold.
import { Command, Limit, StreamOption } from '@framewire/gvcp/wire/index.js';
import { bodySize, chunkTag, headerSize, imageSize, PayloadType, splitChunks } from '@framewire/gvsp/wire/index.js';
import { findPixelFormat } from '@framewire/pfnc';
import type { Device } from '../device/device.js';
import type { EventMessage } from '../device/events.js';
import type { Block } from '../stream/block.js';
import { PADDING_BYTE } from '../stream/payload.js';
import { bytes, count, oneOf, type Fault, type FaultContext, type Hooks } from './fault.js';

const CHUNK_FORMS: Readonly<Record<string, string>> = {
  '0x0005': 'ExtendedChunkData',
  '0x0004': 'ChunkData',
};
/** Milliseconds for which an event waits for others to share its datagram. */
const BATCH_TIME = 20;

const garbage = (length: number): Buffer => Buffer.alloc(length, PADDING_BYTE);
const isPlainImage = ({ leader }: Block): boolean => leader.payloadType === PayloadType.IMAGE && !leader.chunksFollow;

function changing(isMeant: (block: Block) => boolean, change: (block: Block) => Partial<Block>): Hooks {
  return { block: (block, next) => next(isMeant(block) ? { ...block, ...change(block) } : block) };
}

function withGarbage(length: (block: Block) => number): Hooks {
  return changing(isPlainImage, (block) => ({ data: Buffer.concat([block.data, garbage(length(block))]) }));
}

/** Holds a feature of the default camera at one value, without the host having asked. */
function holding(device: Device, name: string, value: string | number | boolean): Hooks {
  let earlier = value;
  return {
    begin() {
      earlier = (device.firmware.features.get(name) ?? value) as typeof value;
      device.firmware.features.store(name, value);
    },
    end: () => device.firmware.features.store(name, earlier),
  };
}

function highByteFirst({ leader: { image }, trailer, data }: Block): Partial<Block> {
  const format = image && findPixelFormat(image.pixelFormat);
  if (!image || format?.packing !== 'none' || format.significantBits <= 8 || format.significantBits > 16) return {};
  const copy = Buffer.from(data);
  const pitch = imageSize(image, 1);
  for (let y = 0; y < (trailer.height ?? image.height); y++) {
    copy.subarray(y * pitch, (y + 1) * pitch - image.paddingX).swap16();
  }
  return { data: copy };
}

function withoutImageTag({ data, trailer }: Block): Partial<Block> {
  const tagAt = splitChunks(data)?.[0]?.data.length ?? data.length;
  const untagged = Buffer.concat([data.subarray(0, tagAt), data.subarray(tagAt + chunkTag.size)]);
  return { data: untagged, trailer: { ...trailer, dataLength: untagged.length } };
}

function withPaddedParts({ leader, trailer, data }: Block, extra: number): Partial<Block> {
  const pieces: Uint8Array[] = [];
  let start = 0;
  const parts = leader.parts?.map((part) => {
    const padding = garbage(part.image ? extra : 0);
    pieces.push(data.subarray(start, (start += part.length)), padding);
    return { ...part, length: part.length + padding.length };
  });
  const trailerParts = trailer.parts?.map((part, i) => ({ ...part, length: parts?.[i].length ?? 0 }));
  return { leader: { ...leader, parts }, trailer: { ...trailer, parts: trailerParts }, data: Buffer.concat(pieces) };
}

function batchedEvents({ value, device }: FaultContext): Hooks {
  let batch: { message: EventMessage; size: number; send(): void } | undefined;
  return {
    begin: () => (batch = undefined),
    event(message, next) {
      // Before extended ids, an event's data fills its datagram.
      if (message.command === Command.EVENTDATA && message.flags === 0) {
        batch?.send();
        return next(message);
      }
      const isAlike = batch?.message.command === message.command && batch.message.flags === message.flags;
      if (batch && (!isAlike || batch.message.payload.length + message.payload.length > Limit.PAYLOAD)) batch.send();
      if (!batch) {
        const timer = device.scheduler.after(BATCH_TIME, () => batch?.send());
        const joined = { ...message, payload: Buffer.alloc(0) };
        const send = (): void => {
          batch = undefined;
          timer.cancel();
          next(joined);
        };
        batch = { message: joined, size: 0, send };
      }
      batch.message.payload = Buffer.concat([batch.message.payload, message.payload]);
      if (++batch.size === value) batch.send();
    },
  };
}

export const PAYLOAD_FAULTS: readonly Fault[] = [
  {
    name: 'overfilled-packet',
    description: "Fills an image's last packet to the brim, beyond PayloadSize.",
    hooks: () =>
      withGarbage(({ data, packetSize, extended }) => {
        const stride = bodySize(packetSize, extended);
        return (stride - (data.length % stride)) % stride;
      }),
  },
  {
    name: 'padded-payload',
    description: 'Sends this many bytes more than the pixels take, and counts them in PayloadSize.',
    value: bytes(320),
    hooks: ({ value }) => [withGarbage(() => value), { payloadSize: (size, next) => next(size) + value }],
  },
  {
    name: 'line-padding',
    description: 'Adds this many bytes to each line, and says so in the leader.',
    value: { name: 'BYTES', default: 12, min: 1, max: 1024 },
    hooks: ({ value, device }) => holding(device, 'LinePadding', value),
  },
  {
    name: 'short-frames',
    description: 'Ends each frame after a random number of lines, which the trailer gives.',
    hooks: ({ device }) => holding(device, 'VariableHeight', true),
  },
  {
    name: 'big-endian-pixels',
    description: 'Sends 16-bit samples high byte first, without saying so.',
    hooks: () => changing(() => true, highByteFirst),
  },
  {
    name: 'chunk-type',
    description: 'Sends chunks not as type 0x4001, but as 0x0005 with flags before it or as 0x0004 with no geometry.',
    value: oneOf(...Object.keys(CHUNK_FORMS)),
    hooks: ({ choice, device }) => [
      holding(device, 'ChunkPayloadType', CHUNK_FORMS[choice]),
      {
        packet(packet, next) {
          const { leader, extended } = packet.packets.block;
          const isFlagged = packet.packetId === 0 && leader.payloadType === PayloadType.EXTENDED_CHUNK;
          if (isFlagged) packet.bytes[headerSize(extended) + 1] = 1;
          next(packet);
        },
      },
    ],
  },
  {
    name: 'untagged-image',
    description: 'Gives the image no chunk tag of its own in payload type 0x4001.',
    hooks: () => changing(({ leader }) => leader.chunksFollow, withoutImageTag),
  },
  {
    name: 'padded-parts',
    description: 'Adds this many bytes to each image of a multi-part payload, and counts them in its length.',
    value: bytes(704),
    hooks: ({ value, device }) => [
      changing(
        ({ leader }) => leader.parts !== undefined,
        (block) => withPaddedParts(block, value),
      ),
      {
        payloadSize(size, next) {
          const { settings, channels } = device.firmware;
          const isMultiPart = channels.some((channel) => channel.hasOption(StreamOption.MULTI_PART));
          return next(size) + (isMultiPart ? value * settings.components.length : 0);
        },
      },
    ],
  },
  {
    name: 'batched-events',
    description: 'Puts up to this many events into one datagram.',
    value: count(4, 33),
    hooks: batchedEvents,
  },
  {
    name: 'repeated-events',
    description: 'Misses the first acknowledgement of each event, and so sends it again.',
    hooks(): Hooks {
      let missed: Buffer | undefined;
      return { eventAck: (ack, next) => (missed?.equals(ack) ? next(ack) : void (missed = ack)) };
    },
  },
];
