// Real networks, made of namespaces and veth pairs.
import { once } from 'node:events';
import { failureOf } from '@framewire/base/testing/index.js';
import { Camera, diagnose, discover, forceIp, sendAction, watchDevices, type OpenOptions } from '@framewire/camera';
import { expectExact, streamExact } from '@framewire/camera/testing/rig.js';
import { runCli } from '@framewire/cli/testing/run-cli.js';
import { expect } from 'chai';
import { FarHost, shell } from './support/far-host.js';

const CAMERA = '192.168.50.10';
const MAC = '02:00:00:00:00:10';
const ONE_CAMERA = ['--address', CAMERA, '--mac', MAC, '--set', 'AcquisitionFrameRate=100'];

function filterInput(rules: string): void {
  shell(`nft -f - <<< 'table ip trial { chain input { type filter hook input priority 0; ${rules}; }; }'`);
}

describe('over veth', () => {
  let far: FarHost;
  const cameras: Camera[] = [];
  const open = async (target: string, options?: OpenOptions) =>
    cameras[cameras.push(await Camera.open(target, options)) - 1];

  beforeEach(async () => {
    const addresses = [10, 11, 12, 13].map((host) => `192.168.50.${host}/24`);
    far = await FarHost.create('near', '192.168.50.1/24', [...addresses, '169.254.7.7/16']);
  });
  afterEach(async () => {
    await Promise.all(cameras.splice(0).map((camera) => camera.close()));
    shell('nft flush ruleset');
    await far.destroy();
  });

  it('finds cameras by either broadcast form, and opens them by MAC address, serial number and user name', async () => {
    await far.emulate(...ONE_CAMERA, '--serial', 'S1', '--user-name', 'left', '--fault', 'one-broadcast-form=global');
    await far.emulate('--address', '192.168.50.11', '--fault', 'one-broadcast-form=subnet');
    await far.emulate('--address', '192.168.50.12', '--fault', 'no-broadcast');
    const found = await discover();
    expect(found.map(({ address, reachable, interface: via }) => [address, reachable, via?.name])).to.deep.equal([
      [CAMERA, true, 'near'],
      ['192.168.50.11', true, 'near'],
    ]);
    expect(await discover({ interface: 'lo', timeout: 200 })).to.deep.equal([]);
    for (const name of ['02-00-00-00-00-10', 'S1', 'left'])
      expect((await open(name, { access: 'read-only' })).info.mac).to.equal(MAC);
    expect((await open('192.168.50.12')).state).to.equal('open');
    expect((await failureOf(open('right'))).message).to.match(/No camera has .* "right"\. Found: .*name "left"/);
  });

  it('asks for the MAC address when two devices share a serial number', async () => {
    await far.emulate(...ONE_CAMERA, '--serial', 'twin');
    await far.emulate('--address', '192.168.50.11', '--serial', 'twin');
    expect((await failureOf(open('twin'))).code).to.equal('AMBIGUOUS_CAMERA');
  });

  for (const fault of ['loss=0', 'forceip-answer=old-address', 'forceip-answer=none']) {
    it(`shows a camera on the wrong subnet, and moves it with FORCEIP, with ${fault}`, async () => {
      await far.emulate('--address', '169.254.7.7', '--mac', MAC, '--fault', fault);
      expect((await discover()).map(({ address, reachable }) => [address, reachable])).to.deep.equal([
        ['169.254.7.7', false],
      ]);
      expect((await failureOf(open(MAC))).code).to.equal('WRONG_SUBNET');
      const doctor = await runCli('doctor');
      expect([doctor.status, doctor.stdout]).to.satisfy(
        ([status, text]) => status === 1 && text.includes(`framewire ip force ${MAC}`),
      );

      await forceIp(MAC, { address: CAMERA, subnetMask: '255.255.255.0', timeout: 1000 });
      await streamExact(await open(MAC), { count: 3 });
    });
  }

  it('reports an arrival and a departure', async () => {
    const starting = far.emulate(...ONE_CAMERA);
    const seen: string[] = [];
    for await (const { type, device } of watchDevices({ interval: 300 })) {
      if (seen.push(`${type} ${device.mac}`) === 2) break;
      await starting;
      await far.stopCameras();
    }
    expect(seen).to.deep.equal([`arrived ${MAC}`, `departed ${MAC}`]);
  });

  it('streams to a multicast group, from which a read-only program gets the frames too', async () => {
    await far.emulate(...ONE_CAMERA, '--fault', 'loss=0.01');
    const [owner, monitor] = [await open(CAMERA), await open(CAMERA, { access: 'read-only' })];
    expect((await failureOf(monitor.grab())).message).to.include('not sending to a multicast group');
    const stream = owner.stream({ multicast: '239.192.0.7' });
    expectExact(await stream.read());
    await streamExact(monitor, { count: 30 });
    expectExact(await stream.read());
    expect(stream.statistics.frames.incomplete).to.equal(0);
  });

  it("negotiates down to an MTU below the camera's packet size, and names it when a size is forced", async () => {
    await far.emulate(...ONE_CAMERA, '--set', 'GevSCPSPacketSize=9000');
    // The camera's own link takes jumbo frames, so nothing is fragmented: our side drops them, as a switch would.
    far.shell('ip link set far mtu 9000');
    shell('ip link set near mtu 1400');
    expect((await diagnose(CAMERA)).cameras[0].findings.map(({ id }) => id)).to.deep.equal(['packet-size']);
    const camera = await open(CAMERA);
    expect((await failureOf(camera.grab({ packetSize: 9000, timeout: 1500 }))).message).to.include(
      'more than the path carries',
    );
    // A veth lets a VLAN tag's four bytes more through.
    expect((await streamExact(camera, { count: 10 })).statistics.packetSize).to.be.within(1400, 1404);
  });

  it('gets 300 of 300 frames while nftables drops 1% of all packets', async () => {
    await far.emulate(...ONE_CAMERA);
    filterInput('iifname "near" numgen random mod 100 == 0 drop');
    const { statistics } = await streamExact(await open(CAMERA), { count: 300, queueSize: 300 });
    expect(statistics.frames).to.include({ complete: 300, incomplete: 0, dropped: 0 });
    expect(statistics.packets.resent).to.be.above(300);
  });

  it('gets through a stateful firewall, and names one that blocks', async () => {
    await far.emulate(...ONE_CAMERA);
    filterInput('ct state established accept; iifname "near" drop');
    const camera = await open(CAMERA);
    await streamExact(camera, { count: 3 });
    await camera.close();
    shell('nft flush ruleset');
    filterInput('iifname "near" udp sport != 3956 drop');
    expect((await runCli('doctor', CAMERA, '--timeout', '0.5')).stdout).to.include('seems blocked');
  });

  it('streams to an announced address and port, as behind NAT', async () => {
    await far.emulate(...ONE_CAMERA);
    shell(`ip address add 192.168.50.2/24 dev near
           nft -f - <<< 'table ip nat { chain pre { type nat hook prerouting priority -100;
             ip daddr 192.168.50.2 udp dport 7000 dnat to 192.168.50.1:7001; }; }'`);
    await streamExact(await open(CAMERA), {
      count: 3,
      port: 7001,
      announcedAddress: '192.168.50.2',
      announcedPort: 7000,
    });
  });

  it('goes on in the same loop after the link was down', async () => {
    await far.emulate(...ONE_CAMERA);
    const camera = await open(CAMERA, { reconnect: true, heartbeatTimeout: 1000 });
    await camera.features.set('Width', 320);
    void once(camera, 'disconnected').then(() => shell('ip link set near up'));
    let frames = 0;
    for await (const frame of camera.stream()) {
      expectExact(frame);
      expect(frame.width).to.equal(320);
      if (++frames === 5) shell('ip link set near down');
      if (frame.gap?.reconnected) break;
    }
    expect(camera.state).to.equal('open');
  });

  it('finds a restarted camera at another address', async () => {
    await far.emulate(...ONE_CAMERA);
    const camera = await open(CAMERA, { reconnect: true, heartbeatTimeout: 1000 });
    await camera.features.set('Width', 320);
    await far.stopCameras();
    await Promise.all([once(camera, 'reconnected'), far.emulate('--address', '192.168.50.13', '--mac', MAC)]);
    expect([camera.info.address, (await camera.grab()).width]).to.deep.equal(['192.168.50.13', 320]);
  });

  it('streams four cameras at once, and triggers them with one broadcast action', async () => {
    await far.emulate('--address', CAMERA, '--cameras', '4', '--set', 'AcquisitionFrameRate=50');
    const all = await Promise.all((await discover()).map(({ address }) => open(address)));
    const results = await Promise.all(all.map((camera) => streamExact(camera, { count: 100 })));
    expect(results.map(({ statistics: { frames } }) => frames.incomplete + frames.dropped)).to.deep.equal([0, 0, 0, 0]);

    const keys = { deviceKey: 1, groupKey: 2, groupMask: 4 };
    const settings = {
      ActionDeviceKey: 1,
      ActionGroupKey: 2,
      ActionGroupMask: 4,
      TriggerMode: 'On',
      TriggerSource: 'Action0',
    };
    for (const { features } of all)
      for (const [name, value] of Object.entries(settings)) await features.set(name, value);
    const streams = all.map((camera) => camera.stream());
    await Promise.all(streams.map((stream) => stream.start()));
    const answers = await sendAction({ ...keys, expectedAnswers: 4, timeout: 10_000 });
    expect(answers.map(({ status }) => status)).to.deep.equal(Array(4).fill('SUCCESS'));
    for (const stream of streams) expectExact(await stream.read());
  });

  it('names the route when two interfaces share a subnet', async () => {
    const other = await FarHost.create('other', '192.168.50.200/24', ['192.168.50.77/24']);
    try {
      await other.emulate('--address', '192.168.50.77', '--mac', MAC);
      const error = await failureOf(open(MAC, { commandTimeout: 30 }));
      expect(error.code).to.equal('ROUTE_MISMATCH');
      shell(/`(ip route add [^`]+)`/.exec(error.message)![1]);
      await streamExact(await open(MAC), { count: 3 });
    } finally {
      await Promise.all(cameras.splice(0).map((camera) => camera.close()));
      await other.destroy();
    }
  });
});
