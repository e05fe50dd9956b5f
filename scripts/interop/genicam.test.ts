// The reference data's real descriptions and settings files, and the TypeScript compiler.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { Camera } from '@framewire/camera';
import { Emulator } from '@framewire/emulator';
import {
  type AddressRange,
  type Description,
  descriptionTree,
  type FeatureTree,
  generateTypes,
  loadSettings,
  NodeMap,
  parseDescription,
  parseSettings,
} from '@framewire/genicam';
import { expect } from 'chai';

const XML = '../shared/genapi/xml';
const SETTINGS = '../shared/settings';
/** Addresses in one READREG, and bytes in one READMEM. */
const REGISTERS_PER_COMMAND = 135;
const BYTES_PER_COMMAND = 536;

const load = (file: string): Description => parseDescription(readFileSync(join(XML, file)));
const leaves = (nodes: FeatureTree[]): FeatureTree[] => nodes.flatMap((n) => (n.children ? leaves(n.children) : [n]));

/** A camera whose registers start with every bit set, so that it claims nearly every feature. */
function camera(description: Description) {
  const memory = new Map<number, number>();
  const traffic = { roundTrips: 0, registers: new Set<number>() };
  const bytesOf = ({ address, length }: AddressRange): Uint8Array => {
    traffic.registers.add(address);
    return Uint8Array.from({ length }, (_, i) => memory.get(address + i) ?? 0xff);
  };
  const readMany = async (ranges: readonly AddressRange[]): Promise<Uint8Array[]> => {
    const blocks = ranges.filter(({ length }) => length !== 4);
    traffic.roundTrips += Math.ceil((ranges.length - blocks.length) / REGISTERS_PER_COMMAND);
    for (const { length } of blocks) traffic.roundTrips += Math.ceil(length / BYTES_PER_COMMAND);
    return ranges.map(bytesOf);
  };
  const features = new NodeMap(description, {
    readMany,
    read: async (address, length) => (await readMany([{ address, length }]))[0],
    write: async (address, data) => data.forEach((byte, i) => memory.set(address + i, byte)),
  });
  return { features, traffic };
}

describe('real descriptions', () => {
  for (const file of readdirSync(XML)) {
    it(`lists ${file} without a damaged feature`, () => {
      const features = leaves(descriptionTree(load(file), { visibility: 'Invisible' }));
      expect(features.map(({ name }) => name)).to.include('Width');
      expect(features.filter(({ error }) => error)).to.eql([]);
    });
  }

  it('lists every value of the Basler acA640-300gm in under a fifth of a round trip for each register', async () => {
    const { features, traffic } = camera(load('Basler-acA640-300gm.xml'));
    const values = leaves(await features.tree({ visibility: 'Invisible' })).filter(({ value }) => value !== undefined);
    expect(values.length).to.be.above(200);
    expect(traffic.roundTrips).to.be.at.most(traffic.registers.size / 5);
  });

  it('writes types that reject what the camera would', () => {
    const folder = scratchDirectory();
    for (const [i, file] of readdirSync(XML).entries()) {
      writeFileSync(
        join(folder, `${file.includes('acA640') ? 'basler' : i}.ts`),
        generateTypes(load(file), { name: 'Model' }),
      );
    }
    const program = `
      import type { NodeMap } from '${resolve('packages/genicam/src/public.js')}';
      import type { Model } from './basler.js';
      export async function use(standard: NodeMap, name: string): Promise<number> {
        const typed = standard.typed<Model>();
        await typed.set('PixelFormat', 'Mono8');
        await typed.execute('AcquisitionStart');
        await standard.set(name, 1n);
        await standard.set('PixelFormat', 'Mono9');
        // @ts-expect-error: no such entry
        await typed.set('PixelFormat', 'Mono9');
        // @ts-expect-error: no such feature
        await typed.get('Widht');
        // @ts-expect-error: not a command
        await typed.execute('Width');
        // @ts-expect-error: a standard name has its type
        await standard.set('Width', 'wide');
        return (await standard.get('Width')) + (await typed.getMany(['GainRaw'])).GainRaw;
      }`;
    writeFileSync(join(folder, 'program.ts'), program);
    writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
    const compilerOptions = { noEmit: true, typeRoots: [resolve('node_modules/@types')] };
    writeFileSync(
      join(folder, 'tsconfig.json'),
      JSON.stringify({ extends: resolve('tsconfig.base.json'), compilerOptions }),
    );
    const { status, stdout } = spawnSync('node_modules/.bin/tsc', ['-p', folder], { encoding: 'utf8' });
    expect([status, stdout]).to.eql([0, '']);
  });
});

describe("vendors' settings files", () => {
  const read = (file: string): Buffer => readFileSync(join(SETTINGS, file));

  for (const file of readdirSync(SETTINGS).filter((name) => !name.endsWith('.md'))) {
    it(`reads every value of ${file}`, () => {
      const text = read(file).toString();
      const expected = file.endsWith('.xml')
        ? text.split('<IgnoredFeatures')[0].match(/<Feature |<SelectorCombination |<\/SelectorCombination>/g)
        : text.match(/^\w+\t/gm);
      expect(parseSettings(read(file)).entries).to.have.length(expected!.length);
    });
  }

  it('applies what it can of every file to the emulated camera', async () => {
    const emulator = await Emulator.start();
    try {
      await using opened = await Camera.open(emulator.target, { cache: false });
      for (const file of readdirSync(SETTINGS).filter((name) => !name.endsWith('.md'))) {
        expect((await loadSettings(opened.features, read(file))).applied, file).to.be.above(10);
      }
    } finally {
      await emulator.stop();
    }
  });

  it("applies a Basler file to a Basler description, and reports the other cameras' features", async () => {
    const { features } = camera(load('Basler-acA640-300gm.xml'));
    const report = await loadSettings(features, read('basler-gige-3.8-genapi3.1.pfs'));
    expect(report.applied).to.be.above(20);
    expect(report.failures.filter(({ name, message }) => !message.includes(name))).to.eql([]);
    expect(await features.get('GainAuto')).to.equal('Continuous');
  });
});
