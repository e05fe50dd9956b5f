// How the description is announced, packed and written.
import { Bootstrap, Capability, Command, Status, URL_SIZE } from '@framewire/gvcp/wire/index.js';
import { formula, node, tag } from '../camera/builder.js';
import type { DescriptionFile } from '../device/description-file.js';
import { oneOf, type Fault, type FaultContext, type Hooks } from './fault.js';
import { refuse, withoutCapability } from './tools.js';
import { addNodes, describedAs, editNode, listAfter } from './xml-edits.js';

type Zip = (plain: DescriptionFile) => DescriptionFile;

const JUNK = Buffer.from('\xff\xfe<old memory> \x01\x9c&;', 'latin1');

function respelled(spell: (url: string) => string): Hooks {
  return { locations: (file, next) => next(file).map(spell) as [string, string] };
}

const SPELLINGS: Readonly<Record<string, (url: string) => string>> = {
  'hex-prefix': (url) => url.replace(/;([\da-f]+)/g, (_, digits: string) => `;0x${digits.toUpperCase()}`),
  spaces: (url) => url.replace(/;([\da-f]+)/g, '; 0$1').replace(':', ': '),
  'lower-case': (url) => url.replace('Local', 'local'),
  slashes: (url) => url.replace(':', ':///'),
};

const renamed = (file: DescriptionFile, ending: string): DescriptionFile => ({
  ...file,
  name: file.name.replace(/\.\w+$/, ending),
});

const PACKINGS: Readonly<Record<string, (plain: DescriptionFile, zip: Zip) => DescriptionFile>> = {
  plain: (plain) => plain,
  'double-suffix': (plain, zip) => renamed(zip(plain), '.xml.zip'),
  'upper-case': (plain, zip) => renamed(zip(renamed(plain, '.XML')), '.ZIP'),
  stored: (plain, zip) => zip({ ...plain, isStored: true }),
  wrapped(plain, zip) {
    const file = zip(plain);
    return { ...file, bytes: Buffer.concat([JUNK, file.bytes, JUNK, Buffer.alloc(37)]) };
  },
  'zip-named-xml': (plain, zip) => renamed(zip(plain), '.xml'),
  'xml-named-zip': (plain) => renamed(plain, '.zip'),
};

const FIRST_LOCATIONS: Readonly<Record<string, string>> = {
  empty: '',
  unreadable: 'Local:camera.zip;6f000000;2000',
  garbled: '\xff\xff\xff\xff',
  file: 'File:///no/such/folder/camera.xml',
  http: 'http://camera.invalid/camera.xml',
};

/** Lengthens a file until 1 is left over from a multiple of 4: an archive by its comment, text by blank lines. */
function withOddLength(file: DescriptionFile): DescriptionFile {
  const extra = (5 - (file.bytes.length % 4)) % 4;
  const bytes = Buffer.concat([file.bytes, Buffer.alloc(extra, '\n')]);
  const endRecordAt = file.bytes.length - 22;
  if (bytes.toString('latin1', endRecordAt, endRecordAt + 4) === 'PK\x05\x06')
    bytes.writeUInt16LE(extra, endRecordAt + 20);
  return { ...file, bytes };
}

const AWKWARD_XML = describedAs(
  editNode('Width', (width) =>
    width.replace('</ToolTip>', '</ToolTip><Description><![CDATA[Width & height <both> count]]></Description>'),
  ),
  editNode('DeviceTemperature', (temperature) => temperature.replace('>C<', '>°C<')),
  editNode('TriggerDelay', (delay) => delay.replace('>us<', '>µs<')),
  listAfter('DeviceTemperature', 'DeviceFanSteps', 'DeviceConstant', 'DeviceBroken'),
  addNodes(
    '<!-- R & D: <Integer Name="Width"> is defined above -->',
    node('Integer', 'DeviceFanSteps', tag('IsDeprecated', 'Yes'), tag('Value', 2), tag('ValidValueSet', '1;2;4;8')),
    formula('DeviceConstant', '6 * 7', {}),
    node('Integer', 'DeviceBroken', tag('pValue', 'NoSuchNode')),
  ),
  (xml) => `\uFEFF${xml.replaceAll('\n', '')}`,
);

export const DESCRIPTION_FAULTS: readonly Fault[] = [
  {
    name: 'url-spelling',
    description: "Spells the description's location in another way.",
    value: oneOf(...Object.keys(SPELLINGS)),
    hooks: ({ choice }) => respelled(SPELLINGS[choice]),
  },
  {
    name: 'url-suffix',
    description: 'Adds a query to the location, and leaves old memory after its end.',
    hooks: () => respelled((url) => `${url}?SchemaVersion=1.1.0\0`.padEnd(URL_SIZE, `;1f${JUNK.toString('latin1')}`)),
  },
  {
    name: 'first-url',
    description: 'Has no use for its first location string, so that only the second leads to the description.',
    value: oneOf(...Object.keys(FIRST_LOCATIONS)),
    hooks: ({ choice }) => ({ locations: (file, next) => [FIRST_LOCATIONS[choice], next(file)[1]] }),
  },
  {
    name: 'manifest',
    description: 'Has no manifest table, or announces its description nowhere else.',
    value: oneOf('absent', 'only'),
    hooks({ choice }: FaultContext): Hooks[] {
      const [start, end] =
        choice === 'only'
          ? [Bootstrap.FIRST_URL, Bootstrap.SECOND_URL + URL_SIZE]
          : [Bootstrap.MANIFEST_TABLE, Bootstrap.MANIFEST_TABLE + URL_SIZE];
      const read: Hooks['read'] = (request, next) => {
        if (request.address < start || request.address >= end) return next(request);
        return choice === 'only' ? Buffer.alloc(request.length) : refuse(Status.INVALID_ADDRESS);
      };
      return [{ read }, withoutCapability(choice === 'only' ? 0 : Capability.MANIFEST_TABLE)];
    },
  },
  {
    name: 'odd-file-length',
    description: 'Has a description whose length is no multiple of 4, and refuses such a count with INVALID_PARAMETER.',
    hooks: () => ({
      descriptionFile: (plain, next) => withOddLength(next(plain)),
      read: (request, next) =>
        request.command === Command.READMEM && request.length % 4 ? refuse(Status.INVALID_PARAMETER) : next(request),
    }),
  },
  {
    name: 'description-packing',
    description: 'Packs or names the description in another way.',
    value: oneOf(...Object.keys(PACKINGS)),
    hooks: ({ choice }) => ({ descriptionFile: PACKINGS[choice] }),
  },
  {
    name: 'xml-padding',
    description: 'Serves plain XML with NULs, or with old memory, after its end.',
    value: oneOf('nul', 'junk', 'both'),
    hooks: ({ choice }) => ({
      descriptionFile(plain) {
        const padding = [choice === 'junk' ? [] : Buffer.alloc(61), choice === 'nul' ? [] : JUNK].flat();
        return { ...plain, bytes: Buffer.concat([plain.bytes, ...padding]) };
      },
    }),
  },
  {
    name: 'awkward-xml',
    description: 'Serves one long line with CDATA, a bare & in a comment, ° and µ, rare elements and one broken node.',
    hooks: () => AWKWARD_XML,
  },
];
