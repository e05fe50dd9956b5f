import type { Match } from '@framewire/vision';

/** A match in the processed picture's pixels, and with a calibration, in the world too. */
export interface ResultMatch extends Match {
  /** In the calibration's unit, millimeters as a rule. The angle is in degrees, from the world's x axis towards its y. */
  world?: { x: number; y: number; angle: number };
  /** The corners of the pattern's rectangle, in pixels. */
  corners: { x: number; y: number }[];
}

/** What processing found in one frame. It survives JSON as it is. */
export interface FrameResult {
  /** The frame's id. A frame that is processed twice gives the same one, so it tells repeats. */
  id: string;
  camera: string;
  sequence: number;
  /** When the frame's last packet was read, in milliseconds since 1970. */
  receivedAt: number;
  /** Milliseconds from then to this result. */
  latency: number;
  /** The size of the processed picture. */
  width: number;
  height: number;
  /** The best first. */
  matches: ResultMatch[];
}
