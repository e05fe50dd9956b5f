// Keeps the read-only values of another vendor's camera true, in whichever registers and formulas it has them.
import type { Firmware } from '../device/firmware.js';
import { nearestAllowed } from './derive.js';
import { Search } from './search.js';
import { Workbench } from './workbench.js';

const AXES = [
  { extent: 'Width', offset: 'OffsetX', factors: ['BinningHorizontal', 'DecimationHorizontal'] },
  { extent: 'Height', offset: 'OffsetY', factors: ['BinningVertical', 'DecimationVertical'] },
] as const;
const RESULTING_RATES = ['AcquisitionResultingFrameRate', 'ResultingFrameRate', 'ResultingFrameRateAbs'];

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

  /** Fits the region into what binning leaves, and sets the limits by which size and offset bound each other. */
  updateRegion(): void {
    const { search } = this;
    this.bench.forgetPromises();
    for (const { extent, offset } of AXES) {
      search.hold(search.measure(`Sensor${extent}`));
      for (const name of [extent, offset])
        for (const end of ['min', 'inc'] as const) search.hold(search.measure(name, end));
    }
    AXES.forEach((axis, i) => this.updateAxis(axis, Math.floor(this.pixels[i] / this.factor(axis))));
    this.firmware.forgetSettings();
  }

  updateTraffic(payloadSize: number, frameRate: number): void {
    const { search } = this;
    search.aim(search.measure('PayloadSize'), [payloadSize, payloadSize, Infinity]);
    for (const name of RESULTING_RATES) if (this.isPlainRegister(name)) this.firmware.features.store(name, frameRate);
  }

  private updateAxis({ extent, offset }: Axis, pixels: number): void {
    const { search, bench } = this;
    const whole = search.measure(`${extent}Max`);
    search.aim(whole, [pixels, 1, Infinity]);
    const room = Math.min(whole() || pixels, pixels);
    const limit = (name: string, most: number): void => {
      const [min, inc] = [search.measure(name, 'min')(), search.measure(name, 'inc')() || 1];
      const max = search.measure(name, 'max');
      if (max() === most) search.hold(max);
      else search.aim(max, [most - ((most - Math.max(min, 0)) % inc), 0, Infinity]);
    };
    const shrink = (name: string, most: number): void => {
      const inc = search.measure(name, 'inc')() || 1;
      const write = (): unknown => bench.ask(name, (node) => node.accept(nearestAllowed(node, most - (most % inc))));
      if (this.number(name, 0) > most) write();
    };
    if (this.number(extent, 0) > room) this.firmware.features.storeUnchecked(offset, 0);
    shrink(extent, room);
    shrink(offset, Math.max(room - this.number(extent, 0), 0));
    limit(extent, room - this.number(offset, 0));
    limit(offset, Math.max(room - this.number(extent, 0), 0));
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
