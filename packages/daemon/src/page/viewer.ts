import type { CameraBody } from '../http/schemas.js';
import { call, callJson } from './api.js';
import { isConnected, pathOf, problemOf } from './cameras.js';
import { attempt, byId, download, onClick, setText, showText, toast } from './dom.js';
import { Histogram } from './histogram.js';
import { Live, type Shown } from './live.js';
import { showMatches } from './match-table.js';
import { PatternPanel } from './pattern-panel.js';
import type { Rect } from './view.js';
import { Viewport } from './viewport.js';

const MARKING_HINT = 'Drag around a part, or use the arrow keys and Enter. Esc gives up.';
const NO_TRIGGER = 'Nothing was triggered: the camera is not waiting for a software trigger, and no sink takes clips.';

/** The middle of the page: one camera's picture, and all that acts on it. */
export class Viewer {
  private readonly histogram = new Histogram();
  private readonly pattern: PatternPanel;
  private readonly viewport = new Viewport({
    onMarking: () => this.update(),
    onRegion: (region) => attempt(() => this.learn(region)),
  });
  private camera!: CameraBody;
  private live!: Live;
  private isPaused = false;
  private isLossless = false;
  private pictureProblem?: string;

  /** `refresh` reads the cameras' states again. */
  constructor(private readonly refresh: () => Promise<void>) {
    this.pattern = new PatternPanel(refresh);
    onClick('run', () => this.startOrStop());
    onClick('trigger', () => this.trigger());
    onClick('snapshot', () => this.saveSnapshot());
    onClick('learn', () => this.viewport.setMarking(!this.viewport.isMarking));
    onClick('freeze', () => {
      this.isPaused = !this.isPaused;
      this.update();
    });
    onClick('lossless', () => {
      this.isLossless = !this.isLossless;
      this.update();
    });
    addEventListener('keydown', ({ key }) => key === 'Escape' && this.viewport.setMarking(false));
    document.addEventListener('visibilitychange', () => this.update());
  }

  show(camera: CameraBody): void {
    const isAnother = camera.name !== this.camera?.name;
    this.camera = camera;
    if (isAnother) this.watch(camera);
    this.pattern.show(camera);
    this.live.searchFor(camera.pattern && JSON.stringify([camera.pattern.id, camera.search]));
    this.update();
  }

  private watch(camera: CameraBody): void {
    this.live?.close();
    this.live = new Live(pathOf(camera), {
      show: (shown) => this.present(shown),
      report: (problem) => (this.pictureProblem = problem),
      density: () => this.viewport.view.scale * devicePixelRatio,
    });
    this.isPaused = false;
    this.pictureProblem = undefined;
    this.viewport.setMarking(false);
    this.present(undefined);
  }

  private present(shown: Shown | undefined): void {
    this.viewport.show(shown);
    this.histogram.show(shown?.picture);
    if (this.camera.pattern || !shown) showMatches(shown?.result);
    setText(byId('frame-facts'), shown ? factsOf(shown) : '');
    this.updateNotice();
  }

  private update(): void {
    const { camera, live, isPaused, isLossless } = this;
    if (!camera) return;
    const { isMarking } = this.viewport;
    live.isLossless = isLossless;
    // A hidden tab would hold two of the six connections that a browser allows itself.
    if (isPaused || isMarking || document.hidden) live.pause();
    else live.play();
    setText(byId('run'), camera.state === 'stopped' ? 'Start' : 'Stop');
    byId<HTMLButtonElement>('run').disabled = !isConnected(camera);
    byId('freeze').ariaPressed = `${isPaused}`;
    byId('lossless').ariaPressed = `${isLossless}`;
    byId('learn').ariaPressed = `${isMarking}`;
    byId('matches').hidden = !camera.pattern;
    this.updateNotice();
  }

  private updateNotice(): void {
    const { camera, live } = this;
    const notice = this.notice();
    const box = byId('stage-notice');
    box.hidden = !notice;
    notice?.forEach((text, index) => setText(box.children[index], text));
    byId('picture').classList.toggle('stale', notice !== undefined);
    for (const id of ['snapshot', 'freeze', 'learn']) byId<HTMLButtonElement>(id).disabled = !live.shown;
    const still = camera.state === 'stopped' ? 'Stopped. This is the last frame.' : undefined;
    const hint = this.isPaused ? 'Paused. Capture goes on.' : (problemOf(camera) ?? still);
    showText(byId('stage-hint'), notice ? undefined : this.viewport.isMarking ? MARKING_HINT : hint);
  }

  /** What stands in place of the picture. */
  private notice(): [title: string, detail: string] | undefined {
    const { name, state, problem, statistics, target = name } = this.camera;
    if (state === 'connecting') return [`Looking for ${target}`, problem?.message ?? ''];
    if (state === 'reconnecting') return [`${name} is away`, `${problem?.message ?? ''} The daemon keeps trying.`];
    if (state === 'closed') return ['The daemon is stopping', ''];
    if (this.pictureProblem) return ['No picture', this.pictureProblem];
    if (this.live.shown) return undefined;
    if (state === 'stopped') return ['Stopped', 'Choose Start to see a picture.'];
    if (statistics.frames.complete > 0) return ['Loading the picture…', ''];
    return ['Waiting for a frame', problem?.message ?? 'The camera may be waiting for a trigger.'];
  }

  private async startOrStop(): Promise<void> {
    await call(`${pathOf(this.camera)}/${this.camera.state === 'stopped' ? 'start' : 'stop'}`, { method: 'POST' });
    await this.refresh();
  }

  private async trigger(): Promise<void> {
    const path = `${pathOf(this.camera)}/trigger`;
    const { fired, clips } = await callJson<{ fired: boolean; clips: number }>(path, { method: 'POST' });
    if (clips > 0) toast('A clip is being stored.');
    else if (!fired) toast(NO_TRIGGER);
  }

  private async saveSnapshot(): Promise<void> {
    const frame = this.isPaused ? await this.live.heldFrame() : undefined;
    const response = await call(`${pathOf(this.camera)}/snapshot`, { query: { format: 'png', frame } });
    download(await response.blob(), `${JSON.parse(response.headers.get('framewire-frame') as string).id}.png`);
  }

  private async learn(region: Rect): Promise<void> {
    await this.pattern.learn(region, await this.live.heldFrame());
    this.viewport.setMarking(false);
  }
}

function factsOf({ picture: { frame, size, isExact }, result }: Shown): string {
  const facts = [
    `${size.width} × ${size.height} ${frame.pixelFormat}`,
    `frame ${frame.sequence}`,
    isExact ? 'exact' : 'JPEG',
  ];
  if (result) facts.push(`${result.matches.length} found`);
  if (result && result.id !== frame.id) facts.push(`in frame ${result.sequence}`);
  return facts.join(' · ');
}
