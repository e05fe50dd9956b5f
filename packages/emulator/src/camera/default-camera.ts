import type { CameraModel } from '../device/model.js';
import { DescriptionBuilder, node } from './builder.js';
import { addAcquisition, addAnalog, addImageFormat, pixelFormatEntries, type SensorSize } from './imaging.js';
import { addChunks, addEvents, addLines, addStorage } from './services.js';
import { addDevice, addTransport } from './transport.js';

export interface DefaultCameraOptions {
  /** The region at power-on is all of it. Default: 2048×2048, with a region of 640×480. */
  sensor?: SensorSize;
  /** Default: 1. */
  streamChannels?: number;
  /** One more entry for PixelFormat. */
  pixelFormat?: string;
}

const NAMESPACE = 'http://www.genicam.org/GenApi/Version_1_1';
const ROOT_ATTRIBUTES = {
  ModelName: 'Emulator',
  VendorName: 'Framewire',
  ToolTip: 'An emulated GigE Vision camera',
  StandardNameSpace: 'GEV',
  SchemaMajorVersion: 1,
  SchemaMinorVersion: 1,
  SchemaSubMinorVersion: 0,
  MajorVersion: 1,
  MinorVersion: 0,
  SubMinorVersion: 0,
  ProductGuid: '6F1B7C52-93A4-4E0D-8B17-2C5E0A9D4F36',
  VersionGuid: 'D04A8E31-5B6C-47F2-A9C3-71E8B2605D9A',
  xmlns: NAMESPACE,
};

/** The camera that the emulator is unless it is given another. */
export function defaultCamera({ sensor, streamChannels = 1, pixelFormat }: DefaultCameraOptions = {}): CameraModel {
  const builder = new DescriptionBuilder();
  const formats = pixelFormatEntries(pixelFormat);
  addDevice(builder);
  addImageFormat(builder, sensor ?? { width: 2048, height: 2048 }, sensor ?? { width: 640, height: 480 }, formats);
  addAcquisition(builder);
  addAnalog(builder);
  addLines(builder);
  addChunks(builder, formats);
  addEvents(builder);
  addStorage(builder);
  addTransport(builder, streamChannels);
  builder.add(node('Port', 'Device'));
  const attributes = Object.entries(ROOT_ATTRIBUTES).map(([name, value]) => `${name}="${value}"`);
  const lines = [
    '<?xml version="1.0" encoding="utf-8"?>',
    `<RegisterDescription ${attributes.join(' ')}>`,
    builder.toXml(),
    '</RegisterDescription>\n',
  ];
  return { vendor: 'Framewire', model: 'Emulator', xml: lines.join('\n'), memory: builder.memory, streamChannels };
}
