// The JSON in each type of record. These names are part of the file format.
import { imageSize, MAX_PAYLOAD_SIZE } from '@framewire/gvsp';
import { z } from 'zod';

const count = z.int().nonnegative();
const integer64 = z
  .string()
  .regex(/^-?\d{1,20}$/)
  .transform(BigInt);

const image = z
  .object({
    pixelFormat: count,
    width: count,
    height: count,
    offsetX: z.number(),
    offsetY: z.number(),
    paddingX: count,
    paddingY: count,
  })
  .refine((layout) => imageSize(layout, layout.height) <= MAX_PAYLOAD_SIZE);

const leaderPart = z.object({
  dataType: count,
  length: count,
  sourceId: count,
  purposeId: count,
  regionId: count,
  image: image.optional(),
});

const leader = z.object({
  payloadType: count,
  chunksFollow: z.boolean(),
  timestamp: integer64,
  image: image.optional(),
  dataSize: z.number().nonnegative().optional(),
  fileName: z.string().optional(),
  parts: z.array(leaderPart).min(1).optional(),
});

const trailer = z.object({
  payloadType: count,
  chunksFollow: z.boolean(),
  height: count.optional(),
  dataLength: count.optional(),
  chunkLayoutId: count.optional(),
  parts: z.array(z.object({ dataType: count, length: count, height: count })).optional(),
});

export const frameFacts = z.object({
  id: integer64,
  sequence: count,
  complete: z.boolean(),
  receivedAt: z.number(),
  leader: leader.optional(),
  trailer: trailer.optional(),
  missing: z.array(z.object({ offset: count, length: count })),
  partOffsets: z.array(count.nullable().transform((offset) => offset ?? undefined)).optional(),
  layout: image.optional(),
  bigEndian: z.boolean().optional(),
  gap: z.object({ frames: count, milliseconds: z.number(), reconnected: z.boolean() }).optional(),
});

const text = z.string();

export const cameraFacts = z.object({
  info: z
    .object({
      address: text,
      port: count,
      mac: text,
      vendor: text,
      model: text,
      serial: text,
      userName: text,
      deviceVersion: text,
      vendorInfo: text,
      subnetMask: text,
      gateway: text,
      ipModes: z.array(z.enum(['persistent', 'dhcp', 'link-local'])),
      protocolVersion: text,
    })
    .optional(),
});

const variable = z.union([
  z.object({ integer: integer64 }).transform(({ integer }) => integer),
  z.object({ float: text }).transform(({ float }) => Number(float)),
  z.object({ text }).transform((value) => value.text),
]);

export const stateFacts = z.object({
  registers: z.array(z.tuple([z.number().nonnegative(), text.transform((hex) => Buffer.from(hex, 'hex'))])),
  variables: z.array(z.tuple([text, variable])),
});
