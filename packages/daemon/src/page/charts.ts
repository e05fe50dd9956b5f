import { freshContext } from './dom.js';

export interface Series {
  /** From 0 to 1, left to right. */
  heights: number[];
  /** Default: the canvas's own CSS color. */
  color?: string;
}

export function drawAreas(canvas: HTMLCanvasElement, series: Series[]): void {
  const context = freshContext(canvas);
  const { clientWidth: width, clientHeight: height } = canvas;
  for (const { heights, color = getComputedStyle(canvas).color } of series) {
    const across = (index: number): number => 3 + ((width - 6) * index) / heights.length;
    context.beginPath();
    context.moveTo(across(0), height);
    for (const [index, share] of heights.entries()) {
      const y = height - share * (height - 6);
      context.lineTo(across(index), y);
      context.lineTo(across(index + 1), y);
    }
    context.lineTo(across(heights.length), height);
    Object.assign(context, { fillStyle: color, globalAlpha: 0.35 }).fill();
    Object.assign(context, { strokeStyle: color, globalAlpha: 1 }).stroke();
  }
}
