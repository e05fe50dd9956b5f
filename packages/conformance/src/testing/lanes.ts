import { Emulator, type EmulatorOptions } from '@framewire/emulator';

/** A camera whose frames are small and quick, and that offers multi-part payloads too. */
export function startQuickEmulator(options: EmulatorOptions = {}): Promise<Emulator> {
  const features = { Width: 256, Height: 64, AcquisitionFrameRate: 100, TestPayloadFormatMode: 'MultiPart' };
  return Emulator.start({ ...options, features: { ...features, ...options.features } });
}

/** Does a job for each item on several emulators side by side, since most of a check's time is waiting. */
export async function inLanes<Result>(
  laneCount: number,
  items: readonly string[],
  job: (emulator: Emulator, item: string) => Promise<Result>,
): Promise<Map<string, Result>> {
  const waiting = [...items];
  const results = new Map<string, Result>();
  const lane = async (): Promise<void> => {
    const emulator = await startQuickEmulator();
    try {
      for (let item = waiting.shift(); item; item = waiting.shift()) results.set(item, await job(emulator, item));
    } finally {
      await emulator.stop();
    }
  };
  await Promise.all(Array.from({ length: laneCount }, lane));
  return results;
}
