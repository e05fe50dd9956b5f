import { hex } from '@framewire/base/testing/index.js';
import { parseDescription } from '@framewire/genicam';
import {
  Bootstrap,
  Command,
  CommandFlag,
  discoveryPayload,
  encodeWords,
  forceIpPayload,
  IpMode,
  Privilege,
  readMemoryPayload,
  Status,
  streamRegister,
} from '@framewire/gvcp/wire/index.js';
import { ipToNumber } from '@framewire/layout';
import { expect } from 'chai';
import fc from 'fast-check';
import { HOST, OTHER_HOST, Simulation } from '../testing/simulation.js';

const other = { from: OTHER_HOST };

describe('the emulated control channel', () => {
  it('answers in literal bytes', () => {
    const camera = new Simulation();
    const exchange = (text: string): string => {
      camera.deliver(hex(text));
      return camera.take('control')[0].bytes.toString('hex');
    };
    expect(exchange('4201 0080 0008 0007 00000000 00000938')).to.equal('00000081000800070002000100000bb8');
    expect(exchange('4201 0082 0008 0008 00000a00 00000002')).to.equal('000000830004000800000001');
    expect(exchange('4201 0084 0008 0009 00000048 00000004')).to.equal('0000008500080009000000484672616d');
    expect(exchange('4201 0086 0008 000a 000000e8 6c656674')).to.equal('000000870004000a00000004');
    expect(exchange('4201 1234 0000 000b')).to.equal('800112350000000b');
  });

  it('tells who it is', () => {
    const camera = new Simulation({ serial: 'S1', mac: '02:00:00:00:00:07', userName: 'left' });
    expect(discoveryPayload.decode(camera.command(Command.DISCOVERY)!.payload)).to.include({
      vendor: 'Framewire',
      serial: 'S1',
      mac: '02:00:00:00:00:07',
      userName: 'left',
      address: '127.0.0.1',
    });
  });

  it('broadcasts its answer only to a host on another subnet that allows it', () => {
    const camera = new Simulation();
    const answerTo = (address: string, flags: number): string => {
      camera.post(Command.DISCOVERY, undefined, { from: { address, port: 5 }, via: 'global', flags });
      return camera.take('control')[0].to.address;
    };
    const allowed = CommandFlag.ACK_WANTED | CommandFlag.BROADCAST_ACK;
    expect(answerTo('10.0.0.1', allowed)).to.equal('255.255.255.255');
    expect(answerTo('10.0.0.1', CommandFlag.ACK_WANTED)).to.equal('10.0.0.1');
    expect(answerTo('127.0.0.9', allowed)).to.equal('127.0.0.9');
  });

  it('serves a zipped description, at both locations and in the manifest', () => {
    const camera = new Simulation();
    expect(camera.location()).to.match(/^Local:\w+\.zip;[\da-f]+;[\da-f]+$/);
    expect(camera.location(Bootstrap.SECOND_URL)).to.equal(camera.location());
    expect(camera.location(camera.read(Bootstrap.MANIFEST_TABLE + 12))).to.equal(camera.location());
    expect(parseDescription(camera.descriptionFile()).model).to.equal('Emulator');
  });

  it('lets every feature that it calls readable be read, and written back where it is writable', () => {
    const { features } = Simulation.controlled();
    const names = [...features.description.features].filter((name) => features.type(name) !== 'command');
    const readable = names.filter((name) => features.access(name).startsWith('R'));
    expect(readable.length).to.be.above(100);
    for (const name of readable) {
      const value = features.get(name);
      if (features.access(name) === 'RW') features.set(name, value);
      expect(features.get(name), name).to.deep.equal(value);
    }
  });

  it('names each kind of bad access', () => {
    const camera = Simulation.controlled();
    const readMemory = (address: number, count: number): number | undefined =>
      camera.command(Command.READMEM, readMemoryPayload.encode({ address, count }))?.status;
    expect(camera.tryWrite(Bootstrap.VERSION, 1)).to.equal(Status.WRITE_PROTECT);
    expect(camera.tryWrite(0x5000, 1)).to.equal(Status.INVALID_ADDRESS);
    expect(camera.tryWrite(0x0939, 1)).to.equal(Status.BAD_ALIGNMENT);
    expect([readMemory(0, 6), readMemory(0, 540), readMemory(0xfffffffc, 8)]).to.deep.equal([0x8005, 0x8002, 0x8003]);
    expect(camera.command(Command.READREG, encodeWords([0]), { id: 0 })?.status).to.equal(Status.INVALID_HEADER);
  });

  it('stops a list of writes at the first that fails, and says which', () => {
    const camera = Simulation.controlled();
    const [width, height] = [camera.addressOf('Width'), camera.addressOf('Height')];
    const ack = camera.command(Command.WRITEREG, encodeWords([width, 32, height, 99_999, width, 16]))!;
    expect([ack.status, ack.payload.readUInt32BE(0)]).to.deep.equal([Status.INVALID_PARAMETER, 1]);
    expect([camera.read(width), camera.read(height)]).to.deep.equal([32, 48]);
  });

  it('enforces the locks and entries of its description', () => {
    const camera = Simulation.controlled();
    expect(camera.tryWrite(camera.addressOf('PixelFormat'), 7)).to.equal(Status.INVALID_PARAMETER);
    camera.set({ TLParamsLocked: 1, ExposureAuto: 'Continuous' });
    expect(camera.tryWrite(camera.addressOf('Width'), 32)).to.equal(Status.ACCESS_DENIED);
    expect(camera.tryWrite(camera.addressOf('ExposureTime'), 0x40900000)).to.equal(Status.ACCESS_DENIED);
    expect(camera.tryWrite(camera.addressOf('OffsetX'), 8)).to.equal(Status.SUCCESS);
  });

  it('runs a repeated command once, and answers it each time', () => {
    const camera = Simulation.controlled();
    const trigger = (id: number): unknown => camera.tryWrite(camera.addressOf('TriggerSoftware'), 1, { id });
    expect([trigger(900), trigger(900), trigger(901)]).to.deep.equal([0, 0, 0]);
    expect(camera.device.counters.executions.TriggerSoftware).to.equal(2);
  });

  it('outlives any datagram', () => {
    const camera = Simulation.controlled();
    const commands = fc.constantFrom(...Object.values(Command));
    const words = fc.array(
      fc.oneof(
        fc.nat(0xffffffff),
        fc.nat(0x3000).map((n) => 4 * n),
        fc.nat(3),
      ),
      { maxLength: 14 },
    );
    const property = fc.property(fc.uint8Array(), commands, words, fc.nat(255), (noise, command, payload, flags) => {
      camera.deliver(Buffer.from(noise));
      camera.post(command, encodeWords(payload), { flags });
      camera.run(1);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
    expect(camera.read(Bootstrap.VERSION)).to.equal(0x00020001);
    expect(camera.device.counters.datagramsIgnored).to.be.above(400);
  });
});

describe('control of the emulated camera', () => {
  it('is needed to write, and is given to one host at a time', () => {
    const camera = new Simulation();
    expect(camera.tryWrite(camera.addressOf('Width'), 32)).to.equal(Status.ACCESS_DENIED);
    camera.write(Bootstrap.PRIVILEGE, Privilege.CONTROL);
    expect(camera.read(Bootstrap.CONTROLLER_PORT)).to.equal(HOST.port);
    expect(camera.tryWrite(Bootstrap.PRIVILEGE, Privilege.CONTROL, other)).to.equal(Status.ACCESS_DENIED);
    expect(camera.tryWrite(Bootstrap.PRIVILEGE, 0, other)).to.equal(Status.ACCESS_DENIED);
    expect(camera.command(Command.READREG, encodeWords([0]), other)?.status).to.equal(Status.SUCCESS);
    camera.write(Bootstrap.PRIVILEGE, Privilege.EXCLUSIVE);
    expect(camera.command(Command.READREG, encodeWords([0]), other)?.status).to.equal(Status.ACCESS_DENIED);
    expect(camera.command(Command.DISCOVERY, undefined, other)?.status).to.equal(Status.SUCCESS);
    camera.write(Bootstrap.PRIVILEGE, 0);
    expect(camera.tryWrite(Bootstrap.PRIVILEGE, Privilege.CONTROL, other)).to.equal(Status.SUCCESS);
  });

  it('passes to a host that knows the switchover key', () => {
    const camera = Simulation.controlled();
    camera.write(Bootstrap.SWITCHOVER_KEY, 0x1234);
    camera.write(Bootstrap.PRIVILEGE, Privilege.CONTROL | Privilege.SWITCHOVER);
    expect(camera.read(Bootstrap.SWITCHOVER_KEY)).to.equal(0);
    expect(camera.tryWrite(Bootstrap.PRIVILEGE, 0x1111_0002, other)).to.equal(Status.ACCESS_DENIED);
    expect(camera.tryWrite(Bootstrap.PRIVILEGE, 0x1234_0002, other)).to.equal(Status.SUCCESS);
  });

  it('lasts while the host is heard, then ends the stream and unlocks the features', () => {
    const camera = Simulation.controlled();
    camera.write(Bootstrap.HEARTBEAT_TIMEOUT, 1000);
    camera.set({ TLParamsLocked: 1 });
    camera.features.execute('AcquisitionStart');
    for (let i = 0; i < 3; i++) {
      camera.run(990);
      expect(camera.read(Bootstrap.PRIVILEGE)).to.equal(Privilege.CONTROL);
    }
    camera.run(1010);
    camera.take(0);
    camera.run(200);
    expect(camera.take(0)).to.deep.equal([]);
    const registers = [Bootstrap.PRIVILEGE, streamRegister(0, 'PORT'), camera.addressOf('TLParamsLocked')];
    expect(registers.map((address) => camera.read(address))).to.deep.equal([0, 0, 0]);
    expect(camera.device.counters.heartbeatTimeouts).to.equal(1);
  });
});

describe("the emulated camera's address", () => {
  const force = (mac: string, address: string): Buffer =>
    forceIpPayload.encode({ mac, address, subnetMask: '255.0.0.0' });

  it('follows FORCEIP for its own MAC address, while nobody controls it', () => {
    const mac = '02:00:00:00:00:07';
    const camera = new Simulation({ mac });
    expect(camera.command(Command.FORCEIP, force('02:00:00:00:00:08', '127.0.0.5'))).to.equal(undefined);
    expect(camera.command(Command.FORCEIP, force(mac, '127.0.0.5'))?.code).to.equal(5);
    expect([camera.address, camera.read(Bootstrap.CURRENT_IP)]).to.deep.equal(['127.0.0.5', 0x7f000005]);
    camera.post(Command.FORCEIP, force(mac, '0.0.0.0'));
    expect(camera.address).to.equal('127.0.0.1');
    camera.write(Bootstrap.PRIVILEGE, Privilege.CONTROL);
    expect(camera.command(Command.FORCEIP, force(mac, '127.0.0.6'))).to.equal(undefined);
  });

  it('is the persistent one after a reset, which keeps the user name and nothing else', () => {
    const camera = Simulation.controlled({ features: { GevSCPSPacketSize: 9000 } });
    camera.set({
      GevPersistentIPAddress: ipToNumber('127.0.0.9'),
      DeviceUserID: 'left',
      Width: 32,
      GevSCPSPacketSize: 576,
    });
    camera.write(Bootstrap.IP_MODES_ENABLED, IpMode.PERSISTENT);
    camera.features.execute('DeviceReset');
    camera.run(100);
    expect(camera.command(Command.DISCOVERY)).to.equal(undefined);
    camera.run(200);
    expect(camera.address).to.equal('127.0.0.9');
    expect(camera.read(Bootstrap.IP_MODES_ENABLED)).to.equal(IpMode.PERSISTENT | IpMode.LINK_LOCAL);
    expect(['DeviceUserID', 'Width', 'GevSCPSPacketSize'].map((name) => camera.features.get(name))).to.deep.equal([
      'left',
      64,
      9000,
    ]);
    expect(camera.read(Bootstrap.PRIVILEGE)).to.equal(0);
  });
});
