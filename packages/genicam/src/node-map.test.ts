import { failureOf, hex } from '@framewire/base/testing/index.js';
import { install } from '@sinonjs/fake-timers';
import { expect } from 'chai';
import { formatTree } from './format-tree.js';
import { NodeMap } from './node-map.js';
import { ADDRESS, sampleCamera } from './testing/sample-camera.js';
import { enumeration, formula, mapOf, node, register } from './testing/xml.js';
import type { AddressRange, FeatureValue } from './types.js';

describe('NodeMap', () => {
  describe('refusals', () => {
    const cases: [string, FeatureValue, string, string][] = [
      ['Width', 20, 'OUT_OF_RANGE', 'Width cannot be 20: it must be from 16 to 640 in steps of 8.'],
      ['ExposureTime', 1, 'OUT_OF_RANGE', 'ExposureTime cannot be 1: it must be from 10 to 10000 us.'],
      ['PixelFormat', 'Mono9', 'OUT_OF_RANGE', 'PixelFormat cannot be Mono9: it must be one of Mono8, Mono12.'],
      ['Width', 1.5, 'WRONG_TYPE', 'Width takes an integer, not 1.5.'],
      ['Gain', NaN, 'WRONG_TYPE', 'Gain takes a number, not NaN.'],
      ['Ticks', 1, 'NOT_WRITABLE', 'Ticks is read-only.'],
      ['Absent', 1, 'NOT_IMPLEMENTED', 'Absent is not implemented by this camera.'],
      ['Widht', 1, 'UNKNOWN_FEATURE', 'The camera has no feature named Widht. Did you mean Width?'],
    ];
    for (const [name, value, code, message] of cases) {
      it(message, async () => {
        const { features, port } = sampleCamera();
        expect(await failureOf(features.set(name, value))).to.include({ code, message });
        expect(port.writes).to.eql([]);
      });
    }

    it('names the feature that holds a lock, and not one that merely takes part', async () => {
      const { features, port } = sampleCamera();
      await features.set('ExposureAuto', 'Continuous');
      await features.set('TLParamsLocked', 1);
      expect(await failureOf(features.set('ExposureTime', 50))).to.include({
        code: 'LOCKED',
        message: 'ExposureTime is locked while ExposureAuto is Continuous.',
      });
      expect((await failureOf(features.set('Width', 16))).message).to.match(/TLParamsLocked is 1. Stop the stream/);
      expect(port.writes).to.eql([ADDRESS.auto]);
    });

    it('explains a lock that the camera keeps in a register', async () => {
      const { features, port } = mapOf(
        node('Category', 'Root', { pFeature: ['ExposureTime', 'ExposureAuto'] }),
        node('Float', 'ExposureTime', { pIsLocked: 'Lock', Value: 1 }),
        enumeration('ExposureAuto', ['Off', 'Once'], { Value: 1 }),
        register('Lock', 0),
      );
      port.setWord(0, 1);
      expect((await failureOf(features.set('ExposureTime', 2))).message).to.include('while ExposureAuto is Once');
    });

    it("passes on the port's code with the feature's name, and caches nothing of it", async () => {
      const { features, port } = sampleCamera();
      await features.get('ExposureAuto');
      port.refusals.set(ADDRESS.auto, 'ACCESS_DENIED');
      expect(await failureOf(features.set('ExposureAuto', 'Continuous'))).to.include({
        code: 'ACCESS_DENIED',
        message: 'Cannot set ExposureAuto: The device says no.',
      });
      expect((await failureOf(features.get('ExposureAuto'))).code).to.equal('ACCESS_DENIED');
      port.refusals.clear();
      expect(await features.get('ExposureAuto')).to.equal('Off');
    });
  });

  describe('caching', () => {
    for (const [Cachable, reads] of Object.entries({ WriteThrough: 0, WriteAround: 1, NoCache: 2 })) {
      it(`reads a ${Cachable} register ${reads} times after a write`, async () => {
        const { features, port } = mapOf(register('R', 0, { Cachable }));
        await features.set('R', 5);
        expect([await features.get('R'), await features.get('R'), port.reads.length]).to.eql([5, 5, reads]);
      });
    }

    it('reads again after an invalidator, also where a neighbor had cached the register', async () => {
      const { features, port } = mapOf(
        node('Integer', 'Mode', { pValue: 'ModeReg' }),
        register('ModeReg', 0),
        register('Neighbor', 4),
        register('R', 4, { pInvalidator: 'Mode' }),
      );
      await features.get('Neighbor');
      port.setWord(4, 9);
      await features.set('Mode', 1);
      expect(await features.get('R')).to.equal(9);
    });

    it('reads again after the polling time, on request, and after invalidate', async () => {
      const clock = install({ toFake: ['performance'] });
      try {
        const { features, port } = mapOf(register('R', 0, { PollingTime: 100 }));
        const changeAndRead = (value: number, fresh = false) => (port.setWord(0, value), features.get('R', { fresh }));
        expect([await changeAndRead(1), await changeAndRead(2)]).to.eql([1, 1]);
        clock.tick(101);
        expect([await changeAndRead(3), await changeAndRead(4, true)]).to.eql([3, 4]);
        features.invalidate();
        expect(await changeAndRead(5)).to.equal(5);
      } finally {
        clock.uninstall();
      }
    });

    it('tells listeners of changes to what they depend on', async () => {
      const { features } = sampleCamera();
      const heard: string[] = [];
      const [stop] = ['OffsetX', 'Gain'].map((name) => features.onChange(name, () => heard.push(name)));
      await features.set('Width', 320);
      await features.set('GainSelector', 'Blue');
      stop();
      await features.set('Width', 160);
      expect(heard).to.eql(['OffsetX', 'Gain']);
    });
  });

  describe('overlapping calls', () => {
    it('keeps two bit fields of one register', async () => {
      const { features, port } = sampleCamera();
      await Promise.all([features.set('ReverseX', true), features.set('ReverseY', true)]);
      expect(port.word(ADDRESS.flags)).to.equal(3);
    });

    it('keeps each selector with its feature, and puts it back', async () => {
      const { features } = sampleCamera();
      const colors = ['Blue', 'Red', 'Green'];
      await Promise.all(colors.map((GainSelector, i) => features.set('Gain', i + 1, { selectors: { GainSelector } })));
      expect(await features.get('GainSelector')).to.equal('Red');
      const read = (color: string) =>
        features.exclusive(async (turn) => (await turn.set('GainSelector', color), turn.get('Gain')));
      expect(await Promise.all(colors.map(read))).to.eql([1, 2, 3]);
    });

    it('runs reads and writes in the order made', async () => {
      const { features } = sampleCamera();
      const calls = [features.get('OffsetX'), features.set('Width', 320), features.get('Width')];
      expect(await Promise.all(calls)).to.eql([0, undefined, 320]);
    });

    it('drops a waiting call that is aborted', async () => {
      const { features, port } = sampleCamera();
      const controller = new AbortController();
      const write = failureOf(features.set('Width', 320, { signal: controller.signal }));
      controller.abort();
      expect([(await write).code, await features.get('Width'), port.writes]).to.eql(['ABORTED', 640, []]);
    });
  });

  describe('batches', () => {
    const addresses = [0, 4, 8, 0x20];
    const names = addresses.map((address) => `R${address}`);
    const registers = () => mapOf(...addresses.map((address, i) => register(names[i], address)));

    it('joins neighbors, and never bridges a gap', async () => {
      const { features, port } = registers();
      port.refusals.set(0x10, 'INVALID_ADDRESS');
      await Promise.all(names.map((name) => features.get(name)));
      expect(port.reads).to.eql([0, 0x20]);
    });

    it('pins a refusal on the one register', async () => {
      const { features, port } = registers();
      port.refusals.set(4, 'ACCESS_DENIED');
      const readMany = (ranges: readonly AddressRange[]) =>
        Promise.all(ranges.map((r) => port.read(r.address, r.length)));
      const batching = new NodeMap(features.description, { read: port.read.bind(port), write: port.write, readMany });
      for (const map of [features, batching]) {
        expect((await map.tree()).map(({ error, value }) => error?.code ?? value)).to.eql([0, 'ACCESS_DENIED', 0, 0]);
      }
    });

    it('gives up at the first timeout', async () => {
      const { features, port } = registers();
      port.refusals.set(0, 'TIMEOUT');
      expect([(await failureOf(features.tree())).code, port.reads]).to.eql(['TIMEOUT', [0]]);
    });

    it('reads no register of a feature that is not implemented', async () => {
      const { features, port } = mapOf(register('R', 0, { pIsImplemented: 'No' }), formula('No', '0'));
      await features.tree();
      expect(port.reads).to.eql([]);
    });
  });

  it('waits for a command to finish, but not for ever', async () => {
    const { features, port } = sampleCamera();
    expect((await failureOf(features.execute('Calibrate', { wait: true, timeout: 0 }))).code).to.equal('TIMEOUT');
    const waiting = features.command('Calibrate').execute({ wait: true });
    expect(await features.isDone('Calibrate')).to.equal(false);
    port.setWord(0x90, 0);
    await waiting;
  });

  it('checks the type of a handle', async () => {
    const { features } = sampleCamera();
    await features.float('Gain').set(2.5);
    expect(await features.float('Gain').get()).to.equal(2.5);
    expect((await failureOf(() => features.integer('Gain'))).message).to.equal('Gain has the type float, not integer.');
  });

  it('turns text into values', async () => {
    const { features } = sampleCamera();
    const texts = { Width: '0x280', ReverseX: 'True', Address: '192.168.1.160', PixelFormat: 'mono12', Gain: '1e1' };
    expect(Object.entries(texts).map(([name, text]) => features.parse(name, text))).to.eql([
      640,
      true,
      0xc0a801a0,
      'Mono12',
      10,
    ]);
    expect(features.parse('LUTValueAll', '0x01ff')).to.eql(Uint8Array.from(hex('01ff')));
    for (const text of ['', '1,5', '1.5', '1.2.3.999']) {
      expect((await failureOf(() => features.parse('Width', text))).code).to.equal('WRONG_TYPE');
    }
  });

  it('lists a tree by name and visibility', async () => {
    const { features } = sampleCamera();
    const lines = async (options: object) =>
      formatTree(await features.tree(options)).map((line) => line.replace(/(\S) +/g, '$1 '));
    expect(await lines({ filter: /Width|Time|Address/ })).to.eql([
      'Image',
      '  Width RW 640 16 to 640, step 8',
      'Analog',
      '  ExposureTime RW 1000 us 10 to 10000',
      'DeviceControl',
      '  Address RW 0.0.0.0 0.0.0.0 to 255.255.255.255',
    ]);
    expect(await lines({ filter: 'reverse', visibility: 'Expert' })).to.eql(['Image', '  ReverseX RW false']);
  });
});
