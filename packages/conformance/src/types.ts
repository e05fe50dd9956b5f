/** A rule that a device is held to. */
export interface ConformanceCheck {
  /** Stable, as `group.name`. */
  readonly id: string;
  /** What a conforming device does. */
  readonly expected: string;
}

/** What came of one check. */
export interface CheckResult extends ConformanceCheck {
  readonly result: 'pass' | 'fail' | 'skip';
  /** What the device did, or why the check was skipped. */
  readonly seen: string;
  readonly milliseconds: number;
  /** Settings that the device did not take back. Any of these fails the check. */
  readonly notRestored?: readonly string[];
}

export interface ConformanceReport {
  /** Text that the device does not give is empty. */
  readonly device: { address: string; port: number; vendor: string; model: string; serial: string };
  readonly summary: { pass: number; fail: number; skip: number };
  readonly checks: readonly CheckResult[];
}

export interface ConformanceOptions {
  /** Ids or groups to run, such as `resend` or `stream.leader`. Default: all. */
  only?: readonly string[];
  /** Ids or groups to leave out. Default: none. */
  except?: readonly string[];
  /** Also runs the checks that write to non-volatile memory or reset the clock. Default: false. */
  allowPersistent?: boolean;
  /** Also runs the check that broadcasts on the device's network. Default: false. */
  allowBroadcast?: boolean;
  /** The key that the device holds. It cannot be read back, so it is never written. Default: 0 is tried. */
  actionDeviceKey?: number;
  /** XML or a zip, for a device that keeps its description elsewhere. Default: the device's own. */
  description?: Uint8Array | string;
  /** The name or address of the interface to use. Default: the one that leads to the device. */
  interface?: string;
  /** The wait for an answer, a resent packet or an event. Silence is judged after a fifth of it. Default: 1000. */
  timeout?: number;
  /** The wait for each frame. Default: 5000. */
  frameTimeout?: number;
  /** Hears of each result as it comes. Default: none. */
  onResult?: (result: CheckResult) => void;
  /** Ends the run, after the device's settings have been put back. Default: none. */
  signal?: AbortSignal;
}
