import { encodeImage } from '../../image/files/codecs.js';
import type { Image } from '../../image/image.js';
import type { Size } from '../rect.js';
import type { Transform } from '../transform.js';
import type { Ink } from './color.js';
import { ADVANCE } from './font.js';
import type { Mark } from './marks.js';

/** What lies under the marks. */
export interface Backdrop {
  ink?: Ink;
  picture?: { image: Image; view: Transform };
}

type Attributes = Record<string, string | number | undefined>;

/** XML has no way to hold these, not even as references. */
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** The result is ASCII, so it reads the same in a page of any encoding. */
export function escapeXml(text: string): string {
  return text.replace(NOT_XML, '\ufffd').replace(/[&<>"']|[^ -~]/gu, (character) => `&#${character.codePointAt(0)};`);
}

const rounded = (value: number): number => Number(value.toFixed(3));

function element(name: string, attributes: Attributes, content?: string): string {
  const list = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : [`${key}="${typeof value === 'number' ? rounded(value) : escapeXml(value)}"`],
  );
  return `<${[name, ...list].join(' ')}${content === undefined ? '/>' : `>${content}</${name}>`}`;
}

function paint(property: 'fill' | 'stroke', { rgb, alpha }: Ink): Attributes {
  if (alpha === 0) return {};
  const color = `#${rgb.map((level) => level.toString(16).padStart(2, '0')).join('')}`;
  return { [property]: color, [`${property}-opacity`]: alpha < 1 ? alpha : undefined };
}

function markElement(mark: Mark, canvas: Size): string | undefined {
  if (mark.kind === 'pixels') {
    const runs = Array.from(
      mark.region.runs(canvas),
      ({ x, y, length }) => `M${x - 0.5} ${y - 0.5}h${length}v1h-${length}z`,
    );
    return element('path', { d: runs.join(''), ...paint('fill', mark.ink), 'shape-rendering': 'crispEdges' });
  }
  if (mark.kind === 'text') {
    const { text, baseline, size, ink } = mark;
    const layout = { ...baseline, 'font-size': size, textLength: [...text].length * ADVANCE * size };
    return element('text', { ...layout, ...paint('fill', ink), 'xml:space': 'preserve' }, escapeXml(text));
  }
  const { paths, closed, pen } = mark;
  const inks = { ...(closed && paint('fill', pen.fill)), ...(pen.width > 0 && paint('stroke', pen.stroke)) };
  if (!inks.fill && !inks.stroke) return undefined;
  const d = paths.map((path) => {
    const points = path.map(({ x, y }) => `${rounded(x)} ${rounded(y)}`);
    return `M${points.join('L')}${closed || path.length === 1 ? 'z' : ''}`;
  });
  return element('path', {
    d: d.join(''),
    ...inks,
    'stroke-width': pen.width,
    'stroke-dasharray': pen.dash || undefined,
  });
}

function pictureElement(image: Image, { matrix: [a, c, e, b, d, f] }: Transform): string {
  const png = encodeImage(image, 'png');
  const chunks: string[] = [];
  for (let i = 0; i < png.length; i += 8192) chunks.push(String.fromCharCode(...png.subarray(i, i + 8192)));
  return element('image', {
    x: -0.5,
    y: -0.5,
    width: image.width,
    height: image.height,
    transform: `matrix(${[a, b, c, d, e, f].join(' ')})`,
    'image-rendering': Math.abs(a * d - b * c) > 1 ? 'pixelated' : undefined,
    href: `data:image/png;base64,${btoa(chunks.join(''))}`,
  });
}

/** A whole document. Its view box starts at −0.5, so that its coordinates are those of an image. */
export function writeSvg(marks: Mark[], { width, height }: Size, { ink, picture }: Backdrop, title?: string): string {
  const content = [
    title === undefined ? undefined : element('title', {}, escapeXml(title)),
    ink && element('rect', { x: -0.5, y: -0.5, width, height, ...paint('fill', ink) }),
    picture && pictureElement(picture.image, picture.view),
    ...marks.map((mark) => markElement(mark, { width, height })),
  ];
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `-0.5 -0.5 ${width} ${height}`,
    fill: 'none',
    'fill-rule': 'evenodd',
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
    'font-family': 'monospace',
  };
  return `${element('svg', root, `\n${content.filter(Boolean).join('\n')}\n`)}\n`;
}
