import { checkConfig } from '../config/load.js';
import type { DaemonConfig, DaemonConfigInput } from '../config/schema.js';

/** Two emulated cameras, and no sink: it writes no file. */
export function demoConfig(port?: number): DaemonConfig {
  return checkConfig({
    version: 1,
    http: { port },
    cameras: [
      {
        name: 'conveyor',
        emulate: { scene: 'parts' },
        features: { AcquisitionFrameRate: 20 },
        processing: { millimetersPerPixel: 0.25, match: { angleTolerance: 180, maxCount: 10, acceptScore: 75 } },
      },
      {
        name: 'color',
        emulate: { scene: 'ColorBars' },
        features: { PixelFormat: 'BayerRG8', AcquisitionFrameRate: 5 },
      },
    ],
  } satisfies DaemonConfigInput);
}
