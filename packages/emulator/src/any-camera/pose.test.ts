import { Status } from '@framewire/gvcp/wire/index.js';
import { expect } from 'chai';
import { defaultCamera } from '../camera/default-camera.js';
import { placeOf } from '../device/features.js';
import { Simulation } from '../testing/simulation.js';
import { pose, type PoseOptions } from './pose.js';
import { ADDRESS, ODD_CAMERA } from './testing/odd-camera.js';

const identity = { mac: '02:46:57:00:00:01', serial: 'S1', userName: '' };

function start(xml = ODD_CAMERA, options: Partial<PoseOptions> = {}): Simulation {
  return Simulation.controlled(pose({ xml }, { identity, ...options }));
}

function acquire(camera: Simulation, milliseconds: number): ReturnType<Simulation['frames']> {
  camera.features.execute('AcquisitionStart');
  camera.run(milliseconds);
  camera.features.execute('AcquisitionStop');
  camera.run(100);
  return camera.frames();
}

const sizeAddress = (camera: Simulation): number => camera.features.withNode('Width', placeOf)?.address ?? NaN;

describe('an emulator with another description', () => {
  it('finds a state in which the features are there, with limits and values that make sense', () => {
    const { features } = start();
    expect(features.inspect('Width')).to.include({ access: 'RW', min: 16, max: 2048, inc: 4 });
    expect(features.inspect('PixelFormat').entries).to.deep.equal(['Mono16', 'Mono8']);
    expect(features.inspect('ExposureTimeAbs')).to.include({ access: 'RW', min: 20, max: 10_000_000 });
    const names = ['Width', 'Height', 'PixelFormat', 'ExposureTimeAbs', 'ExposureAuto', 'TriggerMode', 'GainRaw'];
    expect(names.map((name) => features.get(name))).to.deep.equal([640, 100, 'Mono8', 10_000, 'Off', 'Off', 10]);
  });

  it('takes the size of the sensor from its options', () => {
    const { features } = start(ODD_CAMERA, { sensor: { width: 800, height: 60 } });
    expect(['WidthMax', 'Width', 'Height'].map((name) => features.get(name))).to.deep.equal([800, 800, 60]);
  });

  it('streams what is set, in the standard code of the format, and keeps PayloadSize true', () => {
    const camera = start();
    camera.set({ Width: 32, Height: 10, OffsetX: 6, PixelFormat: 'Mono16' });
    expect(camera.features.get('PayloadSize')).to.equal(640);
    const frames = acquire(camera, 90);
    expect(frames).to.have.length(3);
    expect(frames[0].leader.image).to.include({ width: 32, height: 10, offsetX: 6, pixelFormat: 0x01100007 });
  });

  it('lets size, offset and binning limit one another', () => {
    const camera = start();
    const limits = (): unknown[] => ['Width', 'OffsetX'].map((name) => camera.features.inspect(name).max);
    camera.set({ Width: 1000, OffsetX: 48 });
    expect(limits()).to.deep.equal([2000, 1048]);
    camera.set({ BinningHorizontal: 4 });
    expect(['WidthMax', 'Width', 'OffsetX'].map((name) => camera.features.get(name))).to.deep.equal([512, 512, 0]);
    camera.set({ BinningHorizontal: 1 });
    expect(limits()).to.deep.equal([2048, 1536]);
  });

  it('refuses a bad value in one half of a register, a read-only register and an unknown address', () => {
    const camera = start();
    const address = sizeAddress(camera);
    expect(camera.tryWrite(address, (33 << 16) | 100)).to.equal(Status.INVALID_PARAMETER);
    expect(camera.tryWrite(address + 4, 1)).to.equal(Status.WRITE_PROTECT);
    expect(camera.tryWrite(address + 64, 1)).to.equal(Status.INVALID_ADDRESS);
    expect(camera.tryWrite(ADDRESS.gain, 51)).to.equal(Status.INVALID_PARAMETER);
    expect(camera.tryWrite(ADDRESS.triggerModes + 16, 2)).to.equal(Status.INVALID_PARAMETER);
    expect(camera.features.get('Width')).to.equal(640);
  });

  it('locks the width while it acquires, though the lock lives on the host', () => {
    const camera = start();
    camera.features.execute('AcquisitionStart');
    expect(camera.tryWrite(sizeAddress(camera), (32 << 16) | 100)).to.equal(Status.ACCESS_DENIED);
    camera.features.execute('AcquisitionStop');
    expect(camera.tryWrite(sizeAddress(camera), (32 << 16) | 100)).to.equal(Status.SUCCESS);
  });

  it('locks the exposure while it is automatic', () => {
    const camera = start();
    const accessWith = (ExposureAuto: string): string => (
      camera.set({ ExposureAuto }),
      camera.features.access('ExposureTimeAbs')
    );
    expect(['Continuous', 'Off'].map(accessWith)).to.deep.equal(['RO', 'RW']);
  });

  it('clears commands that share a register, also one whose value is 0', () => {
    const camera = start();
    for (const name of ['AcquisitionStart', 'AcquisitionStop', 'AcquisitionStart', 'AcquisitionStop']) {
      camera.features.execute(name);
      expect(camera.features.isDone(name), name).to.equal(true);
      expect(camera.device.firmware.acquisition.isActive).to.equal(name === 'AcquisitionStart');
    }
  });

  it('follows a trigger whose selector lives on the host', () => {
    const camera = start();
    camera.set({ Width: 16, TriggerSelector: 'FrameStart', TriggerMode: 'On' });
    camera.features.execute('AcquisitionStart');
    camera.run(200);
    expect(camera.frames()).to.have.length(0);
    camera.features.execute('TriggerSoftware');
    camera.run(200);
    expect(camera.frames()).to.have.length(1);
  });

  it('keeps a value for each state of a selector register, until the power is cut', () => {
    const camera = start();
    const gainOf = (GainSelector: string): unknown => (camera.set({ GainSelector }), camera.features.get('GainRaw'));
    camera.set({ GainRaw: 20, GainSelector: 'Red' });
    expect(camera.features.get('GainRaw')).to.equal(10);
    camera.set({ GainRaw: 30 });
    expect(['All', 'Red'].map(gainOf)).to.deep.equal([20, 30]);
    camera.device.powerCycle(10);
    camera.run(20);
    expect(camera.device.firmware.features.get('GainRaw', { GainSelector: 'Red' })).to.equal(10);
  });

  it("can be the default camera from that one's description alone", () => {
    const camera = start(defaultCamera().xml);
    camera.set({ Width: 32, Height: 8 });
    expect(acquire(camera, 20).map(({ data }) => data.length)).to.deep.equal([256]);
  });

  it('says why it cannot serve a description', () => {
    const refusal = (from: string, to: string) => () => start(ODD_CAMERA.replace(from, to));
    expect(refusal('Name="Height"', 'Name="Lines"')).to.throw('it has no feature Height');
    expect(refusal('G = 7', 'G &lt; 0')).to.throw('no state of its registers was found in which Width can be used');
    expect(refusal(`>${ADDRESS.run}<`, '>0xA00<')).to.throw('AcquisitionStart lies at 0x0A00, where GigE Vision has');
    expect(refusal('<pValue>HeightReg<', '<pValue>Height<')).to.throw('cannot serve this description');
    expect(refusal('<pValue>HeightReg<', '<pValue>Nothing<')).to.throw('refers to Nothing');
  });
});
