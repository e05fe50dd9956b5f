import { Emulator, expectedPattern, type EmulatorOptions } from '@framewire/emulator';
import { expect } from 'chai';
import { Camera, type OpenOptions } from '../camera.js';
import type { Frame } from '../frame/frame.js';
import type { StreamOptions } from '../stream/options.js';
import type { StreamStatistics } from '../stream/statistics.js';

/** Small, yet several packets of 1500 bytes. */
export const SMALL = { Width: 128, Height: 96, AcquisitionFrameRate: 200 };

/** Starts emulators and opens cameras, and ends them all in `close`. */
export class Rig {
  private readonly emulators: Emulator[] = [];
  private readonly cameras: Camera[] = [];

  async emulate(options: EmulatorOptions = {}): Promise<Emulator> {
    const emulator = await Emulator.start({ ...options, features: options.features ?? SMALL });
    this.emulators.push(emulator);
    return emulator;
  }

  async open(emulator: Emulator, options: OpenOptions = {}): Promise<Camera> {
    const camera = await Camera.open(emulator.target, { cache: false, ...options });
    this.cameras.push(camera);
    return camera;
  }

  async start(options?: EmulatorOptions, openOptions?: OpenOptions): Promise<{ emulator: Emulator; camera: Camera }> {
    const emulator = await this.emulate(options);
    return { emulator, camera: await this.open(emulator, openOptions) };
  }

  readonly close = async (): Promise<void> => {
    await Promise.all(this.cameras.splice(0).map((camera) => camera.close()));
    await Promise.all(this.emulators.splice(0).map((emulator) => emulator.stop()));
  };
}

/** Whether the frame holds exactly what the emulator made for its id. */
export function expectExact(frame: Frame | undefined): asserts frame is Frame {
  expect(frame?.complete, 'a complete frame').to.equal(true);
  const whole = frame as Frame;
  expect(whole.width * whole.height, 'pixels').to.be.above(0);
  expect(expectedPattern(whole).equals(whole.data), `the bytes of frame ${whole.id}`).to.equal(true);
}

/** Streams `count` frames, each of which must be exact. */
export async function streamExact(
  camera: Camera,
  options: StreamOptions & { count: number },
): Promise<{ frames: Frame[]; statistics: StreamStatistics }> {
  const stream = camera.stream({ timeout: 20_000, ...options });
  const frames: Frame[] = [];
  for await (const frame of stream) {
    expectExact(frame);
    frames.push(frame);
  }
  expect(frames).to.have.length(options.count);
  return { frames, statistics: stream.statistics };
}

export function blockEventLoop(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
