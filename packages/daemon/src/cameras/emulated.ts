import type { Logger } from '@framewire/base';
import type { Emulator, EmulatorOptions } from '@framewire/emulator';
import type { EmulateConfig } from '../config/camera.js';

async function sourceOf({ scene, images }: EmulateConfig): Promise<Pick<EmulatorOptions, 'source' | 'sensor'>> {
  if (images) return { source: { path: images } };
  if (scene === 'parts') return (await import('../demo/conveyor.js')).conveyor();
  return { source: scene && { pattern: scene } };
}

/** Starts the camera that an `emulate` section describes, on loopback. */
export async function startEmulator(config: EmulateConfig, logger: Logger): Promise<Emulator> {
  const { Emulator } = await import('@framewire/emulator');
  return Emulator.start({ ...(await sourceOf(config)), faults: config.faults, logger });
}
