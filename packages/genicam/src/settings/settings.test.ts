import { readFileSync } from 'node:fs';
import { failureOf } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { ADDRESS, sampleCamera } from '../testing/sample-camera.js';
import { enumeration, mapOf, node, register } from '../testing/xml.js';
import { loadSettings, type SettingsReport } from './load.js';
import { parseSettings } from './parse.js';
import { saveSettings } from './save.js';

const SAVED = readFileSync('fixtures/settings.pfs', 'utf8');
const HEADER = SAVED.split('\n').slice(0, 3).join('\n');
const file = (...lines: string[]): string => `${HEADER}\n${lines.join('\n').replaceAll(' ', '\t')}\n`;
const pairs = (source: Uint8Array | string): string[] =>
  parseSettings(source).entries.map((e) => `${e.name}=${e.value}`);
const failures = (report: SettingsReport): string[] => report.failures.map(({ name, code }) => `${name} ${code}`);

describe('parseSettings', () => {
  const forms = {
    'a preamble': `FileVersion: 1.0\n\n${SAVED}`,
    CRLF: SAVED.replaceAll('\n', '\r\n'),
    'UTF-16': Buffer.from(`\uFEFF${SAVED}`, 'utf16le'),
    'Latin-1': Buffer.from(SAVED, 'latin1'),
    'trailing NULs': `${SAVED}\0\0`,
    'spaces for tabs': SAVED.replaceAll('\t', '   '),
  };
  for (const [form, source] of Object.entries(forms))
    it(`reads ${form}`, () => expect(pairs(source)).to.eql(pairs(SAVED)));

  it('reads selectors in braces', () => {
    expect(pairs(file('Gain {A=x B=2} 1.5', 'Gain {A=y} {B=3} 2'))).to.eql([
      'A=x',
      'B=2',
      'Gain=1.5',
      'A=y',
      'B=3',
      'Gain=2',
    ]);
  });

  it("reads Vimba's XML, in both forms", () => {
    expect(pairs(readFileSync('fixtures/settings-vimba.xml'))).to.eql([
      'Width=320',
      'ReverseX=True',
      'GainSelector=Blue',
      'Gain=3.500000',
    ]);
    const group = '<SelectorGroup Name="S" Value="1"><Feature Name="F" Value="2"/></SelectorGroup>';
    expect(pairs(`<ModuleSettings><RemoteDevice>${group}</RemoteDevice></ModuleSettings>`)).to.eql(['S=1', 'F=2']);
  });
});

describe('saveSettings', () => {
  it('walks the selectors and leaves the camera as it was', async () => {
    const { features, port } = sampleCamera();
    await features.set('Width', 320);
    await features.set('OffsetX', 200);
    await features.set('ReverseY', true);
    await features.set('GainSelector', 'Green');
    await features.set('Gain', 0.1);
    await features.set('DeviceUserID', 'Süd 2');
    await features.set('LUTValueAll', Uint8Array.of(0, 1, 2, 3, 4, 5, 6, 255));
    const before = Buffer.from(port.memory);
    expect(await saveSettings(features)).to.equal(SAVED);
    expect([port.memory, await features.get('GainSelector')]).to.eql([before, 'Green']);
  });

  it('walks nested selectors where no feature is marked as streamable, and leaves out the connection', async () => {
    const { features } = mapOf(
      node('Category', 'Root', { pFeature: ['Bank', 'Slot', 'Level', 'GevCCP'] }),
      enumeration('Bank', ['A', 'B'], { Value: 0, pSelected: 'Slot' }),
      node('Integer', 'Slot', { Value: 0, Min: 0, Max: 1, pSelected: 'Level' }),
      register('Level', 0, { 'pIndex Offset="8"': 'Bank', pIndex: 'Slot' }),
      register('GevCCP', 0x20),
    );
    await features.set('Level', 7, { selectors: { Bank: 'B', Slot: 1 } });
    expect(pairs(await saveSettings(features)).join(' ')).to.match(
      /Bank=B Slot=0 Level=0 Slot=1 Level=7 Slot=0 Bank=A$/,
    );
  });

  it('walks a selector that does not list its features', async () => {
    const { features } = mapOf(
      node('Category', 'Root', { pFeature: ['LineSelector', 'LineDelay'] }),
      enumeration('LineSelector', ['A', 'B'], { Value: 0 }),
      register('LineDelay', 0, { pIndex: 'LineSelector' }),
    );
    await features.set('LineDelay', 7, { selectors: { LineSelector: 'B' } });
    expect(pairs(await saveSettings(features)).join(' ')).to.include('LineSelector=B LineDelay=7');
  });

  it("keeps a camera's text from adding lines", async () => {
    const { features } = sampleCamera();
    await features.set('DeviceUserID', 'a\nWidth\t16');
    expect(pairs(await saveSettings(features))).not.to.include('Width=16');
  });
});

