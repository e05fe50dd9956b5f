import base64 from '../generated/matching.js';
import { lazyKernels } from '../runtime/kernels.js';

/** An address in the kernels' memory. */
export type Address = number;

type Sweep = [firstAngle: number, angleStep: number, angles: number, scaleX: number, scaleY: number, firstPose: number];

/** See `kernels/matching`. */
interface MatchingExports {
  padPlane(plane: Address): void;
  halve(from: Address, to: Address, line: Address): void;
  renderTurned(
    from: Address,
    fromX: number,
    fromY: number,
    to: Address,
    toX: number,
    toY: number,
    angle: number,
    background: number,
  ): void;

  setTile(
    x: number,
    y: number,
    width: number,
    height: number,
    reachX: number,
    reachY: number,
    maps: Address,
    taps: Address,
  ): void;
  startPeaks(peaks: Address, capacity: number, minScore: number): void;
  peakCount(): number;
  prepareEdgeTile(plane: Address): void;
  scanEdges(edges: Address, count: number, ...sweep: Sweep): void;
  prepareGrayTile(plane: Address): void;
  scanGray(pattern: Address, mask: Address, middleX: number, middleY: number, mean: number, ...sweep: Sweep): void;

  poseAddress(): Address;
  setLimits(
    minAngle: number,
    maxAngle: number,
    minScale: number,
    maxScale: number,
    isotropic: boolean,
    radius: number,
  ): void;
  setEdgeRules(ignorePolarity: boolean, minGradient: number): void;
  scoreEdges(plane: Address, edges: Address, count: number): number;
  fitEdges(
    plane: Address,
    edges: Address,
    count: number,
    steps: number,
    precision: number,
    firstCutoff: number,
  ): number;
  setSampleRules(ignorePolarity: boolean, scratch: Address, capacity: number): void;
  scoreSamples(plane: Address, samples: Address): number;
  fitSamples(plane: Address, samples: Address, steps: number, precision: number): number;
}

export const matchingKernels = lazyKernels<MatchingExports>(base64);
