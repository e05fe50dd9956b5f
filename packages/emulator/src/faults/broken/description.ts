import { Bootstrap, Status } from '@framewire/gvcp/wire/index.js';
import { node, tag } from '../../camera/builder.js';
import { onWriteTo, refuse, showWord, type Variants } from '../tools.js';
import { addNodes, describedAs, editNode, rename } from '../xml-edits.js';
import { edited } from './tools.js';

export const DESCRIPTION: Variants = {
  'empty-manifest': () => showWord(Bootstrap.MANIFEST_TABLE, () => 0),
  'damaged-zip': () => ({
    descriptionFile(plain, next) {
      const file = next(plain);
      return { ...file, bytes: edited(file.bytes, (copy) => copy.fill(0, copy.length >> 2, copy.length >> 1)) };
    },
  }),
  'bare-ampersand': () => describedAs((xml) => xml.replace('</ToolTip>', ' R & D</ToolTip>')),
  'no-guid': () => describedAs((xml) => xml.replace(/\sProductGuid="[^"]*"/, '')),
  'no-root': () => describedAs(rename('Root', 'Top')),
  'repeated-name': () => describedAs(addNodes(...[1, 2].map((value) => node('Integer', 'Twin', tag('Value', value))))),
};

export const FEATURES: Variants = {
  'no-payload-size': () => describedAs(rename('PayloadSize', 'FrameBytes')),
  'pixel-code': () =>
    describedAs(editNode('PixelFormat', (formats) => formats.replace(/(Name="Mono16"[^]*?<Value>)[^<]*/, '$1' + '7'))),
  unreadable: (device) => ({
    read(request, next) {
      const isMeant = request.address >= Bootstrap.VENDOR_REGISTERS && request.length <= 8;
      const names = isMeant ? device.firmware.writes.namesAt(request.address, request.length) : [];
      return names.includes('DeviceTemperature') ? refuse(Status.INVALID_ADDRESS) : next(request);
    },
  }),
  'beyond-limit': () => describedAs(editNode('Gamma', (gamma) => gamma.replace(/<Min>[^<]*/, '<Min>3'))),
  'fixed-width': (device) => onWriteTo(device, ['Width'], () => undefined),
  'small-payload': () => ({ payloadSize: (size, next) => Math.floor(next(size) / 2) }),
};
