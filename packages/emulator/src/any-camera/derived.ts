// Keeps the read-only values of another vendor's camera true, in whichever registers and formulas it has them.
import { valueChain } from '../device/features.js';
import type { Firmware } from '../device/firmware.js';
import { EXPOSURE_NAMES } from '../device/settings.js';
import { nearestAllowed } from './derive.js';
import { Search } from './search.js';
import { Workbench } from './workbench.js';

const AXES = [
  { extent: 'Width', offset: 'OffsetX', factors: ['BinningHorizontal', 'DecimationHorizontal'] },
  { extent: 'Height', offset: 'OffsetY', factors: ['BinningVertical', 'DecimationVertical'] },
] as const;
const RESULTING_RATES = ['AcquisitionResultingFrameRate', 'ResultingFrameRate', 'ResultingFrameRateAbs'];
/** The region is listed too, since a snapshot may have caught its camera while it streamed. */
const LOCKED_BY: readonly (readonly [automatic: string | undefined, names: readonly string[]])[] = [
  ['ExposureAuto', EXPOSURE_NAMES],
  ['GainAuto', ['Gain', 'GainAbs', 'GainRaw']],
  [undefined, ['Width', 'Height', 'PixelFormat', 'AcquisitionStart']],
];

type Axis = (typeof AXES)[number];

export class DerivedValues {
  private readonly bench: Workbench;
  private readonly search: Search;
  /** Along each axis, the pixels that there are without binning. */
  private readonly pixels: number[];

  constructor(private readonly firmware: Firmware) {
    this.bench = new Workbench(firmware.description, firmware.memory);
    this.search = new Search(this.bench, Infinity);
    this.pixels = AXES.map((axis) => {
      const { extent, offset } = axis;
      const reach = this.search.measure(extent, 'max')() + this.number(offset, 0);
      return this.number(`${extent}Max`, reach) * this.factor(axis);
    });
  }

  /** Fits the region into what binning leaves, and sets limits and locks to suit the settings. */
  updateLimits(): void {
    const { search } = this;
    this.bench.forgetPromises();
    for (const { extent, offset } of AXES) {
      search.hold(search.measure(`Sensor${extent}`));
      for (const name of [extent, offset]) {
        search.hold(search.measure(name, 'min'));
        search.hold(search.measure(name, 'inc'));
      }
    }
    AXES.forEach((axis, i) => this.updateAxis(axis, Math.floor(this.pixels[i] / this.factor(axis))));
    this.updateLocks();
    this.firmware.forgetSettings();
  }

  updateTraffic(payloadSize: number, frameRate: number): void {
    const { search } = this;
    search.aim(search.measure('PayloadSize'), [payloadSize, payloadSize, Infinity]);
    for (const name of RESULTING_RATES) if (this.isPlainRegister(name)) this.firmware.features.store(name, frameRate);
  }

  /** Firmware shows in a bit of its own that an automatic mode has taken a value over. */
  private updateLocks(): void {
    const { bench, search } = this;
    for (const [automatic, names] of LOCKED_BY) {
      const isLocked = automatic !== undefined && this.firmware.features.isOn(automatic);
      const chains = names.flatMap((name) => bench.ask(name, valueChain) ?? []);
      for (const condition of chains.flatMap(({ definition }) => definition.text('pIsLocked') ?? [])) {
        const facts = search.facts(search.measure(condition));
        const areBits = facts.length > 0 && facts.every((register) => search.measure(register, 'max')() === 1);
        if (areBits && (!isLocked || facts[0] === condition)) search.decide(condition, isLocked);
      }
    }
  }

  private updateAxis({ extent, offset }: Axis, pixels: number): void {
    const { search } = this;
    const whole = search.measure(`${extent}Max`);
    search.aim(whole, [pixels, 1, Infinity]);
    const room = Math.min(whole() || pixels, pixels);
    // A register from which both limits are computed is the whole size, whether or not a feature shows it.
    const [behindExtent, behindOffset] = [extent, offset].map((name) => search.facts(search.measure(name, 'max')));
    for (const shared of behindExtent.filter((one) => behindOffset.includes(one))) search.hold(search.measure(shared));

    if (this.number(extent, 0) > room) this.firmware.features.storeUnchecked(offset, 0);
    this.shrink(extent, room);
    const spare = Math.max(room - this.number(extent, 0), 0);
    this.shrink(offset, spare);
    this.limit(extent, room - this.number(offset, 0));
    this.limit(offset, spare);
  }

  private shrink(name: string, most: number): void {
    if (this.number(name, 0) > most) this.bench.ask(name, (node) => node.setNumber(nearestAllowed(node, most)));
  }

  private limit(name: string, most: number): void {
    const { search } = this;
    const [min, max, inc] = (['min', 'max', 'inc'] as const).map((which) => search.measure(name, which));
    const onStep = most - ((most - Math.max(min(), 0)) % (inc() || 1));
    if (max() === most) search.hold(max);
    else if (!Number.isNaN(onStep)) search.aim(max, [onStep, 0, Infinity]);
  }

  /** Not so where the description computes the value itself. */
  private isPlainRegister(name: string): boolean {
    return this.bench.registersRead(this.search.measure(name)).length === 1;
  }

  private factor({ factors }: Axis): number {
    return this.number(factors[0], 1) * this.number(factors[1], 1);
  }

  private number(name: string, otherwise: number): number {
    const isNumber = this.bench.ask(name, ({ type }) => type === 'integer');
    return (isNumber && this.firmware.features.number(name)) || otherwise;
  }
}
