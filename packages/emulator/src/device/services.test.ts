import { Evaluator } from '@framewire/genicam';
import {
  actionPayload,
  Bootstrap,
  Command,
  CommandFlag,
  decodeCommand,
  decodeEventRecords,
  encodeAck,
  scheduledActionPayload,
  Status,
} from '@framewire/gvcp/wire/index.js';
import { expect } from 'chai';
import { Simulation } from '../testing/simulation.js';

type Values = Parameters<Simulation['set']>[0];

function started(values: Values): Simulation {
  const camera = Simulation.controlled();
  camera.set(values);
  camera.features.execute('AcquisitionStart');
  return camera;
}

/** The frames that the next while brings. */
function framesIn(camera: Simulation, duration = 500): number {
  camera.run(duration);
  return camera.frames().length;
}

describe('emulated acquisition', () => {
  it('takes one frame, or a number of them', () => {
    expect(framesIn(started({ AcquisitionMode: 'SingleFrame' }))).to.equal(1);
    const camera = started({ AcquisitionMode: 'MultiFrame', AcquisitionFrameCount: 5 });
    expect(camera.features.get('AcquisitionStatus')).to.equal(true);
    expect(framesIn(camera)).to.equal(5);
    expect(camera.features.get('AcquisitionStatus')).to.equal(false);
  });

  it('is slowed by a long exposure, and follows a new rate at once', () => {
    expect(framesIn(started({ ExposureTime: 100_000 }), 1050)).to.equal(10);
    const camera = started({ AcquisitionFrameRate: 0.1 });
    expect(framesIn(camera)).to.equal(1);
    camera.set({ AcquisitionFrameRate: 100 });
    expect(framesIn(camera)).to.be.closeTo(51, 2);
  });

  it('gives a frame for each software trigger, after its delay', () => {
    const camera = started({ TriggerMode: 'On', TriggerDelay: 50_000 });
    expect(framesIn(camera)).to.equal(0);
    for (let i = 0; i < 3; i++) camera.features.execute('TriggerSoftware');
    expect([framesIn(camera, 49), framesIn(camera)]).to.deep.equal([0, 3]);
  });

  it('gives a burst, or a whole run, for one trigger', () => {
    const burst = started({ TriggerSelector: 'FrameBurstStart', TriggerMode: 'On', AcquisitionBurstFrameCount: 4 });
    const run = started({ TriggerSelector: 'AcquisitionStart', TriggerMode: 'On' });
    for (const camera of [burst, run]) camera.features.execute('TriggerSoftware');
    expect([framesIn(burst, 490), framesIn(run, 490)]).to.deep.equal([4, 15]);
  });

  it('follows the chosen edge of a line', () => {
    const camera = started({ TriggerMode: 'On', TriggerSource: 'Line1', TriggerActivation: 'FallingEdge' });
    const drive = (line: string, level: boolean): number => {
      camera.device.firmware.lines.drive(line, level);
      return framesIn(camera);
    };
    expect([drive('Line0', true), drive('Line0', false), drive('Line1', true)]).to.deep.equal([0, 0, 0]);
    expect(camera.features.get('LineStatusAll')).to.equal(2);
    expect(drive('Line1', false)).to.equal(1);
  });

  it('drives a strobe for as long as the exposure, and an output by hand', () => {
    const camera = started({ LineSelector: 'Line2', LineSource: 'ExposureActive', ExposureTime: 5000 });
    camera.run(10);
    camera.set({ LineSelector: 'Line3', LineSource: 'UserOutput0', UserOutputValue: true });
    expect(camera.lineChanges).to.deep.equal([
      ['Line2', true, 0],
      ['Line2', false, 5],
      ['Line3', true, 10],
    ]);
    expect(camera.features.get('LineStatus')).to.equal(true);
  });

  it('shrinks the region to fit the binning', () => {
    const camera = Simulation.controlled();
    camera.set({ Width: 900, OffsetX: 1000, Height: 2000, BinningHorizontal: 2, BinningVertical: 4 });
    expect(['Width', 'OffsetX', 'Height'].map((name) => camera.features.get(name))).to.deep.equal([900, 124, 512]);
  });

  it('regulates the exposure once', () => {
    const camera = started({ ExposureTime: 20, ExposureAuto: 'Once' });
    camera.run(5);
    expect(['ExposureAuto', 'ExposureTime'].map((name) => camera.features.get(name))).to.deep.equal(['Off', 1000]);
  });
});

