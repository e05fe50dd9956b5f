import { hex } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { decodeDeviceInfo } from '../device-info.js';
import * as wire from './index.js';

const zeros = (count: number): string => '00'.repeat(count);

describe('the control wire format', () => {
  it('lays out a command', () => {
    const packet = { command: 0x80, flags: 1, id: 0xabcd, payload: hex('00000a00') };
    expect(wire.encodeCommand(packet)).to.deep.equal(hex('42 01 0080 0004 abcd 00000a00'));
    expect(wire.decodeCommand(hex('42 01 0080 0004 abcd 00000a00'))).to.deep.equal(packet);
  });

  it('takes no command that is foreign or cut short', () => {
    for (const bytes of ['', '42 01 0080', '41 01 0080 0000 0001', '42 01 0080 0004 0001 0000']) {
      expect(wire.decodeCommand(hex(bytes))).to.equal(undefined);
    }
  });

  it('lays out an acknowledgement, and reads a bare refusal whatever its length says', () => {
    const packet = { status: 0, code: 0x81, id: 2, payload: hex('00000002') };
    expect(wire.encodeAck(packet)).to.deep.equal(hex('0000 0081 0004 0002 00000002'));
    expect(wire.decodeAck(hex('0000 0081 0004 0002 00000002'))).to.deep.equal(packet);
    expect(wire.decodeAck(hex('8006 0083 0004 0007'))).to.deep.include({ status: 0x8006, id: 7, payload: hex('') });
  });

  it('lays out READMEM, the write index and the pending time', () => {
    expect(wire.readMemoryPayload.encode({ address: 0xc0000000, count: 512 })).to.deep.equal(hex('c0000000 0000 0200'));
    expect(wire.writeAckPayload.encode({ index: 3 })).to.deep.equal(hex('0000 0003'));
    expect(wire.pendingAckPayload.decode(hex('ffff 01f4'))).to.deep.equal({ milliseconds: 500 });
  });

  it('lays out FORCEIP', () => {
    const fields = {
      mac: '00:30:53:0a:0b:0c',
      address: '192.168.1.160',
      subnetMask: '255.255.255.0',
      gateway: '192.168.1.1',
    };
    const bytes = `0000 0030530a0b0c ${zeros(12)} c0a801a0 ${zeros(12)} ffffff00 ${zeros(12)} c0a80101`;
    expect(wire.forceIpPayload.encode(fields)).to.deep.equal(hex(bytes));
  });

  it('lays out both forms of PACKETRESEND, with no acknowledgement asked for', () => {
    const forms = [
      [
        { channel: 1, blockId: 0x1234n, first: 5, last: 0x010203, extended: false },
        '42 00 0040 000c 0009 0001 1234 00000005 00010203',
      ],
      [
        { channel: 1, blockId: 2n ** 63n + 1n, first: 5, last: 0x01020304, extended: true },
        '42 10 0040 0014 0009 0001 0000 00000005 01020304 8000000000000001',
      ],
    ] as const;
    for (const [request, bytes] of forms) {
      expect(wire.encodeResend(request, 9)).to.deep.equal(hex(bytes));
      expect(wire.decodeResend(wire.decodeCommand(hex(bytes))!)).to.deep.equal(request);
    }
  });

  it('lays out both forms of ACTION', () => {
    const keys = { deviceKey: 0xa1a2a3a4, groupKey: 2, groupMask: 0x80000001 };
    expect(wire.actionPayload.encode(keys)).to.deep.equal(hex('a1a2a3a4 00000002 80000001'));
    expect(wire.scheduledActionPayload.encode({ ...keys, time: 258n })).to.deep.equal(
      hex('a1a2a3a4 00000002 80000001 0000000000000102'),
    );
  });

  it('reads every event of a command, in each form', () => {
    const events = (bytes: string) =>
      wire
        .decodeEventRecords(wire.decodeCommand(hex(bytes))!)
        .map(({ id, blockId, timestamp, data }) => [id, blockId, timestamp, Buffer.from(data).toString('hex')]);
    expect(
      events('42 01 00c0 0020 0001  0000 9001 0000 0007 0000000000000001  0000 9002 ffff 0000 ffffffffffffffff'),
    ).to.deep.equal([
      [0x9001, 7n, 1n, ''],
      [0x9002, 0n, 2n ** 64n - 1n, ''],
    ]);
    expect(events('42 01 00c2 0014 0001  0000 9001 0000 0007 0000000000000001 aabbccdd')).to.deep.equal([
      [0x9001, 7n, 1n, 'aabbccdd'],
    ]);
    const sized = (id: string) => `001c ${id} 0000 0000 0000000100000000 0000000000000002 11223344`;
    expect(events(`42 11 00c2 0038 0001 ${sized('9001')} ${sized('9002')}`)).to.deep.equal([
      [0x9001, 2n ** 32n, 2n, '11223344'],
      [0x9002, 2n ** 32n, 2n, '11223344'],
    ]);
  });

  it('reads the answer to DISCOVERY, and cleans its text', () => {
    const bytes = Buffer.alloc(248);
    bytes.set(hex('0002 0001 80000001 0000 0030530a0b0c 00000007 00000006'));
    bytes.set(hex('c0a801a0'), 0x24);
    bytes.set(hex('ffffff00'), 0x34);
    bytes.write('Maker\0)t\r\x02', 0x48);
    bytes.write('M'.repeat(32), 0x68);
    bytes.write('1.\x1b2', 0x88);
    bytes.write('0123456789abcdef', 0xd8);
    bytes.write(' ', 0xe8);
    expect(decodeDeviceInfo(bytes, 3956)).to.deep.equal({
      ...{
        address: '192.168.1.160',
        port: 3956,
        mac: '00:30:53:0a:0b:0c',
        subnetMask: '255.255.255.0',
        gateway: '0.0.0.0',
      },
      ...{
        vendor: 'Maker',
        model: 'M'.repeat(32),
        deviceVersion: '1.2',
        vendorInfo: '',
        serial: '0123456789abcdef',
        userName: '',
      },
      ...{ ipModes: ['dhcp', 'link-local'], protocolVersion: '2.1' },
    });
    expect(decodeDeviceInfo(bytes.subarray(1), 3956)).to.equal(undefined);
  });

  it('places the registers of a stream channel', () => {
    expect([wire.streamRegister(0, 'DESTINATION'), wire.streamRegister(2, 'PACKET_SIZE')]).to.deep.equal([
      0x0d18, 0x0d84,
    ]);
  });
});
