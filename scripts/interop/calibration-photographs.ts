/** Where Debian's opencv-doc keeps its files. */
export const OPENCV_DOC = '/usr/share/doc/opencv-doc';

/** The 13 photographs of a board with 9×6 corners from one camera of OpenCV's stereo pair. There is no number 10. */
export function photographs(camera: 'left' | 'right'): string[] {
  const numbers = Array.from({ length: 14 }, (_, i) => i + 1).filter((number) => number !== 10);
  return numbers.map((number) => `${OPENCV_DOC}/examples/data/${camera}${String(number).padStart(2, '0')}.jpg`);
}
