// Tests for Node's own runner. The same lines work in mocha or any other.
import assert from 'node:assert/strict';
import { test, type TestContext } from 'node:test';
import { Camera } from 'framewire';
import { Emulator, expectedPattern } from 'framewire/emulator';

async function connect(context: TestContext): Promise<[Emulator, Camera]> {
  const emulator = await Emulator.start();
  const camera = await Camera.open(emulator.target, { reconnect: true });
  context.after(() => camera.close().then(() => emulator.stop()));
  return [emulator, camera];
}

test('frames arrive whole although packets are lost', async (context) => {
  const [emulator, camera] = await connect(context);
  emulator.inject('loss', 0.05);
  const stream = camera.stream({ count: 20, packetSize: 1500 });
  for await (const frame of stream) assert(expectedPattern(frame).equals(frame.data));
  assert(stream.statistics.packets.resent > 0);
});

test('the loop goes on after a power cut, with the same settings', async (context) => {
  const [emulator, camera] = await connect(context);
  await camera.features.set('Width', 320);
  let powerCut: Promise<void> | undefined;
  for await (const frame of camera.stream()) {
    powerCut ??= emulator.powerCycle();
    assert.equal(frame.width, 320);
    if (frame.gap?.reconnected) break;
  }
  await powerCut;
});
