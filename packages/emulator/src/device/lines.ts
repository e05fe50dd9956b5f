import { FramewireError } from '@framewire/base';
import type { Firmware } from './firmware.js';

interface Line {
  name: string;
  isOutput: boolean;
  inverted: boolean;
  source: string;
  /** As `LineStatus` shows it. */
  status?: boolean;
}

/** The I/O lines: inputs that trigger and raise events, and outputs that follow the camera's state. */
export class Lines {
  /** The level of every line, the first in the lowest bit. */
  statusAll = 0;
  private lines: Line[] = [];
  private isConfigured = false;
  /** The internal signals that are high, by their names in `LineSource`. */
  private readonly high = new Set<string>();

  constructor(private readonly firmware: Firmware) {
    const names = ['LineMode', 'LineInverter', 'LineSource', 'UserOutputValue', 'UserSetLoad'];
    firmware.writes.on(names, () => this.configure());
  }

  /** Reads how the lines are set up, when they are first needed. */
  prepare(): void {
    if (!this.isConfigured) this.configure();
  }

  private configure(): void {
    this.isConfigured = true;
    const { features } = this.firmware;
    this.lines = features.entries('LineSelector').map((name, i) => ({
      name,
      isOutput: features.text('LineMode', { LineSelector: name }) === 'Output',
      inverted: features.isOn('LineInverter', { LineSelector: name }),
      source: features.text('LineSource', { LineSelector: name }) ?? 'Off',
      status: this.lines[i]?.status,
    }));
    for (const output of features.entries('UserOutputSelector')) {
      this.high[features.isOn('UserOutputValue', { UserOutputSelector: output }) ? 'add' : 'delete'](output);
    }
    this.refresh();
  }

  /** Raises or lowers one of the camera's own signals, such as `ExposureActive`. */
  setSignal(name: string, level: boolean): void {
    this.prepare();
    this.high[level ? 'add' : 'delete'](name);
    if (this.lines.some((line) => line.isOutput && line.source === name)) this.refresh();
  }

  /** Applies a level to an input from outside. */
  drive(name: string, level: boolean): void {
    this.prepare();
    const inputs = this.lines.filter((line) => !line.isOutput).map((line) => line.name);
    if (!inputs.includes(name)) {
      const message = `${name} is not an input of the camera. Its inputs are: ${inputs.join(', ') || 'none'}.`;
      throw new FramewireError('INVALID_ARGUMENT', message);
    }
    this.firmware.inputLevels.set(name, level);
    this.refresh();
  }

  private refresh(): void {
    const { features, inputLevels } = this.firmware;
    this.lines.forEach((line, i) => {
      const status = (line.isOutput ? this.high.has(line.source) : !!inputLevels.get(line.name)) !== line.inverted;
      const earlier = line.status;
      if (status === earlier) return;
      line.status = status;
      this.statusAll = status ? this.statusAll | (1 << i) : this.statusAll & ~(1 << i);
      features.store('LineStatus', status, { LineSelector: line.name });
      features.store('LineStatusAll', this.statusAll);
      if (earlier !== undefined) this.announce(line, status);
    });
  }

  private announce({ name, isOutput }: Line, status: boolean): void {
    const { shell, events, acquisition } = this.firmware;
    if (isOutput) return shell.lineChanged(name, status);
    const edge = status ? 'RisingEdge' : 'FallingEdge';
    events.notify(`${name}${edge}`);
    acquisition.signal(name, edge);
  }
}
