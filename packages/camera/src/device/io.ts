import type { NodeMap } from '@framewire/genicam';
import { Edit } from './edit.js';
import { readLine, readLines, writeLevel, writeLine, writeUserOutput } from './io/lines.js';
import type { LineOptions, LineState } from './io/lines.js';
import { writeStrobe, type StrobeOptions } from './io/strobe.js';

/** The camera's input and output lines, by its own names for them, such as `Line1` or `SyncOut2`. */
export class DigitalIo {
  readonly #features: NodeMap;

  /** @internal */
  constructor(features: NodeMap) {
    this.#features = features;
  }

  list(): Promise<LineState[]> {
    return Edit.run(this.#features, readLines);
  }

  get(line: string): Promise<LineState> {
    return Edit.run(this.#features, (edit) => readLine(edit, line));
  }

  configure(line: string, options: LineOptions): Promise<LineState> {
    return this.#change(line, (edit) => writeLine(edit, line, options));
  }

  /** Makes the line an output that the host drives, and ends any strobe on it. An inverter still applies. */
  setLevel(line: string, level: boolean): Promise<LineState> {
    return this.#change(line, async (edit) => {
      if (line === 'GPOut') await edit.setSwitch(['StrobeEnable'], false);
      await writeLevel(edit, line, Boolean(level));
    });
  }

  /** Sets an entry of UserOutputSelector, whichever lines or triggers follow it. */
  setUserOutput(output: string, level: boolean): Promise<void> {
    return Edit.run(this.#features, (edit) => writeUserOutput(edit, output, Boolean(level)));
  }

  /** Makes the line give a pulse with each exposure. */
  setStrobe(line: string, options: StrobeOptions = {}): Promise<LineState> {
    return this.#change(line, (edit) => writeStrobe(edit, line, options));
  }

  #change(line: string, job: (edit: Edit) => Promise<void>): Promise<LineState> {
    return Edit.run(this.#features, (edit) => job(edit).then(() => readLine(edit, line)));
  }
}
