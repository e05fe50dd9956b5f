import type { NodeMap } from '@framewire/genicam';
import { readAcquisitionMode, writeAcquisitionMode, type AcquisitionMode } from './controls/acquisition-mode.js';
import { readBinning, writeBinning, type Binning } from './controls/binning.js';
import { readExposure, writeExposure, type Exposure, type ExposureOptions } from './controls/exposure.js';
import { readFrameRate, writeFrameRate, type FrameRate } from './controls/frame-rate.js';
import { readGain, writeGain, type Gain, type GainOptions } from './controls/gain.js';
import { readRegion, writeRegion, type SensorRegion, type SensorRegionOptions } from './controls/region.js';
import { readTrigger, writeTrigger, type Trigger } from './controls/trigger.js';
import { Edit } from './edit.js';

/**
 * The common settings, whatever a camera calls them. A setter returns what the camera then holds. One that fails
 * takes back what it had written.
 */
export class Controls {
  readonly #features: NodeMap;

  /** @internal */
  constructor(features: NodeMap) {
    this.#features = features;
  }

  getExposure(): Promise<Exposure> {
    return Edit.run(this.#features, readExposure);
  }

  /** Also makes the exposure timed, rather than as long as a trigger pulse. */
  setExposure(options: ExposureOptions): Promise<Exposure> {
    return this.#change(writeExposure, options, readExposure);
  }

  /** In decibels if the camera has that, and otherwise on its own scale. */
  getGain(): Promise<Gain> {
    return Edit.run(this.#features, readGain);
  }

  setGain(options: GainOptions): Promise<Gain> {
    return this.#change(writeGain, options, (edit) => readGain(edit, options.unit));
  }

  getFrameRate(): Promise<FrameRate> {
    return Edit.run(this.#features, readFrameRate);
  }

  /** Infinity lets the camera run as fast as it can. A trigger that is on stays on. */
  setFrameRate(framesPerSecond: number): Promise<FrameRate> {
    return this.#change(writeFrameRate, framesPerSecond, readFrameRate);
  }

  getRegion(): Promise<SensorRegion> {
    return Edit.run(this.#features, readRegion);
  }

  setRegion(options: SensorRegionOptions): Promise<SensorRegion> {
    return this.#change(writeRegion, options, readRegion);
  }

  getBinning(): Promise<Binning> {
    return Edit.run(this.#features, readBinning);
  }

  /** One number is for both directions. It changes what the region's numbers mean, so set the region afterwards. */
  setBinning(binning: number | Partial<Binning>): Promise<Binning> {
    return this.#change(writeBinning, binning, readBinning);
  }

  getTrigger(): Promise<Trigger> {
    return Edit.run(this.#features, readTrigger);
  }

  /** Arms one trigger, and switches all others off. */
  setTrigger(trigger: Trigger): Promise<Trigger> {
    return this.#change(writeTrigger, trigger, readTrigger);
  }

  getAcquisitionMode(): Promise<AcquisitionMode> {
    return Edit.run(this.#features, readAcquisitionMode);
  }

  setAcquisitionMode(options: AcquisitionMode): Promise<AcquisitionMode> {
    return this.#change(writeAcquisitionMode, options, readAcquisitionMode);
  }

  #change<Input, Result>(
    write: (edit: Edit, input: Input) => Promise<void>,
    input: Input,
    read: (edit: Edit) => Promise<Result>,
  ): Promise<Result> {
    return Edit.run(this.#features, (edit) => write(edit, input).then(() => read(edit)));
  }
}
