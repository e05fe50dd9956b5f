import type { SensorSize } from '../camera/imaging.js';
import { Pictures } from './pictures.js';
import type { FrameRequest, FrameSource } from './source.js';
import type { SourcePicture, SourceSpec } from './spec.js';

export async function openSource(
  _spec: SourceSpec,
  _callback: (request: FrameRequest) => Promise<SourcePicture | undefined>,
): Promise<{ source: FrameSource; sensor?: SensorSize }> {
  return { source: new Pictures() };
}
