import { Image } from '../../image/image.js';
import type { Size } from '../rect.js';
import type { Transform } from '../transform.js';
import { type Color, inkOf } from './color.js';

/** A new 8-bit color image to paint on. */
export function backdropImage(size: Size, background: Image | Color | undefined, view: Transform): Image {
  if (background instanceof Image) return viewedInColor(background, size, view);
  const { rgb, alpha } = inkOf(background ?? 'none');
  const pixel = alpha === 1 ? rgb : [...rgb, Math.round(255 * alpha)];
  const image = Image.create({ ...size, channels: alpha === 1 ? 3 : 4 });
  if (alpha > 0) for (let i = 0; i < image.data.length; i++) image.data[i] = pixel[i % pixel.length];
  return image;
}

/** Takes the nearest pixel, so that a zoomed view shows the pixels as they are. */
function viewedInColor({ data, width, height, stride, channels, depth }: Image, size: Size, view: Transform): Image {
  const output = Image.create({ ...size, channels: 3 });
  const [a, b, c, d, e, f] = view.invert().matrix;
  const channelStep = channels === 1 ? 0 : 1;
  const target = output.data;
  for (let y = 0, i = 0; y < size.height; y++) {
    for (let x = 0; x < size.width; x++, i += 3) {
      const u = Math.floor(a * x + b * y + c + 0.5);
      const v = Math.floor(d * x + e * y + f + 0.5);
      if (u < 0 || v < 0 || u >= width || v >= height) continue;
      for (let k = 0; k < 3; k++) target[i + k] = data[v * stride + u * channels + k * channelStep] >> (depth - 8);
    }
  }
  return output;
}
