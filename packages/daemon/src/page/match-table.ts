import type { ResultBody } from '../http/schemas.js';
import { byId, element, fill } from './dom.js';

const MAX_ROWS = 100;
const HEADINGS = ['Match', 'Score', 'x, px', 'y, px', 'Angle', 'Scale'];

function cells({ score, x, y, angle, scale, world }: ResultBody['matches'][number], index: number): string[] {
  const inWorld = world ? [world.x.toFixed(2), world.y.toFixed(2)] : [];
  return [
    `${index + 1}`,
    score.toFixed(1),
    x.toFixed(2),
    y.toFixed(2),
    `${angle.toFixed(2)}°`,
    scale.toFixed(3),
    ...inWorld,
  ];
}

export function showMatches(result?: ResultBody): void {
  const note = (text: string): HTMLElement => element('p', { className: 'muted' }, text);
  if (!result) return fill(byId('matches'), note('Waiting for a result…'));
  const { matches } = result;
  if (matches.length === 0) return fill(byId('matches'), note('No match in this frame.'));
  const headings = matches.some(({ world }) => world) ? [...HEADINGS, 'X, mm', 'Y, mm'] : HEADINGS;
  const row = (tag: 'th' | 'td', texts: string[]): HTMLElement =>
    element('tr', {}, ...texts.map((text) => element(tag, {}, text)));
  const rows = matches.slice(0, MAX_ROWS).map((match, index) => row('td', cells(match, index)));
  fill(
    byId('matches'),
    element('table', {}, element('thead', {}, row('th', headings)), element('tbody', {}, ...rows)),
    matches.length > MAX_ROWS && note(`And ${matches.length - MAX_ROWS} more.`),
  );
}
