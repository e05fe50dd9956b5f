import { failureOf } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { zipSync } from 'fflate';
import { NodeMap } from '../node-map.js';
import { FakePort } from '../testing/fake-port.js';
import { document, node } from '../testing/xml.js';
import { type Description, parseDescription } from './description.js';
import { loadDescription } from './load.js';

const XML = document(node('Float', 'Time', { Value: 2.5, Unit: 'µs' }));
const bytes = (...parts: (string | Uint8Array)[]): Buffer => Buffer.concat(parts.map((part) => Buffer.from(part)));
const zip = (level: 0 | 6 = 6): Buffer =>
  bytes(zipSync({ 'readme.txt': Buffer.alloc(900), 'camera.XML': bytes(XML) }, { level }));
const mapOver = (description: Description): NodeMap => new NodeMap(description, new FakePort());
const readers = [parseDescription, async (file: Uint8Array) => (await loadDescription(file)).description];

describe('parseDescription', () => {
  const forms = {
    'a title line': bytes('Acme <Test> camera\n', XML),
    'a byte-order mark': bytes('\uFEFF', XML),
    'UTF-16': Buffer.from(`\uFEFF${XML}`, 'utf16le'),
    'big-endian UTF-16 without a mark': Buffer.from(XML, 'utf16le').swap16(),
    'Latin-1': Buffer.from(XML, 'latin1'),
    'UTF-8 with a stray byte': bytes(Uint8Array.of(0xe9, 0x0a), XML),

    CRLF: bytes(XML.replaceAll('\n', '\r\n')),
    'NULs and leftover memory': bytes(XML, Uint8Array.of(0, 0, 0xff, 0x3c, 0xfe, 0x3e)),
    'a namespace prefix': bytes(XML.replace(/<(\/?)(?=\w)/g, '<$1g:')),
    'a zip': zip(),
    'a zip with the paths of its build machine': bytes(zipSync({ 'C:\\build\\..\\camera.xml': bytes(XML) })),
    'a stored zip': zip(0),
    'bytes around a zip': bytes('junk', zip(), new Uint8Array(700)),
  };
  for (const [form, file] of Object.entries(forms)) {
    it(`reads ${form}`, async () => {
      for (const read of readers) expect(await mapOver(await read(file)).inspect('Time')).to.include({ unit: 'µs' });
    });
  }

  it('follows a declared code page', () => {
    const file = Buffer.from(XML.replace('?>', ' encoding="windows-1251"?>').replace('Acme', '\xc4\xe0'), 'latin1');
    expect(parseDescription(file).vendor).to.equal('Да');
  });

  it('gives the identity and the schema version', () => {
    expect(parseDescription(XML)).to.deep.include({
      vendor: 'Acme',
      model: 'Test',
      schemaVersion: { major: 1, minor: 1, subMinor: 0 },
    });
  });

  it('sees through groups, comments, CDATA, extensions and loose text', async () => {
    const features = mapOver(
      parseDescription(
        document(
          `<Group Comment="a > b"><Group><Integer NameSpace="Custom" Name='N'>
            <Extension><Integer Name="Fake"><Value>8</Value></Integer></Extension>
            <!-- </Integer> --><ToolTip><![CDATA[R&D </Integer> &lt;]]></ToolTip>
            <Description>a & b < c &#181;&#xB0; &other;</Description><Value> 0x10 </Value>
          </Integer ></Group></Group><!-- <Integer Name="Old"/> -->`,
        ),
      ),
    );
    expect(await features.inspect('N')).to.include({
      tooltip: 'R&D </Integer> &lt;',
      description: 'a & b < c µ° &other;',
    });
    expect([features.names(), await features.get('N')]).to.eql([['N'], 16]);
  });

  const claiming = (size: number): Buffer => {
    const archive = zip();
    archive.writeUInt32LE(size, archive.lastIndexOf('PK\x01\x02') + 24);
    return archive;
  };
  const refused: [string, Uint8Array, string, RegExp][] = [
    ['another kind of file', bytes('<html/>'), 'INVALID_DESCRIPTION', /not a GenICam/],
    ['a cut-off file', bytes(XML.slice(0, -60)), 'INVALID_DESCRIPTION', /cut off/],
    ['entities', bytes('<!DOCTYPE a [<!ENTITY b "c">]>', XML), 'INVALID_DESCRIPTION', /entities/],
    [
      'a later schema',
      bytes(XML.replace('SchemaMajorVersion="1"', 'SchemaMajorVersion="2"')),
      'UNSUPPORTED_VERSION',
      /2\.1/,
    ],
    [
      'an attribute that the parser forbids',
      bytes(XML.replace('VendorName', '__proto__')),
      'INVALID_DESCRIPTION',
      /malformed/,
    ],
    ['a cut-off zip', zip().subarray(0, 200), 'INVALID_DESCRIPTION', /cut off/],
    [
      'a changed byte in a zip',
      bytes(Buffer.from(zip(0).toString('latin1').replace('2.5', '3.5'), 'latin1')),
      'INVALID_DESCRIPTION',
      /checksum/,
    ],
    ['a zip that unpacks to too much', claiming(2 ** 30), 'LIMIT_EXCEEDED', /unpacks to more than/],
    ['a zip that understates its size', claiming(10), 'INVALID_DESCRIPTION', /zip archive/],
  ];
  for (const [what, file, code, message] of refused) {
    it(`refuses ${what}`, async () => {
      for (const read of readers)
        expect(await failureOf(() => read(file)))
          .to.include({ code })
          .and.have.property('message')
          .match(message);
    });
  }
});
