// What the camera changes by itself.
import { DerivedValues } from '../any-camera/derived.js';
import { payloadSize } from '../stream/payload.js';
import type { Firmware } from './firmware.js';
import { EXPOSURE_NAMES } from './settings.js';

const AXES = [
  ['Width', 'OffsetX'],
  ['Height', 'OffsetY'],
] as const;

export class Automatics {
  private readonly derived?: DerivedValues;

  constructor(private readonly firmware: Firmware) {
    if (firmware.model.places) this.derived = new DerivedValues(firmware);
    else firmware.writes.on(['BinningHorizontal', 'BinningVertical'], () => this.fitRegion());
  }

  /** Brings the read-only features that follow from the settings up to date. */
  update(): void {
    this.derived?.updateLimits();
    const { features, settings, channels } = this.firmware;
    const size = Math.max(0, ...channels.map((channel) => payloadSize(this.firmware, channel)));
    const linkTime = (1000 * size) / settings.bytesPerSecond;
    const frameRate = 1000 / Math.max(settings.period, linkTime);
    if (this.derived) this.derived.updateTraffic(size, frameRate);
    else {
      features.store('PayloadSize', size);
      features.store('AcquisitionResultingFrameRate', frameRate);
    }
    for (const channel of channels) channel.offerParts(settings.offersParts);
  }

  /** Sources are well exposed at the power-on settings, so that is where automatic exposure and gain lead. */
  frameTaken(): void {
    if (!this.firmware.settings.isRegulating) return;
    const { features, neutral } = this.firmware;
    const goals = [
      ['ExposureAuto', features.nameAmong(...EXPOSURE_NAMES), neutral.exposureMicroseconds],
      ['GainAuto', 'Gain', neutral.gain],
    ] as const;
    for (const [mode, name, goal] of goals) {
      if (features.isOn(mode)) features.store(name, goal);
      if (features.text(mode) === 'Once') features.store(mode, 'Off');
    }
    this.firmware.settle();
  }

  /** More binning leaves fewer pixels, and the region shrinks to them. */
  private fitRegion(): void {
    const { features } = this.firmware;
    for (const [extent, offset] of AXES) {
      const [size = 0, start = 0] = [features.number(extent), features.number(offset)];
      const room = features.number(`${extent}Max`) ?? Infinity;
      if (start + size <= room) continue;
      // The offset's own limit is below 0 until the size fits, and the size's depends on the offset.
      features.storeUnchecked(offset, 0);
      features.store(extent, Math.min(size, room));
      features.store(offset, Math.min(start, room - Math.min(size, room)));
    }
  }
}
