// The demo's job, as a user would do it: calibrate, teach a part, and measure where others lie.
import type { Camera } from '@framewire/camera';
import {
  calibratePinhole,
  Drawing,
  findBoard,
  Image,
  Pattern,
  type Calibration,
  type ImageInit,
} from '@framewire/vision';
import { BOARD, chessboard, PART_REACH, parts, photograph, TABLE, type Pose, type Stance } from './bench-top.js';

export interface LocatedPart extends Pose {
  score: number;
  /** Millimetres from where the part was put. */
  error: number;
}

export interface Inspection {
  calibration: Calibration;
  parts: LocatedPart[];
  /** By file name. */
  pictures: Record<string, Image>;
}

const BOARD_STANCES: readonly Stance[] = [
  TABLE,
  { tiltX: 25, tiltY: 5, shift: { x: -30, y: -20 } },
  { tiltX: -25, tiltY: -5, shift: { x: 30, y: 20 } },
  { tiltX: 5, tiltY: 25, shift: { x: -35, y: 20 } },
  { tiltX: -5, tiltY: -25, shift: { x: 35, y: -20 } },
];
const SAMPLE: Pose = { x: 60, y: 37.5, angle: 0 };
const PLACES: readonly Pose[] = [
  { x: -20, y: -15, angle: 20 },
  { x: 55, y: 0, angle: -75 },
  { x: 135, y: -10, angle: 160 },
  { x: 0, y: 80, angle: -130 },
  { x: 80, y: 65, angle: 45 },
  { x: 140, y: 90, angle: 95 },
];

function learn(picture: Image, calibration: Calibration): Pattern {
  const center = calibration.worldToImage(SAMPLE);
  const reach = Math.ceil(calibration.worldToImage({ ...SAMPLE, x: SAMPLE.x + PART_REACH }).x - center.x);
  const [x, y] = [Math.round(center.x) - reach, Math.round(center.y) - reach];
  const area = picture.view({ x, y, width: 2 * reach, height: 2 * reach });
  return Pattern.learn(area, { center: { x: center.x - x, y: center.y - y, angle: 0 } });
}

/** `show` puts a scene before the camera. */
export async function inspect(
  camera: Camera,
  show: (scene: ImageInit) => void,
  signal: AbortSignal,
): Promise<Inspection> {
  const take = async (scene: ImageInit): Promise<Image> => {
    show(scene);
    return Image.fromFrame(await camera.grab({ signal }));
  };
  const boards: Image[] = [];
  for (const stance of BOARD_STANCES) boards.push(await take(photograph(chessboard, stance)));
  const calibration = calibratePinhole(boards.map((picture) => findBoard(picture, BOARD)));

  // Seen from above, a part has one shape and size wherever it lies.
  const fromAbove = calibration.withFixing({ mode: 'untilt' });
  const pattern = learn(fromAbove.fixImage(await take(photograph(parts([SAMPLE]), TABLE))), fromAbove);
  const scene = await take(photograph(parts(PLACES), TABLE));
  const fixed = fromAbove.fixImage(scene);
  const matches = pattern.find(fixed, { angleTolerance: 180, maxCount: PLACES.length });

  const drawing = new Drawing().add(pattern.overlay(matches));
  const located = matches.map((match): LocatedPart => {
    const { x, y } = fromAbove.imageToWorld(match);
    drawing.text(`${x.toFixed(2)}, ${y.toFixed(2)} mm`, { x: match.x - 60, y: match.y + 66 }, { color: '#0040c0' });
    const error = Math.min(...PLACES.map((place) => Math.hypot(place.x - x, place.y - y)));
    return { x, y, angle: match.angle, score: match.score, error };
  });
  return {
    calibration,
    parts: located.sort((a, b) => a.x - b.x),
    pictures: { 'board.png': boards[1], 'parts.png': scene, 'overlay.png': drawing.toImage(fixed) },
  };
}
