import { FramewireError } from '@framewire/base';
import { seededRandom } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { Outbox, type Send } from './outbox.js';
import type { Spool } from './spool.js';
import { openSpool, parcelOf } from './testing/parcels.js';

const RECEIPT = { location: 'stream/1', bytes: 8 };
const accept: Send = async () => RECEIPT;

describe('Outbox', () => {
  let spool: Spool;
  let outbox: Outbox;
  let reports: (number | string)[];
  let holds: number;

  beforeEach(async () => {
    [{ spool }, reports, holds] = [await openSpool(), [], 0];
    outbox = new Outbox(spool, {
      delivered: ({ metadata }) => reports.push(metadata.sequence),
      lost: ({ code }) => reports.push(code),
    });
  });
  afterEach(() => expect(holds).to.equal(0));

  /** As a frame's memory is, the bytes are overwritten once nothing holds them. */
  function add(sequence: number): Promise<void> {
    const parcel = parcelOf(sequence);
    let own = 0;
    const change = (step: number): void => {
      holds += step;
      if ((own += step) === 0) parcel.data.fill(0);
    };
    return outbox.add(parcel, { hold: () => change(1), release: () => change(-1) });
  }

  async function sendAll(send = accept): Promise<void> {
    while (!outbox.isEmpty) await outbox.sendOldest(send);
  }

  it('uses the disk only while the server is away', async () => {
    await add(1);
    expect(spool.frames).to.equal(1);
    outbox.resume();
    await sendAll();
    await add(2);
    expect(spool.frames).to.equal(0);
    await sendAll();
    expect(reports).to.deep.equal([1, 2]);
  });

  it('moves to disk behind a send that hangs, and reports that parcel once', async () => {
    outbox.resume();
    await add(1);
    let answer!: (receipt: typeof RECEIPT) => void;
    const hanging = outbox.sendOldest(() => new Promise((resolve) => (answer = resolve)));
    const sequences = Array.from({ length: 70 }, (_, index) => index + 1);
    for (const sequence of sequences.slice(1)) await add(sequence);
    expect([spool.frames, holds]).to.deep.equal([70, 1]);
    answer(RECEIPT);
    await hanging;
    await sendAll();
    expect(reports).to.deep.equal(sequences);
  });

  it('gives up only a parcel that can never be sent', async () => {
    await Promise.all([add(1), add(2)]);
    await outbox.sendOldest(() => Promise.reject(new FramewireError('STREAM_FULL', ''))).catch(String);
    await outbox.sendOldest(() => Promise.reject(new FramewireError('FRAME_TOO_LARGE', '')));
    await sendAll();
    expect(reports).to.deep.equal(['FRAME_TOO_LARGE', 2]);
  });

  it('delivers each parcel once, whole and in order, over a link that keeps failing', async () => {
    const random = seededRandom(8);
    let count = 0;
    const flaky: Send = async ({ metadata, data }) => {
      while (count < 80 && random() < 0.45) await add(++count);
      if (random() < 0.1) await outbox.suspend();
      if (random() < 0.2) throw new FramewireError('NATS_UNAVAILABLE', '');
      return data?.[0] === metadata.sequence ? RECEIPT : Promise.reject(new FramewireError('FRAME_TOO_LARGE', ''));
    };
    while (count < 80 || !outbox.isEmpty) {
      if (outbox.isEmpty) await add(++count);
      await outbox.sendOldest(flaky).then(
        () => outbox.resume(),
        () => outbox.suspend(),
      );
    }
    expect(reports).to.deep.equal(Array.from({ length: 80 }, (_, index) => index + 1));
  });
});