describe('emulated actions and time', () => {
  const keys = { deviceKey: 7, groupKey: 8, groupMask: 0b0110 };
  const armed = (): Simulation =>
    started({
      ActionDeviceKey: 7,
      ActionGroupKey: 8,
      ActionGroupMask: 0b0011,
      TriggerMode: 'On',
      TriggerSource: 'Action0',
    });

  it('acts when both keys are equal and the masks share a bit', () => {
    const camera = armed();
    const act = (change: object): unknown =>
      camera.command(Command.ACTION, actionPayload.encode({ ...keys, ...change }), { via: 'global' })?.status;
    const answers = [{ deviceKey: 6 }, { groupKey: 9 }, { groupMask: 0b1100 }, {}].map(act);
    expect(answers).to.deep.equal([undefined, undefined, undefined, Status.SUCCESS]);
    expect(framesIn(camera)).to.equal(1);
  });

  it('acts at the scheduled time, at once when that has passed, and not beyond its queue', () => {
    const camera = armed();
    const flags = CommandFlag.ACK_WANTED | CommandFlag.SCHEDULED;
    const act = (time: bigint): unknown =>
      camera.command(Command.ACTION, scheduledActionPayload.encode({ ...keys, time }), { flags })?.status;
    expect(act(40_000_000n)).to.equal(Status.SUCCESS);
    camera.run(100);
    expect(act(50_000_000n)).to.equal(Status.ACTION_LATE);
    camera.run(100);
    expect(camera.frames().map(({ leader }) => leader.timestamp)).to.deep.equal([40_000_000n, 100_000_000n]);
    expect(Array.from({ length: 9 }, () => act(10n ** 12n)).slice(7)).to.deep.equal([0, Status.OVERFLOW]);
  });

  it('latches and resets its clock, and takes the wall clock under PTP', () => {
    const camera = Simulation.controlled({ epoch: 1.7e12 });
    const latched = (): bigint => {
      camera.features.execute('TimestampLatch');
      return BigInt(camera.features.get('TimestampLatchValue') as number);
    };
    camera.run(5000);
    expect(latched()).to.equal(5_000_000_000n);
    camera.features.execute('TimestampReset');
    camera.set({ PtpEnable: true });
    expect([latched(), camera.features.get('PtpStatus')]).to.deep.equal([0n, 'Listening']);
    camera.run(1000);
    expect([latched(), camera.features.get('PtpStatus')]).to.deep.equal([1_700_000_006_000_000_000n, 'Slave']);
  });
});

describe('emulated events', () => {
  const messages = (camera: Simulation) => camera.take('message').map(({ bytes }) => decodeCommand(bytes)!);

  for (const mode of ['Off', 'On']) {
    it(`carry data that the description finds, with extended ids ${mode}`, () => {
      const camera = Simulation.controlled();
      camera.openMessages();
      camera.write(Bootstrap.MESSAGE_TIMEOUT, 0);
      camera.set({ GevGVSPExtendedIDMode: mode, EventSelector: 'ExposureEnd', EventNotification: 'On' });
      const sent = messages(camera.stream(2));
      expect(sent.map(({ command }) => command)).to.deep.equal([Command.EVENTDATA, Command.EVENTDATA]);
      const [{ id, bytes }] = decodeEventRecords(sent[1]);
      const { description, memory } = camera.device.firmware;
      const event = new Evaluator(description, memory, { events: new Map([[id, bytes]]) });
      const values = ['', 'FrameID', 'Timestamp'].map((field) => event.get(`EventExposureEnd${field}`));
      expect(values).to.deep.equal([id, 2, 34_333_333]);
    });
  }

  it('are repeated until they are acknowledged, and wait their turn', () => {
    const camera = Simulation.controlled();
    camera.openMessages();
    for (let i = 0; i < 2; i++) camera.features.execute('TestEventGenerate');
    camera.run(250);
    expect(messages(camera).map(({ command, id }) => [command, id])).to.deep.equal(Array(2).fill([Command.EVENT, 1]));
    camera.deliver(encodeAck({ status: 0, code: 0xc1, id: 1 }), {}, 'message');
    camera.run(5000);
    expect(messages(camera).map(({ id }) => id)).to.deep.equal([2, 2, 2, 2]);
  });
});

describe("the emulated camera's storage", () => {
  it('keeps user sets, and starts with the chosen one', () => {
    const camera = Simulation.controlled();
    const width = (): unknown => camera.features.get('Width');
    camera.set({ Width: 32, UserSetSelector: 'UserSet1' });
    camera.features.execute('UserSetSave');
    camera.set({ UserSetDefault: 'UserSet1', UserSetSelector: 'Default' });
    camera.features.execute('UserSetLoad');
    expect([width(), camera.features.access('UserSetSave')]).to.deep.equal([64, 'RO']);
    camera.device.powerCycle(10);
    camera.run(10);
    expect([width(), camera.features.get('PayloadSize'), camera.features.get('UserSetDefault')]).to.deep.equal([
      32,
      1536,
      'UserSet1',
    ]);
  });

  it('keeps files', () => {
    const camera = Simulation.controlled();
    const operate = (operation: string, values: Values = {}): unknown[] => {
      camera.set({ FileOperationSelector: operation, ...values });
      camera.features.execute('FileOperationExecute');
      return ['FileOperationStatus', 'FileOperationResult', 'FileSize'].map((name) => camera.features.get(name));
    };
    expect(operate('Read')).to.deep.equal(['Failure', 0, 0]);
    operate('Open', { FileOpenMode: 'Write' });
    operate('Write', { FileAccessBuffer: Buffer.from('abcdefgh'), FileAccessLength: 8 });
    expect(operate('Write', { FileAccessOffset: 8, FileAccessLength: 3 })).to.deep.equal(['Success', 3, 11]);
    camera.device.powerCycle(0);
    camera.run(1);
    camera.write(Bootstrap.PRIVILEGE, 2);
    operate('Open');
    expect(operate('Read', { FileAccessOffset: 6, FileAccessLength: 100 })).to.deep.equal(['Success', 5, 11]);
    expect(Buffer.from(camera.features.get('FileAccessBuffer') as Uint8Array).toString('latin1', 0, 5)).to.equal(
      'ghabc',
    );
    operate('Close');
    expect(operate('Delete')).to.deep.equal(['Success', 0, 0]);
  });
});
