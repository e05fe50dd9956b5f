import { failureOf, hex } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { Capability } from '../wire/index.js';
import { DeviceMemory } from './device-memory.js';

/** A device whose byte at each address starts as the address's low byte. */
function rig(capabilities: number) {
  const bytes = Buffer.from(Array.from({ length: 4096 }, (_, address) => address & 0xff));
  const log: string[] = [];
  const memory = new DeviceMemory({
    request: async ({ command, payload }) => {
      const body = Buffer.from(payload!);
      const address = body.readUInt32BE(0);
      const word = (index: number) => body.readUInt32BE(4 * index);
      const name = { 0x80: 'READREG', 0x82: 'WRITEREG', 0x84: 'READMEM', 0x86: 'WRITEMEM' }[command];
      log.push(`${name} ${address}+${command === 0x84 ? word(1) : body.length}`);
      if (command === 0x84) return Buffer.concat([body.subarray(0, 4), bytes.subarray(address, address + word(1))]);
      if (command === 0x86) body.copy(bytes, address, 4);
      for (let i = 0; command === 0x82 && i < body.length / 4; i += 2) bytes.writeUInt32BE(word(i + 1), word(i));
      const count = command === 0x80 ? body.length / 4 : 0;
      return Buffer.concat(Array.from({ length: count }, (_, i) => bytes.subarray(word(i), word(i) + 4)));
    },
  });
  memory.capabilities = capabilities;
  return { memory, bytes, log };
}

const ALL = Capability.CONCATENATION | Capability.WRITEMEM;
const addresses = (count: number) => Array.from({ length: count }, (_, i) => 4 * i);

describe('DeviceMemory', () => {
  it('reads 135 registers and writes 67 with one command', async () => {
    const { memory, log } = rig(ALL);
    expect((await memory.readRegisters(addresses(136)))[63]).to.equal(0xfcfdfeff);
    await memory.writeRegisters(addresses(68).map((address) => [address, -1]));
    expect(log).to.deep.equal(['READREG 0+540', 'READREG 540+4', 'WRITEREG 0+536', 'WRITEREG 268+8']);
  });

  it('takes one register at a time without concatenation', async () => {
    const { memory, log } = rig(0);
    await memory.readRegisters([0, 8]);
    expect(log).to.deep.equal(['READREG 0+4', 'READREG 8+4']);
  });

  it('splits and aligns a read', async () => {
    const { memory, bytes, log } = rig(ALL);
    expect(Buffer.from(await memory.readMemory(3, 1027))).to.deep.equal(bytes.subarray(3, 1030));
    expect(log).to.deep.equal(['READMEM 0+512', 'READMEM 512+512', 'READMEM 1024+8']);
  });

  for (const [how, capabilities] of [
    ['WRITEMEM', ALL],
    ['WRITEREG', 0],
  ] as const) {
    it(`keeps the neighbours of an unaligned write by ${how}`, async () => {
      const { memory, bytes, log } = rig(capabilities);
      await memory.writeMemory(3, hex('aa bb cc'));
      expect(bytes.subarray(0, 9)).to.deep.equal(hex('00 01 02 aa bb cc 06 07 08'));
      expect(log.at(-1)).to.include(how);
    });
  }

  it('refuses what no command can say, before sending any', async () => {
    const { memory, log } = rig(ALL);
    const attempts = [
      memory.readRegister(2),
      memory.readMemory(2 ** 32 - 2, 4),
      memory.writeRegisters([
        [0, 1],
        [4, 2 ** 32],
      ]),
    ];
    for (const error of await Promise.all(attempts.map(failureOf))) expect(error.code).to.equal('INVALID_ARGUMENT');
    expect(log).to.deep.equal([]);
  });
});
