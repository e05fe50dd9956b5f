// Takes one frame at each of three exposures. A chunk in the frame tells which exposure it really had.
import { Camera } from 'framewire';
import { Emulator } from 'framewire/emulator';

const emulator = process.argv[2] ? undefined : await Emulator.start();
const camera = await Camera.open(emulator?.target ?? process.argv[2]);
try {
  await camera.controls.setTrigger({ kind: 'software' });
  await camera.chunks.enable('ExposureTime');

  const stream = camera.stream();
  for (const microseconds of [500, 2000, 8000]) {
    await camera.controls.setExposure({ microseconds });
    const frame = await stream.read({ trigger: true });
    console.log(frame?.id, frame?.chunks.get('ChunkExposureTime'));
  }
  await stream.stop();
  await camera.controls.setTrigger({ kind: 'off' });
} finally {
  await camera.close();
  await emulator?.stop();
}
