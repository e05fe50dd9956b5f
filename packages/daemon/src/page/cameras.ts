// The list of cameras, and the words for their states.
import type { CameraBody } from '../http/schemas.js';
import { byId, element, fill, setText } from './dom.js';

const STATES: Record<CameraBody['state'], [label: string, tone: string]> = {
  connecting: ['Connecting', 'warning'],
  stopped: ['Stopped', 'idle'],
  starting: ['Starting', 'warning'],
  streaming: ['Streaming', 'good'],
  reconnecting: ['Away', 'bad'],
  closed: ['Closed', 'bad'],
};

export const isConnected = ({ state }: CameraBody): boolean => ['stopped', 'starting', 'streaming'].includes(state);

export const pathOf = ({ name }: CameraBody): string => `cameras/${name}`;

export const linkTo = ({ name }: CameraBody): string => `#camera=${name}`;

export function problemOf({ problem, statistics }: CameraBody): string | undefined {
  return (problem ?? statistics.sinks.find((sink) => sink.problem)?.problem)?.message;
}

function createItem(): HTMLElement {
  const parts = ['state', 'muted', 'muted'].map((className) => element('span', { className }));
  return element('li', {}, element('a', {}, element('strong'), ...parts));
}

function updateItem(link: HTMLAnchorElement, camera: CameraBody, isChosen: boolean): void {
  const [name, state, model, rate] = link.children as unknown as HTMLElement[];
  const problem = problemOf(camera);
  const [label, tone] = problem && isConnected(camera) ? ['Problem', 'warning'] : STATES[camera.state];
  Object.assign(link, { href: linkTo(camera), ariaCurrent: `${isChosen}`, title: problem ?? '' });
  setText(name, camera.name);
  setText(state, label);
  state.dataset.tone = tone;
  setText(model, camera.info?.model ?? camera.target ?? '');
  setText(rate, camera.state === 'streaming' ? `${camera.statistics.frameRate.toFixed(1)} fps` : '');
}

/** The items are updated in place, so the focus stays where it is. */
export function showCameras(cameras: CameraBody[], chosen?: CameraBody): void {
  const list = byId('cameras');
  if (list.children.length !== cameras.length) fill(list, ...cameras.map(createItem));
  list.querySelectorAll('a').forEach((link, index) => updateItem(link, cameras[index], cameras[index] === chosen));
}
