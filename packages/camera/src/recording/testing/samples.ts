// A small camera and its frames. fixtures/recording-v1.fwrec holds them.
import { NodeMap, parseDescription } from '@framewire/genicam';
import type { DeviceInfo } from '@framewire/gvcp';
import { PartType, PayloadType, type AssembledBlock, type ImageLayout } from '@framewire/gvsp';
import { MONO8, noise, words } from '@framewire/gvsp/testing/blocks.js';
import { Frame, type FrameContext } from '../../frame/frame.js';

export const Address = { WIDTH: 0x1000, HEIGHT: 0x1004, PIXEL_FORMAT: 0x1008, TIME_BASE: 0x100c };

const register = (name: string, address: number, port = 'Device'): string =>
  `<IntReg Name="${name}"><Address>${address}</Address><Length>4</Length><AccessMode>RO</AccessMode>` +
  `<pPort>${port}</pPort><Endianess>BigEndian</Endianess></IntReg>`;

const XML = `<RegisterDescription VendorName="Framewire" ModelName="Sample" SchemaMajorVersion="1" SchemaMinorVersion="1">
<Category Name="Root"><pFeature>Width</pFeature><pFeature>ChunkExposureTime</pFeature></Category>
${register('Width', Address.WIDTH)}
${register('Height', Address.HEIGHT)}
${register('Format', Address.PIXEL_FORMAT)}
${register('TimeBase', Address.TIME_BASE)}
${register('Steps', 0, 'Chunk')}
<Enumeration Name="PixelFormat"><EnumEntry Name="Mono8"><Value>${MONO8}</Value></EnumEntry><pValue>Format</pValue></Enumeration>
<IntSwissKnife Name="ChunkExposureTime"><pVariable Name="S">Steps</pVariable><pVariable Name="B">TimeBase</pVariable><Formula>S*B</Formula></IntSwissKnife>
<Port Name="Device"/><Port Name="Chunk"><ChunkID>A1</ChunkID></Port>
</RegisterDescription>`;

const info: DeviceInfo = {
  address: '192.0.2.20',
  port: 3956,
  mac: '02:00:00:00:00:01',
  vendor: 'Framewire',
  model: 'Sample',
  serial: 'S1',
  userName: 'Süd',
  deviceVersion: '1',
  vendorInfo: '',
  subnetMask: '255.255.255.0',
  gateway: '0.0.0.0',
  ipModes: ['dhcp'],
  protocolVersion: '2.0',
};

export const CAMERA = { info, xml: Buffer.from(XML) };

/** A picture, and an exposure of 250 steps. */
export function chunkPayload(pixels: Uint8Array): Buffer {
  return Buffer.concat([pixels, words(1, pixels.length), words(250, 0xa1, 4)]);
}

const MONO16 = 0x01100007;
const image: ImageLayout = {
  pixelFormat: MONO8,
  width: 4,
  height: 3,
  offsetX: 8,
  offsetY: 2,
  paddingX: 0,
  paddingY: 0,
};

/** Padded lines of swapped bytes, a chunk payload, an incomplete frame after a gap, two parts, and a file. */
export async function sampleFrames(): Promise<Frame[]> {
  const features = new NodeMap(parseDescription(XML), { read: async () => words(20), write: async () => undefined });
  await features.prepareViews();
  const frame = (id: number, data: Uint8Array, block: Partial<AssembledBlock>, context: FrameContext = {}): Frame => {
    const facts = { id: BigInt(id), sequence: id - 1, complete: true, missing: [], receivedAt: 1.7e12 + id * 10 };
    return new Frame({ ...facts, data: Uint8Array.from(data), ...block }, { features, layout: image, ...context });
  };
  const leader = (payloadType: number) => ({ payloadType, chunksFollow: false, timestamp: 2n ** 63n + 1n });
  const part = { dataType: PartType.IMAGE, length: 12, sourceId: 1, purposeId: 2, regionId: 3, image };
  const padded = { ...image, pixelFormat: MONO16, paddingX: 2 };
  const trailer = { payloadType: PayloadType.IMAGE, chunksFollow: false, height: 2 };
  const gap = { frames: 2, milliseconds: 30, reconnected: true };
  return [
    frame(1, noise(1, 20), { leader: { ...leader(PayloadType.IMAGE), image: padded } }, { bigEndian: true }),
    frame(2, chunkPayload(noise(2, 12)), { leader: leader(PayloadType.CHUNK) }),
    frame(5, new Uint8Array(8).fill(7, 4), { complete: false, trailer, missing: [{ offset: 0, length: 4 }] }, { gap }),
    frame(6, noise(3, 24), {
      leader: { ...leader(PayloadType.MULTI_PART), parts: [part, part] },
      partOffsets: [0, undefined],
    }),
    frame(7, new Uint8Array(), { leader: { ...leader(PayloadType.FILE), fileName: 'log.txt', dataSize: 0 } }),
  ];
}
