import { FramewireError } from '@framewire/base';

export const CUT_SHORT = 'it is cut short';

export function damaged(format: string, cause: string): FramewireError {
  return new FramewireError('INVALID_IMAGE', `The ${format} file is damaged: ${cause}. Copy or export it again.`);
}

export function unsupported(format: string, feature: string): FramewireError {
  return new FramewireError(
    'NOT_SUPPORTED',
    `${format} files with ${feature} cannot be read. Export the image as a PNG of 8 or 16 bits.`,
  );
}
