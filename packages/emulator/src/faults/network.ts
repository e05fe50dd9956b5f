// What a network does to datagrams. Each mishap exists for the stream, and with `control-` for commands, their answers
// and events.
import { milliseconds, ratio, type Fault, type FaultContext, type FaultValue, type Hooks } from './fault.js';

/** Passes a datagram on, or not. */
type Filter = <Datagram extends { bytes: Buffer }>(datagram: Datagram, next: (datagram: Datagram) => void) => void;

interface Mishap {
  name: string;
  /** With `%` for what it happens to. */
  description: string;
  value: FaultValue;
  /** Whether it happens to commands too, and not only to what the device sends. */
  bothWays?: boolean;
  /** Makes the filter for one direction. `lost` counts a datagram that is dropped. */
  filter(context: FaultContext, lost: () => void, isStream: boolean): Filter;
}

/** A datagram that is held back is overtaken by up to this many, or waits this many milliseconds. */
const REORDER = { depth: 4, patience: 2 };
const LONGEST_BURST = { stream: 40, control: 3 };
const LARGEST_DATAGRAM = 65_000;

function reorder({ value, random, device }: FaultContext): Filter {
  let held: { overtakers: number; release(): void } | undefined;
  return (datagram, next) => {
    // A power cycle clears the timer, so the count releases a datagram too.
    if (held || random() >= value) {
      next(datagram);
      if (held && --held.overtakers === 0) held.release();
      return;
    }
    const release = (): void => {
      timer.cancel();
      held = undefined;
      next(datagram);
    };
    const timer = device.scheduler.after(REORDER.patience, release);
    held = { overtakers: 1 + Math.floor(random() * REORDER.depth), release };
  };
}

function burst({ value, random }: FaultContext, lost: () => void, isStream: boolean): Filter {
  let left = 0;
  return (datagram, next) => {
    const longest = isStream ? LONGEST_BURST.stream : LONGEST_BURST.control;
    if (left === 0 && random() < value) left = 2 + Math.floor(random() * (longest - 1));
    if (left === 0) return next(datagram);
    left--;
    lost();
  };
}

/** Sends something that the host must ignore ahead of a share of the datagrams. */
function intruder(make: (bytes: Buffer, random: () => number) => Buffer): Mishap['filter'] {
  return ({ value, random }) =>
    (datagram, next) => {
      if (random() < value) next({ ...datagram, bytes: make(datagram.bytes, random) });
      next(datagram);
    };
}

function noise(_bytes: Buffer, random: () => number): Buffer {
  const bytes = Buffer.from(Array.from({ length: 1 + Math.floor(random() * 200) }, () => random() * 256));
  // No packet format and no acknowledgement has these codes, so chance cannot make it a valid datagram.
  return bytes.fill(0x7f, Math.min(2, bytes.length), Math.min(5, bytes.length));
}

const MISHAPS: readonly Mishap[] = [
  {
    name: 'loss',
    description: 'Loses this share of %.',
    value: ratio(0.01),
    bothWays: true,
    filter:
      ({ value, random }, lost) =>
      (datagram, next) =>
        random() < value ? lost() : next(datagram),
  },
  {
    name: 'burst',
    description: 'Starts a run of losses at this share of %.',
    value: ratio(0.002),
    bothWays: true,
    filter: burst,
  },
  {
    name: 'reorder',
    description: 'Lets others overtake this share of %.',
    value: ratio(0.05),
    bothWays: true,
    filter: reorder,
  },
  {
    name: 'duplicate',
    description: 'Delivers this share of % twice.',
    value: ratio(0.05),
    bothWays: true,
    filter: intruder((bytes) => bytes),
  },
  {
    name: 'delay',
    description: 'Holds back % for this long.',
    value: milliseconds(20),
    filter:
      ({ value, device }) =>
      (datagram, next) =>
        void device.scheduler.after(value, () => next(datagram)),
  },
  {
    name: 'truncated',
    description: 'Cuts this share of % short.',
    value: ratio(0.02),
    filter:
      ({ value, random }) =>
      (datagram, next) => {
        if (random() >= value) return next(datagram);
        // Half of the cuts fall within the header.
        const longest = random() < 0.5 ? Math.min(8, datagram.bytes.length) : datagram.bytes.length;
        next({ ...datagram, bytes: datagram.bytes.subarray(0, Math.floor(random() * longest)) });
      },
  },
  {
    name: 'oversized',
    description: 'Sends a copy with thousands of bytes added ahead of this share of %.',
    value: ratio(0.02),
    filter: intruder((bytes, random) => {
      const size = Math.min(bytes.length + 17_000 + Math.floor(random() * 8000), LARGEST_DATAGRAM);
      return Buffer.concat([bytes, Buffer.alloc(size - bytes.length, 0xa5)]);
    }),
  },
  {
    name: 'foreign',
    description: 'Sends random bytes ahead of this share of %.',
    value: ratio(0.02),
    filter: intruder(noise),
  },
];

function onStream({ name, description, value, filter }: Mishap): Fault {
  return {
    name,
    description: description.replace('%', 'stream packets'),
    value,
    hooks: (context) => ({ packet: filter(context, () => void context.device.counters.packetsDropped++, true) }),
  };
}

function onControl({ name, description, value, bothWays, filter }: Mishap): Fault {
  return {
    name: `control-${name}`,
    description: description.replace('%', bothWays ? 'commands, answers and events' : 'answers and events'),
    value: name === 'burst' ? ratio(0.02) : value,
    hooks(context): Hooks {
      const direction = (): Filter => filter(context, () => undefined, false);
      const inward = bothWays ? { datagram: direction() } : {};
      return { answer: direction(), message: direction(), ...inward };
    },
  };
}

export const NETWORK_FAULTS: readonly Fault[] = [...MISHAPS.map(onStream), ...MISHAPS.map(onControl)];