describe('loadSettings', () => {
  it('restores what was saved, and writes nothing the second time', async () => {
    const { features, port } = sampleCamera();
    expect((await loadSettings(features, SAVED)).failures).to.eql([]);
    expect(await saveSettings(features)).to.equal(SAVED);
    port.writes.length = 0;
    expect([(await loadSettings(features, SAVED)).passes, port.writes]).to.eql([1, []]);
  });

  it('repeats until values that wait for others have applied', async () => {
    const { features } = sampleCamera();
    await features.set('ExposureAuto', 'Continuous');
    const report = await loadSettings(features, file('OffsetX 600', 'ExposureTime 50', 'Width 40', 'ExposureAuto Off'));
    expect(report).to.eql({ applied: 4, passes: 3, failures: [] });
    expect(await features.getMany(['OffsetX', 'ExposureTime'])).to.eql({ OffsetX: 600, ExposureTime: 50 });
  });

  it('reports each value that does not apply, and applies the rest', async () => {
    const { features, port } = sampleCamera();
    port.afterWrite = (address) => address === ADDRESS.exposure && port.setWord(address, 400);
    const lines = [
      'Foo 1',
      'Width 17',
      'ExposureTime 123',
      'Calibrate 1',
      'TLParamsLocked 1',
      'Gain 24',
      '[UserSet1]',
      'Width 16',
    ];
    const report = await loadSettings(features, file(...lines));
    expect(failures(report)).to.eql([
      'Foo UNKNOWN_FEATURE',
      'Width OUT_OF_RANGE',
      'ExposureTime ADJUSTED',
      'Calibrate WRONG_TYPE',
      'TLParamsLocked NOT_SUPPORTED',
      'Width NOT_SUPPORTED',
    ]);
    expect([report.failures[1].line, await features.get('Gain')]).to.eql([5, 23.9999999]);
  });

  it('never puts a value under the wrong selector', async () => {
    const { features } = sampleCamera();
    const lines = [
      'GainSelector Red',
      'Gain 1',
      'GainSelector Tap1',
      'Gain 2',
      'WidthSelector A',
      'Width 16',
      'WidthSelector B',
      'Width 32',
    ];
    const report = await loadSettings(features, file(...lines));
    expect(await features.getMany(['Gain', 'Width'])).to.eql({ Gain: 1, Width: 16 });
    expect(report.failures.find(({ name }) => name === 'Gain')?.selectors).to.eql({ GainSelector: 'Tap1' });
  });

  it("reports a value of another type in another camera's file", async () => {
    const source = file('Width Wide', 'OffsetX 0').replace('Acme', 'Other');
    expect(failures(await loadSettings(sampleCamera().features, source))).to.eql(['Width WRONG_TYPE']);
  });

  it('ends when two values keep undoing each other', async () => {
    const { features } = sampleCamera();
    const report = await loadSettings(features, file('ExposureTime 50', 'ExposureRaw 200'), { maxPasses: 2 });
    expect([failures(report), report.passes]).to.eql([['ExposureTime ADJUSTED'], 3]);
  });

  const damaged = {
    'no header': 'Width\t16\n',
    'a line without a value': file('Width 16', 'Heig'),
    'a mangled number': file('Width 16', 'Gain 1,5'),
    'a word for a number': file('Width 16', 'Gain high'),
    'binary data': file('Width 16', 'DeviceUserID a\0\0b'),
    'a cut-off table': file('Width 16', 'LUTValueAll 0x0001'),
    'cut-off XML': '<CameraSettings><Feature Name="Width">16</Feature>',
    'malformed XML': '<CameraSettings><Feature Name="Width">16</Featu></CameraSettings>',
  };
  for (const [what, source] of Object.entries(damaged)) {
    it(`writes nothing from a file with ${what}`, async () => {
      const { features, port } = sampleCamera();
      expect([(await failureOf(loadSettings(features, source))).code, port.writes]).to.eql(['INVALID_SETTINGS', []]);
    });
  }

  it('refuses a later version, and stops when the camera is gone', async () => {
    const { features, port } = sampleCamera();
    expect((await failureOf(loadSettings(features, SAVED.replace('3.1.0', '4.0.0')))).code).to.equal(
      'UNSUPPORTED_VERSION',
    );
    port.refusals.set(ADDRESS.format, 'TIMEOUT');
    expect((await failureOf(loadSettings(features, SAVED))).code).to.equal('TIMEOUT');
  });
});
