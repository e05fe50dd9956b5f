import { Image } from './image.js';

/** The image as 8-bit gray: itself, stride and all, where it is that already. */
export function toGray8(image: Image): Image {
  const { width, height, channels, depth } = image;
  if (channels === 1 && depth === 8) return image;
  const gray = Image.create({ width, height });
  for (let y = 0; y < height; y++) {
    const row = image.row(y);
    for (let x = 0, i = 0; x < width; x++, i += channels) {
      const value = channels === 1 ? row[i] : (row[i] * 4899 + row[i + 1] * 9617 + row[i + 2] * 1868 + 8192) >> 14;
      gray.data[y * width + x] = value >> (depth - 8);
    }
  }
  return gray;
}
