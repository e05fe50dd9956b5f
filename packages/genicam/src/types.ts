/** An integer is a `number` where that is exact, else a `bigint`. An enumeration's value is its entry's name. */
export type FeatureValue = number | bigint | boolean | string | Uint8Array;

export type FeatureType =
  'integer' | 'float' | 'boolean' | 'enumeration' | 'string' | 'command' | 'register' | 'category';

/** Not implemented, not available now, read-only, write-only, or read and write. */
export type AccessMode = 'NI' | 'NA' | 'RO' | 'WO' | 'RW';

export type Visibility = 'Beginner' | 'Expert' | 'Guru' | 'Invisible';

/** Values for selectors, which are set in the order given. */
export type Selectors = Readonly<Record<string, FeatureValue>>;

/** A feature and its present state. A limit that cannot be evaluated is left undefined. */
export interface FeatureInfo {
  name: string;
  type: FeatureType;
  access: AccessMode;
  displayName: string;
  visibility: Visibility;
  /** Whether the vendor wants it in a settings file. */
  streamable: boolean;
  deprecated: boolean;
  tooltip?: string;
  description?: string;
  min?: number | bigint;
  max?: number | bigint;
  inc?: number | bigint;
  /** The only integers allowed, where the description lists them. */
  validValues?: (number | bigint)[];
  /** Of an enumeration: the entries available now. */
  entries?: string[];
  /** Of a string or a register: its size in bytes. */
  length?: number;
  unit?: string;
  /** How to show a number, such as `Linear`, `HexNumber` or `IPV4Address`. */
  representation?: string;
  /** Of a float: the digits worth showing. */
  displayPrecision?: number;
  /** Of a category: its members. */
  features?: string[];
  /** Of a selector: the features that it governs. */
  selects?: string[];
  /** The selectors that govern this feature. */
  selectedBy?: string[];
  /** A feature that gives the same thing in another form. */
  alias?: string;
  /** Milliseconds after which the camera may have changed the value by itself. */
  pollingTime?: number;
}

export interface AddressRange {
  address: number;
  length: number;
}

/** The way to a device's registers. */
export interface Port {
  read(address: number, length: number): Promise<Uint8Array>;
  write(address: number, data: Uint8Array): Promise<void>;
  /**
   * Reads several ranges in as few round trips as the device allows, and answers in the same order. It may give an
   * error in place of one range's bytes, or reject, after which the ranges are asked for in smaller groups.
   * Without it, ranges that touch are joined into one `read`.
   */
  readMany?(ranges: readonly AddressRange[]): Promise<readonly (Uint8Array | Error)[]>;
}

export const isReadable = (access: AccessMode): boolean => access === 'RO' || access === 'RW';
export const isWritable = (access: AccessMode): boolean => access === 'WO' || access === 'RW';
export const isAvailable = (access: AccessMode): boolean => access !== 'NI' && access !== 'NA';

/** What both modes allow. */
export function combineAccess(a: AccessMode, b: AccessMode): AccessMode {
  if (a === 'NI' || b === 'NI') return 'NI';
  if (a === 'RW' || a === b) return b;
  return b === 'RW' ? a : 'NA';
}
