import { FramewireError } from '@framewire/base';

/** One value of a settings file. A selector's entry governs the entries after it. */
export interface SettingsEntry {
  name: string;
  /** As the file has it. */
  value: string;
  /** Of a text file: the line, counted from 1. */
  line?: number;
  /** The user set or sequencer set that the value belongs to, if it is not one of the camera's live values. */
  section?: string;
}

/** A parsed settings file. */
export interface Settings {
  /** What the file says about the camera that it came from. */
  device?: string;
  entries: SettingsEntry[];
}

export const FEATURE_NAME = /^[A-Za-z_][\w.-]*$/;

export function invalidSettings(problem: string, line?: number): FramewireError {
  const place = line === undefined ? '' : ` at line ${line}`;
  return new FramewireError('INVALID_SETTINGS', `The settings file is damaged${place}: ${problem}.`, {
    details: { line },
  });
}
