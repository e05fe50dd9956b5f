// The host against the emulator's faults. Those of payloads, events, lost cameras, vendors' feature names and
// broadcasts are tested beside the code that deals with them, and those that falsify resends on a fake clock.
import { failureOf } from '@framewire/base/testing/index.js';
import { FAULTS, type Emulator } from '@framewire/emulator';
import { discover } from '@framewire/gvcp';
import { expect } from 'chai';
import type { Camera } from '@framewire/camera';
import { expectExact, Rig, streamExact } from '@framewire/camera/testing/rig.js';

/** A fault with each of its choices. */
function everyForm(name: string): string[] {
  const { value } = FAULTS.find((fault) => fault.name === name)!;
  return value && 'choices' in value ? value.choices.map((choice) => `${name}=${choice}`) : [name];
}

describe('a camera that misbehaves', () => {
  const rig = new Rig();
  after(rig.close);

  describe('from the start', () => {
    afterEach(rig.close);

    // Faults that do not touch one another share a camera, which keeps this quick.
    const groups = [
      everyForm('description-packing'),
      [...everyForm('url-spelling'), 'url-suffix'],
      [
        'odd-file-length',
        'bare-errors',
        'no-writemem',
        'no-concatenation',
        'bootstrap-needs-writereg',
        'id-zero-drops-control',
      ],
      ['schema-1.0', 'little-endian-memory', 'awkward-xml', ...everyForm('transport-nodes'), 'start-needs-lock'],
      ['dirty-strings', 'empty-serial', 'shared-serial', ...everyForm('tick-frequency'), 'no-test-packet-node'],
    ];
    const cameras = [
      ...groups[0].map((_, index) => ['manifest=absent', ...groups.flatMap((group) => group[index] ?? [])]),
      ...everyForm('first-url').map((fault, index) => [
        fault,
        'manifest=absent',
        ...everyForm('xml-padding').slice(index, index + 1),
      ]),
      ['manifest=only'],
    ];
    for (const faults of cameras) {
      it(`is opened, set up and streamed with ${faults.join(', ')}`, async () => {
        const { emulator, camera } = await rig.start({ faults });
        await camera.features.set('Width', 200);
        await camera.features.set('DeviceUserID', 'seven c');
        expect([await emulator.get('Width'), await emulator.get('DeviceUserID')]).to.deep.equal([200, 'seven c']);
        expect(await camera.features.get('Height')).to.equal(96);
        expect(camera.info.vendor).to.equal('Framewire');
        const { frames } = await streamExact(camera, { count: 2, packetDelayMicroseconds: 1 });
        expect(frames[0].width).to.equal(200);
      });
    }

    for (const [fault, size] of [
      ['path-mtu=1200', 1200],
      ['packet-size-step=700', 8400],
      ['packet-size-limit=8228', 8228],
      ['slow-test-packets', 9000],
      ['no-test-packets', 1500],
      ['firewall', 9000],
    ] as const) {
      it(`gets packets of ${size} bytes with ${fault}`, async () => {
        const { camera } = await rig.start({ faults: [fault] });
        expect((await streamExact(camera, { count: 1 })).statistics.packetSize).to.equal(size);
      });
    }

    it('is listed once for each MAC address in a burst of answers', async () => {
      const emulator = await rig.emulate({ faults: ['discovery-burst=300'] });
      const found = await discover({ address: `localhost:${emulator.port}`, timeout: 1000 });
      expect(new Set(found.map(({ mac }) => mac)).size).to.equal(300);
    });

    it('is refused by name while another host holds it, and waited for when that host has died', async () => {
      const emulator = await rig.emulate({ faults: ['other-owner'] });
      expect((await failureOf(rig.open(emulator))).code).to.equal('CAMERA_IN_USE');
      const orphan = await rig.emulate({ faults: ['crashed-owner=600'] });
      expect((await rig.open(orphan, { waitForAccess: true })).state).to.equal('open');
    });
  });

  describe('while it is open', () => {
    let emulator: Emulator;
    let camera: Camera;
    const executions = async (name: string) => (await emulator.statistics()).executions[name] ?? 0;
    before(async () => void ({ emulator, camera } = await rig.start({}, { commandRetries: 8 })));
    afterEach(() => emulator.clear());

    for (const fault of [
      ...['control-loss=0.1', 'control-burst', 'control-reorder=0.3', 'control-duplicate=0.5', 'control-delay=5'],
      ...[
        'control-truncated=0.1',
        'control-oversized=0.3',
        'control-foreign=0.5',
        'late-answers=10',
        'stale-answers',
        'busy',
      ],
    ]) {
      it(`reads back what it writes with ${fault}`, async () => {
        emulator.inject(fault);
        for (const width of [8, 16, 24, 32, 40, 128]) {
          await camera.features.set('Width', width);
          expect(await camera.features.get('Width', { fresh: true })).to.equal(width);
        }
      });
    }

    for (const fault of ['slow-commands', 'pending-ack=600']) {
      it(`runs a command once with ${fault}`, async () => {
        const before = await executions('TestEventGenerate');
        emulator.inject(fault);
        await camera.features.execute('TestEventGenerate');
        expect(await executions('TestEventGenerate')).to.equal(before + 1);
      });
    }

    for (const faults of [
      ...['burst=0.01', 'reorder=0.2', 'duplicate=0.2', 'delay', 'truncated=0.05', 'oversized=0.1', 'foreign=0.2'],
      ...[
        'short-packets',
        'early-leader=40',
        'unpaced',
        'trailer-status',
        'lost-leaders',
        'lost-trailers',
        'block-id-start',
      ],
      ...[
        'block-id-restarts',
        'zero-source-port',
        'overfilled-packet',
        'padded-payload',
        'line-padding',
        'short-frames',
      ],
      ...['wrong-first-timestamp', 'microsecond-timestamps', 'busy-after-frame=50'],
      ...['extended-ids', 'marked-resends', 'resend-limit', 'short-packets', 'short-frames'].map(
        (fault) => `${fault} loss=0.03`,
      ),
    ]) {
      it(`loses no frame with ${faults}`, async () => {
        for (const fault of faults.split(' ')) emulator.inject(fault);
        const { statistics } = await streamExact(camera, { count: 12, packetSize: 1500 });
        expect(statistics.frames).to.include({ incomplete: 0, dropped: 0 });
      });
    }

    for (const fault of [...everyForm('no-resend'), ...everyForm('resend-unavailable')]) {
      it(`counts the frames that it cannot repair with ${fault}`, async () => {
        for (const name of [fault, 'loss=0.05']) emulator.inject(name);
        const { frames, statistics } = await streamExact(camera, {
          count: 15,
          packetSize: 1500,
          resend: { maxRequests: 2 },
        });
        expect(statistics.frames.incomplete).to.be.above(0);
        expect(statistics.frames.incomplete + statistics.frames.dropped).to.equal(
          frames.reduce((sum, { gap }) => sum + (gap?.frames ?? 0), 0),
        );
      });
    }

    it('counts the frames whose ids the camera skips', async () => {
      emulator.inject('dropped-frames', 0.3);
      const { frames, statistics } = await streamExact(camera, { count: 15 });
      expect(statistics.frames.lost)
        .to.be.above(0)
        .and.to.equal(frames[14].id - frames[0].id - 14);
    });

    it('starts again after a settle delay with restart-stalls', async () => {
      emulator.inject('restart-stalls', 200);
      for (let i = 0; i < 2; i++) expectExact(await camera.grab({ settleDelay: 250 }));
    });

    it('triggers again with trigger-not-ready, and goes on past block-id-jumps', async () => {
      for (const fault of ['trigger-not-ready', 'block-id-jumps']) emulator.inject(fault);
      await camera.features.set('TriggerMode', 'On');
      const stream = camera.stream();
      for (let i = 0; i < 2; i++) expectExact(await stream.read({ trigger: true }));
      await camera.features.set('TriggerMode', 'Off');
      expectExact(await stream.read());
      await stream.stop();
    });
  });

  describe('in its heartbeat', () => {
    afterEach(rig.close);

    it('is kept with lost-heartbeats and fixed-heartbeat', async () => {
      const { emulator, camera } = await rig.start(
        { faults: ['lost-heartbeats=0.2', 'fixed-heartbeat=1500'] },
        { heartbeatTimeout: 60_000 },
      );
      await streamExact(camera, { count: 400 });
      expect((await emulator.statistics()).heartbeatTimeouts).to.equal(0);
    });

    it('is reported with lose-control', async () => {
      const { emulator, camera } = await rig.start({}, { heartbeatTimeout: 1000 });
      emulator.inject('lose-control');
      expect(await new Promise((resolve) => camera.on('disconnected', resolve))).to.have.nested.property(
        'details.reason',
        'control-lost',
      );
    });

    it('is not waited for without end with endless-pending', async () => {
      const { emulator, camera } = await rig.start({}, { pendingTimeout: 300 });
      emulator.inject('endless-pending');
      expect((await failureOf(camera.features.execute('TestEventGenerate'))).code).to.equal('TIMEOUT');
    });
  });
});
