export const TEST_PATTERNS = ['GreyHorizontalRamp', 'GreyVerticalRamp', 'Checkerboard', 'ColorBars', 'Shapes'] as const;

/** The name of a picture that the emulator draws itself. */
export type TestPattern = (typeof TEST_PATTERNS)[number];

/** The frame that the camera is about to take, with the settings that hold for it. */
export interface FrameRequest {
  /** The block id that the frame will have. */
  id: bigint;
  /** Counts frames from 0 at each start of acquisition. */
  index: number;
  sensorWidth: number;
  sensorHeight: number;
  width: number;
  height: number;
  offsetX: number;
  offsetY: number;
  binningX: number;
  binningY: number;
  reverseX: boolean;
  reverseY: boolean;
  /** A PFNC name, or a hexadecimal code for a vendor's own format. */
  pixelFormat: string;
  exposureMicroseconds: number;
  /** Decibels. */
  gain: number;
  /** @internal How much brighter than the scene the picture is, from exposure and gain. */
  brightness: number;
  /** @internal */
  blackLevel: number;
  /** @internal */
  gamma: number;
  /** @internal 256 levels, where the look-up table is on. */
  lookUpTable?: number[];
  /** @internal The entry of TestPattern. */
  testPattern: string;
  /** @internal Asks for a JPEG file in place of pixels. */
  jpegQuality?: number;
}

/** Where the device gets its pictures. */
export interface FrameSource {
  /** The bytes of the frame's pixels, without line padding. The device keeps them. */
  pixels(request: FrameRequest): Uint8Array | Promise<Uint8Array>;
  /** The device has finished with a block's data, which may or may not be bytes that this source gave. */
  release?(data: Uint8Array): void;
}
