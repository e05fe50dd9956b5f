// tshark reads a simulated session with the emulator that holds every kind of packet that it sends.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import type { SocketName } from '@framewire/emulator/device/shell.js';
import { Simulation, type SendOptions, HOST } from '@framewire/emulator/testing/simulation.js';
import { actionPayload, Bootstrap, Command, streamRegister } from '@framewire/gvcp/wire/index.js';
import { expect } from 'chai';

const PCAP_HEADER = Buffer.from('a1b2c3d4' + '00020004' + '00000000' + '00000000' + '0000ffff' + '00000065', 'hex');
const [CAMERA_IP, HOST_IP] = [0x7f000002, 0x7f000001];

/** A pcap record of a bare IP packet. tshark checks no checksums unless it is asked to. */
function record(bytes: Buffer, fromCamera: boolean, fromPort: number, toPort: number): Buffer {
  const head = Buffer.alloc(16 + 28);
  const addresses = fromCamera ? [CAMERA_IP, HOST_IP] : [HOST_IP, CAMERA_IP];
  const size = 28 + bytes.length;
  const words = [0, 0, size, size, 0x45000000 + size, 0, 0x40110000, ...addresses];
  [...words, fromPort * 0x10000 + toPort, (size - 20) * 0x10000].forEach((word, i) => head.writeUInt32BE(word, 4 * i));
  return Buffer.concat([head, bytes]);
}

class Recorded extends Simulation {
  readonly records: Buffer[] = [];

  override deliver(bytes: Buffer, options?: SendOptions): void {
    this.records.push(record(bytes, false, HOST.port, this.portOf('control')));
    super.deliver(bytes, options);
  }

  override send(socket: SocketName, bytes: Buffer, to: typeof HOST): void {
    this.records.push(record(bytes, true, this.portOf(socket), to.port));
    super.send(socket, bytes, to);
  }
}

function session(): Buffer {
  const camera = new Recorded({ address: '127.0.0.2', serial: 'W1' });
  camera.command(Command.DISCOVERY);
  camera.descriptionFile();
  camera.write(Bootstrap.PRIVILEGE, 2);
  camera.write(Bootstrap.HEARTBEAT_TIMEOUT, 600_000);
  camera.tryWrite(Bootstrap.VERSION, 0);
  camera.openStream(0);
  camera.openMessages();
  camera.write(Bootstrap.MESSAGE_TIMEOUT, 0);
  camera.set({ ActionDeviceKey: 1, ActionGroupMask: 1, EventSelector: 'ExposureEnd', EventNotification: 'On' });
  camera.command(Command.ACTION, actionPayload.encode({ deviceKey: 1, groupMask: 1 }));
  const steps: Parameters<Simulation['set']>[0][] = [
    { OffsetX: 5, LinePadding: 4 },
    ...['Raw', 'File', 'Vendor', 'Image'].map((PayloadKind) => ({ PayloadKind, LinePadding: 0 })),
    ...['ImageWithChunks', 'ChunkData', 'ExtendedChunkData'].map((type) => ({
      ChunkModeActive: true,
      ChunkPayloadType: type,
    })),
    { ChunkModeActive: false, GevGVSPExtendedIDMode: 'On' },
    { ComponentSelector: 'Range', ComponentEnable: true, GevSCCFGMultiPart: true },
    { GevSCCFGMultiPart: false, GevSCCFGAllInTransmission: true, Width: 8, Height: 4 },
  ];
  for (const step of steps) {
    camera.set(step);
    camera.features.execute('TestEventGenerate');
    camera.stream(1);
  }
  camera.requestResend(9n, 1, 1, true);
  camera.requestResend(99n, 1, 1, true);
  camera.write(streamRegister(0, 'PACKET_SIZE'), 0x8000_0000 + 1500);
  camera.device.faults.inject('pending-ack');
  camera.tryWrite(camera.addressOf('TriggerSoftware'), 1);
  camera.run(1000);
  return Buffer.concat([PCAP_HEADER, ...camera.records]);
}

describe('tshark on what the emulator sends', () => {
  const file = join(scratchDirectory(), 'session.pcap');
  before(() => writeFileSync(file, session()));

  function fields(filter: string, ...names: string[]): string[] {
    const decodeAs = ['-d', 'udp.port==20000,gvsp', '-d', 'udp.port==21000,gvcp'];
    const args = [
      '-r',
      file,
      ...decodeAs,
      '-Y',
      filter,
      '-T',
      'fields',
      '-E',
      'separator=/s',
      ...names.flatMap((name) => ['-e', name]),
    ];
    return execFileSync('tshark', args, { encoding: 'utf8', stdio: 'pipe' })
      .split('\n')
      .filter(Boolean)
      .map((line) => line.trim());
  }

  it('finds nothing malformed, and nothing that it does not know', () => {
    expect(fields('_ws.malformed || !(gvcp || gvsp)', 'frame.number', '_ws.col.Info')).to.deep.equal([]);
  });

  it('reads each leader as it was meant', () => {
    const names = ['payloadtype', 'sizex', 'sizey', 'offsetx', 'paddingx', 'payloaddatasize', 'filename'];
    const leaders = fields('gvsp.timestamp', ...names.map((name) => `gvsp.${name}`));
    expect(leaders.map((line) => line.replace(/ +/g, ' '))).to.deep.equal([
      '0x0001 64 48 5 4',
      '0x0002 3072',
      '0x0003 3072 frame-3.raw',
      '0x0001 64 48 5 0',
      '0x4001 64 48 5 0',
      '0x0004',
      '0x0005 64 48 5 0',
      '0x0001 64 48 5 0',
      '0x000a 64,64 48,48 5,5 0,0',
      '0x0001,0x0001 8 4,4 5 0',
    ]);
  });

  it('reads the events and the identity', () => {
    expect(fields('gvcp.cmd.command == 0x00c2', 'gvcp.cmd.event.devicespecificid')).to.deep.equal(
      Array(11).fill('0x9001'),
    );
    expect(fields('gvcp.ack == 3', 'gvcp.bootstrap.modelname', 'gvcp.bootstrap.serialnumber')).to.deep.equal([
      'Emulator W1',
    ]);
  });
});
