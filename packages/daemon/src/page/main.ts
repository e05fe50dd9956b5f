import type { CameraBody } from '../http/schemas.js';
import { adoptLinkedToken, askForToken, callJson, hasCode } from './api.js';
import { isConnected, linkTo, problemOf, showCameras } from './cameras.js';
import { byId, setText, sleep } from './dom.js';
import { FeatureTree } from './feature-tree.js';
import { setUpKeys, setUpTabs, setUpTheme } from './shell.js';
import { Statistics } from './statistics.js';
import { Viewer } from './viewer.js';

// Milliseconds.
const POLL_INTERVAL = 1000;
const ANSWER_TIMEOUT = 5000;

let cameras: CameraBody[] = [];
let lastRefresh = 0;

const viewer = new Viewer(refresh);
const features = new FeatureTree();
const statistics = new Statistics();

function chosenCamera(): CameraBody | undefined {
  const name = new URLSearchParams(location.hash.slice(1)).get('camera');
  return cameras.find((camera) => camera.name === name) ?? cameras[0];
}

function stepCamera(step: number): void {
  const camera = cameras.at((cameras.indexOf(chosenCamera() as CameraBody) + step) % cameras.length);
  if (camera) location.hash = linkTo(camera);
}

function showDaemonState(text: string, tone: string): void {
  setText(byId('daemon-state'), text);
  byId('daemon-state').dataset.tone = tone;
}

function render(): void {
  const camera = chosenCamera();
  byId('main').hidden = !camera;
  showCameras(cameras, camera);
  if (!camera) return;
  document.title = `${camera.name} · Framewire`;
  viewer.show(camera);
  features.show(camera);
  statistics.show(camera);
}

async function refresh(): Promise<void> {
  const turn = ++lastRefresh;
  const answer = await callJson<CameraBody[]>('cameras', { signal: AbortSignal.timeout(ANSWER_TIMEOUT) });
  if (turn !== lastRefresh) return;
  cameras = answer;
  const working = cameras.filter((camera) => isConnected(camera) && !problemOf(camera)).length;
  showDaemonState(`${working} of ${cameras.length} working`, working === cameras.length ? 'good' : 'warning');
  statistics.record(cameras);
  render();
}

function showAway(isAway: boolean): void {
  byId('away').hidden = !isAway;
  byId('main').inert = isAway;
  if (isAway) showDaemonState('No answer', 'bad');
}

async function poll(): Promise<void> {
  try {
    if (!document.hidden) await refresh();
    showAway(false);
  } catch (error) {
    const needsToken = hasCode(error, 'UNAUTHORIZED');
    showAway(!needsToken);
    if (needsToken) return askForToken();
  }
  await sleep(POLL_INTERVAL);
}

adoptLinkedToken();
setUpTheme();
setUpTabs(render);
setUpKeys(stepCamera);
addEventListener('hashchange', render);
for (;;) await poll();
