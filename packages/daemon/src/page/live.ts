import type { ResultBody } from '../http/schemas.js';
import { call, callJson, hasCode, readLines } from './api.js';
import { sleep } from './dom.js';
import { Picture } from './picture.js';

export interface Shown {
  picture: Picture;
  result?: ResultBody;
}

export interface LiveOptions {
  show(shown: Shown): void;
  /** Why there is no picture, or undefined once there is one again. */
  report(problem: string | undefined): void;
  /** Device pixels on the screen for one of the picture's. */
  density(): number;
}

// Milliseconds.
/** A picture that has stood this long is fetched again, with its exact pixels. */
const STILL_AFTER = 1200;
const LONGEST_POLL = 20_000;
/** How long a picture waits for its result. Without one it is drawn with the result before. */
const RESULT_PATIENCE = 2000;
const RETRY_PAUSE = 1000;

const KEPT_RESULTS = 512;
const MAX_WAITING_PICTURES = 30;

/** One camera's pictures, each with its own matches. It asks for the next when it has the last, so it never lags. */
export class Live {
  shown?: Shown;
  isLossless = false;
  private patternId?: string;
  private following?: AbortController;
  private isClosed = false;
  private results: ResultBody[] = [];
  /** Pictures whose result has not come yet. */
  private waiting: Picture[] = [];
  private sharpening: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly path: string,
    private readonly options: LiveOptions,
  ) {}

  play(): void {
    if (this.following) return;
    const { signal } = (this.following = new AbortController());
    void this.keepUp(signal, () => this.followPictures(signal));
    void this.keepUp(signal, () => this.followResults(signal));
  }

  pause(): void {
    if (!this.following) return;
    this.following.abort();
    this.following = undefined;
    for (const { bitmap } of this.waiting.splice(0)) bitmap.close();
    if (!this.isClosed) this.sharpening = this.sharpen().catch(() => undefined);
  }

  close(): void {
    this.isClosed = true;
    this.pause();
  }

  /** The id of the frame that is shown, once the daemon has been asked to keep it. */
  async heldFrame(): Promise<string | undefined> {
    await this.sharpening;
    return this.shown?.picture.frame.id;
  }

  /** Takes a text that changes with the pattern and its options, or undefined if there is no pattern. */
  searchFor(patternId: string | undefined): void {
    if (patternId === this.patternId) return;
    this.patternId = patternId;
    this.results = [];
    if (!this.shown) return;
    this.show({ picture: this.shown.picture });
    // No result will come for a picture that stands still.
    if (this.shown.picture.isExact) this.searchShown().catch(() => undefined);
  }

  private async keepUp(signal: AbortSignal, follow: () => Promise<void>): Promise<void> {
    while (!signal.aborted) {
      await follow().catch(() => undefined);
      await sleep(RETRY_PAUSE);
    }
  }

  private async followPictures(signal: AbortSignal): Promise<void> {
    let last: Picture | undefined;
    let timeout = STILL_AFTER;
    try {
      while (!signal.aborted) {
        const picture = await this.fetchNext(last, timeout, signal);
        if (signal.aborted) return;
        this.options.report(undefined);
        if (picture) this.enqueue((last = picture));
        else if (timeout === STILL_AFTER) await this.settle();
        timeout = picture ? STILL_AFTER : LONGEST_POLL;
      }
    } catch (error) {
      if (!signal.aborted && !hasCode(error, 'NO_ANSWER')) this.options.report((error as Error).message);
    }
  }

  private async fetchNext(
    last: Picture | undefined,
    timeout: number,
    signal: AbortSignal,
  ): Promise<Picture | undefined> {
    // Halving in steps lets viewers with similar windows share one encoding.
    const shrink = 2 ** Math.floor(-Math.log2(this.options.density()));
    const fullSize = !this.isLossless && shrink > 1 ? last?.size : undefined;
    const maxWidth = fullSize && Math.ceil(fullSize.width / shrink);
    const query = { format: this.isLossless ? 'raw' : 'jpeg', after: last?.frame.id ?? '', timeout, maxWidth };
    const response = await call(`${this.path}/snapshot`, { query, signal });
    if (response.status === 204) return undefined;
    const picture = await Picture.decode(response, fullSize);
    const isResized = picture.frame.width !== last?.frame.width || picture.frame.height !== last.frame.height;
    return fullSize && isResized ? this.fetchNext(undefined, timeout, signal) : picture;
  }

  private async followResults(signal: AbortSignal): Promise<void> {
    const response = await call(`${this.path}/results`, { query: { format: 'jsonl' }, signal });
    for await (const line of readLines<ResultBody | { skipped: number }>(response)) {
      if ('skipped' in line) continue;
      if (this.results.push(line) > KEPT_RESULTS) this.results.shift();
      this.release(this.waiting.find(({ frame }) => frame.id === line.id));
    }
  }

  private enqueue(picture: Picture): void {
    const { waiting, patternId, results } = this;
    waiting.push(picture);
    if (!patternId || results.some(({ id }) => id === picture.frame.id)) return this.release(picture);
    if (waiting.length > MAX_WAITING_PICTURES) this.release(waiting[0]);
    setTimeout(() => this.release(picture), RESULT_PATIENCE);
  }

  /** Shows a picture if it is still waiting, and gives up those before it, which processing has skipped. */
  private release(picture: Picture | undefined): void {
    if (!picture || !this.waiting.includes(picture)) return;
    const skipped = this.waiting.splice(0, this.waiting.indexOf(picture) + 1).slice(0, -1);
    for (const { bitmap } of skipped) bitmap.close();
    const { id, receivedAt } = picture.frame;
    const result =
      this.results.find((it) => it.id === id) ?? this.results.findLast((it) => it.receivedAt <= receivedAt);
    this.show({ picture, result: this.patternId ? result : undefined });
  }

  private show(shown: Shown): void {
    if (this.isClosed) return;
    const previous = this.shown?.picture;
    this.options.show((this.shown = shown));
    if (previous !== shown.picture) previous?.bitmap.close();
  }

  /** No more frames are coming, for now. */
  private settle(): Promise<void> {
    this.release(this.waiting.at(-1));
    return this.sharpen();
  }

  /** Replaces the picture that is shown with the same frame, exact and at full size. */
  private async sharpen(): Promise<void> {
    const before = this.shown?.picture;
    if (!before) return;
    const path = `${this.path}/snapshot`;
    const response = await call(path, { query: { format: 'raw', frame: before.frame.id } }).catch((error) => {
      if (hasCode(error, 'FRAME_GONE')) return call(path, { query: { format: 'raw', after: '', timeout: 1 } });
      throw error;
    });
    if (response.status === 204) return;
    const picture = await Picture.decode(response);
    if (this.shown?.picture !== before) return;
    this.show({ picture, result: this.shown.result });
    if (this.shown.result?.id !== picture.frame.id) await this.searchShown();
  }

  private async searchShown(): Promise<void> {
    const { patternId, shown } = this;
    if (!patternId || !shown) return;
    const { picture } = shown;
    const result = await callJson<ResultBody>(`${this.path}/matches`, { query: { frame: picture.frame.id } });
    if (this.shown?.picture === picture && this.patternId === patternId) this.show({ picture, result });
  }
}
