// Formulas, descriptions and settings files.
import { decodeSnapshot } from '@framewire/emulator/any-camera/snapshot-file.js';
import { pose } from '@framewire/emulator/any-camera/pose.js';
import { FramewireError } from '@framewire/base';
import { generateTypes, loadSettings, NodeMap, parseDescription, saveSettings, type Port } from '@framewire/genicam';
import { SAMPLE_XML, sampleCamera } from '@framewire/genicam/testing/sample-camera.js';
import { document, enumeration, formula, node, register } from '@framewire/genicam/testing/xml.js';
import { zipSync } from 'fflate';
import type { Dice } from '../dice.js';
import { mutateBytes, mutateJson, mutateText } from '../mutate.js';
import { fixture, unlessRefused, type Target } from '../target.js';

const IDENTITY = { mac: '02:00:00:00:00:01', serial: '1', userName: '' };
const OPERATORS = '+ - * / % ** << >> & | ^ && || = <> < >= ?'.split(' ');
const FUNCTIONS = 'SGN NEG ABS SQRT EXP LN LG TRUNC FLOOR CEIL ROUND SIN ASIN TAN ~ -'.split(' ');
const ATOMS = 'X X.Max X.Inc 0 1 2 63 64 1000000 0x7FFFFFFFFFFFFFFF 0xFFFFFFFFFFFFFFFF 1e308 0.5 PI'.split(' ');

/** The kinds of node that the sample camera lacks. */
const RARE_NODES = document(
  node('Category', 'Root', {
    pFeature: ['Sum', 'Scaled', 'Raw', 'Text', 'Block', 'Low', 'Choice', 'Table', 'Go', 'Real'],
  }),
  register('Base', 0x10, { Sign: 'Signed', PollingTime: 10 }),
  register('Row', 0x20, { pAddress: 'Base', 'pIndex Offset="4"': 'Index', pInvalidator: 'Base' }),
  node('Integer', 'Index', { Value: 1, Min: 0, Max: 3, pSelected: 'Row', Streamable: 'Yes' }),
  node('Integer', 'Table', { pIndex: 'Index', 'ValueIndexed Index="1"': 5, pValueDefault: 'Row', Inc: 2 }),
  node('Integer', 'Raw', { pValueCopy: 'Row', pValue: 'Base', ValidValueSet: '0;1;8', pIsLocked: 'Low' }),
  formula('Sum', 'A + B * 2', { A: 'Base', B: 'Row' }),
  node('Converter', 'Scaled', {
    'pVariable Name="K"': 'Index',
    FormulaTo: 'FROM * K',
    FormulaFrom: 'TO / K',
    pValue: 'Raw',
  }),
  register('Text', 0x40, { Length: 16 }, 'StringReg'),
  register('Block', 0x60, { Length: undefined, pLength: 'Table' }, 'Register'),
  register('Real', 0x80, { Length: 8 }, 'FloatReg'),
  register('Bits', 0x90, { LSB: 31, MSB: 24 }, 'MaskedIntReg'),
  register('Pair', 0xa0, {}, 'StructReg').replace('</StructReg>', `${node('StructEntry', 'Low', { Bit: 31 })}$&`),
  enumeration('Choice', ['One', 'Two'], { pValue: 'Bits', pSelected: 'Real' }),
  node('Command', 'Go', { pValue: 'Bits', CommandValue: 1 }),
).replaceAll('><', '>\n<');

function portOf(dice: Dice): Port {
  const memory = Buffer.alloc(0x1000, dice.pick([0, 0, 1, 0xff]));
  const check = (address: number, length: number): void => {
    if (address + length > memory.length)
      throw new FramewireError('INVALID_ADDRESS', 'The device has no such register.');
  };
  return {
    read: async (address, length) => (
      check(address, length),
      Uint8Array.from(memory.subarray(address, address + length))
    ),
    write: async (address, data) => (check(address, data.length), memory.set(data, address)),
  };
}

function expression(dice: Dice, depth: number): string {
  if (depth === 0) return dice.pick(ATOMS);
  const inner = (): string => expression(dice, dice.below(depth));
  if (dice.oneIn(3)) return `${dice.pick(FUNCTIONS)}(${inner()})`;
  const operator = dice.pick(OPERATORS);
  return `(${inner()} ${operator} ${inner()}${operator === '?' ? ` : ${inner()}` : ''})`;
}

async function formulas(dice: Dice): Promise<void> {
  const text = dice.oneIn(3) ? String(mutateText(dice, expression(dice, 4))) : expression(dice, 5);
  const kinds = ['IntSwissKnife', 'SwissKnife'];
  const xml = document(register('X', 0), ...kinds.map((kind) => formula(kind, text, { X: 'X' }, kind)));
  for (const kind of kinds) await unlessRefused(() => new NodeMap(parseDescription(xml), portOf(dice)).get(kind));
}

async function descriptions(dice: Dice): Promise<void> {
  const xml = dice.pick([SAMPLE_XML.replaceAll('><', '>\n<'), RARE_NODES]);
  const zipped = (): Buffer => Buffer.from(zipSync({ 'a.xml': Buffer.from(xml) }, { mtime: 1e12 }));
  const description = await unlessRefused(() =>
    parseDescription(dice.oneIn(8) ? mutateBytes(dice, zipped()) : mutateText(dice, xml)),
  );
  if (!description) return;
  const features = new NodeMap(description, portOf(dice));
  for (const name of (await unlessRefused(() => features.names())) ?? []) {
    const info = await unlessRefused(() => features.inspect(name));
    const value = await unlessRefused(() => features.get(name));
    await unlessRefused(() =>
      info?.type === 'command' ? features.execute(name) : features.set(name, info?.max ?? value ?? 1),
    );
  }
  await unlessRefused(() => features.tree());
  await unlessRefused(() => saveSettings(features, { all: true }));
  await unlessRefused(() => generateTypes(description));
}

async function settings(dice: Dice): Promise<void> {
  const text = String(fixture(dice.pick(['settings.pfs', 'settings-vimba.xml'])));
  await unlessRefused(() => loadSettings(sampleCamera().features, mutateText(dice, text)));
}

async function snapshots(dice: Dice): Promise<void> {
  const text = String(fixture('snapshot-v1.json'));
  await unlessRefused(() => {
    if (dice.oneIn(2)) return pose(decodeSnapshot(mutateJson(dice, text)), { identity: IDENTITY });
    return pose({ xml: String(mutateText(dice, decodeSnapshot(text).xml)) }, { identity: IDENTITY });
  });
}

export const GENICAM: Record<string, Target> = { formulas, descriptions, settings, snapshots };
