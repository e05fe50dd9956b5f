import type { CameraBody } from '../http/schemas.js';
import { drawAreas } from './charts.js';
import { byId, element, fill } from './dom.js';

/** A count that is a loss stands out unless it is 0. */
type Fact = [name: string, value: string | number | undefined, isLoss?: boolean];

const HISTORY_SECONDS = 120;
const READING_SECONDS = 5;
const UNITS = ['B', 'kB', 'MB', 'GB', 'TB', 'PB'];

function bytesText(bytes: number): string {
  const power = Math.floor(Math.log10(Math.max(bytes, 1)) / 3);
  return `${(bytes / 1000 ** power).toFixed(power && 1)} ${UNITS[power]}`;
}

function drops(counts: Record<string, number>): Fact[] {
  return Object.entries(counts).map(([cause, count]) => [`Dropped: ${cause.replaceAll('_', ' ')}`, count, true]);
}

function sections({ info, target, statistics }: CameraBody): [title: string, facts: Fact[]][] {
  const { frames, packets, processing, sinks } = statistics;
  return Object.entries<Fact[]>({
    Frames: [
      ['Rate', `${statistics.frameRate.toFixed(1)} fps, ${((8 * statistics.byteRate) / 1e6).toFixed(1)} Mbit/s`],
      ['Complete', frames.complete],
      ['Rescued by resends', frames.rescued],
      ['Incomplete', frames.incomplete, true],
      ['Lost', frames.lost, true],
      ['Dropped: queue full', frames.overflowed, true],
      ['Data', bytesText(statistics.bytes)],
    ],
    Packets: [
      ['Received', packets.received],
      ['Asked for again', packets.requested],
      ['Resent', packets.resent],
      ['Missing', packets.missing, true],
      ['Duplicate', packets.duplicate],
      ['Invalid', packets.invalid, true],
    ],
    Processing: [
      ['Searched', processing.processed],
      ['With a match', processing.matched],
      ['Queued', processing.queued],
      ...drops(processing.dropped),
    ],
    ...Object.fromEntries(
      sinks.map((sink): [string, Fact[]] => [
        `Sink ${sink.name}`,
        [
          ['Problem', sink.problem?.message, true],
          ['Stored', `${sink.stored.toLocaleString('en')}, ${bytesText(sink.bytes)}`],
          ['Skipped', sink.skipped],
          ['Queued', sink.queued],
          ...drops(sink.dropped),
        ],
      ]),
    ),
    Camera: [
      ['Vendor', info?.vendor],
      ['Model', info?.model],
      ['Serial number', info?.serial],
      ['User name', info?.userName],
      ['Version', info?.deviceVersion],
      ['Address', info?.address ?? target],
      ['MAC address', info?.mac],
      ['Reconnections', statistics.reconnections, true],
    ],
  });
}

function factElements([name, value, isLoss]: Fact): HTMLElement[] {
  if (value === undefined || value === '') return [];
  const className = isLoss && value ? 'loss' : '';
  return [element('dt', {}, name), element('dd', { className }, value.toLocaleString('en'))];
}

export class Statistics {
  private readonly panel = byId('statistics');
  private readonly chart = element('canvas', { role: 'img', ariaLabel: 'Frame rate' });
  /** Each camera's frame rate, by the second. */
  private readonly rates = new Map<string, Map<number, number>>();

  record(cameras: CameraBody[]): void {
    const now = Math.floor(performance.now() / 1000);
    for (const { name, statistics } of cameras) {
      const rates = this.rates.get(name) ?? new Map<number, number>();
      this.rates.set(name, rates);
      // A reading stands until the next, which may be late.
      for (let ahead = 0; ahead < READING_SECONDS; ahead++) rates.set(now + ahead, statistics.frameRate);
      for (const second of rates.keys()) if (second <= now - HISTORY_SECONDS) rates.delete(second);
    }
  }

  show(camera: CameraBody): void {
    const { panel, chart } = this;
    const selection = getSelection();
    const isBeingCopied = selection?.type === 'Range' && panel.contains(selection.anchorNode);
    if (panel.hidden || isBeingCopied) return;
    const lists = sections(camera).flatMap(([title, facts]) => [
      element('h2', {}, title),
      element('dl', {}, ...facts.flatMap(factElements)),
    ]);
    fill(panel, element('h2', {}, 'Frame rate, last two minutes'), chart, ...lists);
    const first = Math.floor(performance.now() / 1000) - HISTORY_SECONDS + 1;
    const rates = Array.from({ length: HISTORY_SECONDS }, (_, at) => this.rates.get(camera.name)?.get(first + at) ?? 0);
    const peak = Math.max(...rates, 1);
    drawAreas(chart, [{ heights: rates.map((rate) => rate / peak) }]);
  }
}
