import { FramewireError } from '@framewire/base';
import { until } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import type { FrameResult } from '../processing/result.js';
import { itemOf, openFeed, type SinkInput, type TestFeed } from '../testing/frames.js';
import type { SinkItem } from './sink.js';

/** A feed whose sink notes each frame's number, and `|` for each split. */
async function noting(options: Partial<SinkInput>, before?: (sequence: number) => unknown) {
  const notes: (number | '|')[] = [];
  const opened = await openFeed({ type: 'recording', directory: '.', ...options } as SinkInput, async (_, context) => ({
    async write({ frame: { metadata } }) {
      await before?.(metadata.sequence);
      notes.push(metadata.sequence);
      context.stored(metadata, 'memory', 1);
    },
    split: async () => void notes.push('|'),
    close: async () => undefined,
  }));
  return { ...opened, notes };
}

function offer({ feed }: TestFeed, from: number, to: number, make: (sequence: number) => SinkItem = itemOf): void {
  for (let sequence = from; sequence <= to; sequence++) feed.add(make(sequence));
}

const matchingAt =
  (...hits: number[]) =>
  (sequence: number) => ({
    ...itemOf(sequence),
    result: Promise.resolve({ matches: hits.includes(sequence) ? [{}] : [] } as FrameResult),
  });

describe('the queue before a sink', () => {
  it('drops what does not fit, counts it, and releases every frame once', async () => {
    const released: number[] = [];
    const sink = await noting({ queueBytes: 3 * 512 });
    for (let sequence = 1; sequence <= 10; sequence++) {
      const item = itemOf(sequence, { onRelease: () => released.push(sequence) });
      item.frame.hold();
      sink.feed.add(item);
      item.frame.release();
    }
    expect(released).to.eql([4, 5, 6, 7, 8, 9, 10]);
    expect(sink.feed.statistics.problem?.code).to.equal('QUEUE_FULL');
    await sink.close();
    expect(sink.notes).to.eql([1, 2, 3]);
    expect(released).to.have.length(10);
    expect(sink.feed.statistics).to.deep.include({
      stored: 3,
      queued: 0,
      dropped: { queue_full: 7 },
      problem: undefined,
    });
  });

  it("counts a failed write by the error's code, and carries on", async () => {
    const sink = await noting(
      {},
      (sequence) => sequence === 2 && Promise.reject(new FramewireError('DISK_FULL', 'Full.')),
    );
    offer(sink, 1, 2);
    await until(() => sink.feed.statistics.problem?.code === 'DISK_FULL');
    offer(sink, 3, 3);
    await sink.close();
    expect(sink.feed.statistics).to.deep.include({ stored: 2, dropped: { disk_full: 1 }, problem: undefined });
  });

  it('counts what is left when stopping runs out of time', async () => {
    const sink: Awaited<ReturnType<typeof noting>> = await noting({}, (at) => at === 2 && sink.outOfTime.abort());
    offer(sink, 1, 5);
    await sink.close();
    expect(sink.feed.statistics).to.deep.include({ stored: 2, dropped: { shutdown: 3 } });
  });

  it('selects by number and by result', async () => {
    const cases = [
      [{ every: 3 }, [1, 4]],
      [{ when: 'match' }, [2, 5]],
      [{ when: 'noMatch' }, [1, 3, 4, 6]],
    ] as const;
    for (const [options, expected] of cases) {
      const sink = await noting(options);
      offer(sink, 1, 6, matchingAt(2, 5));
      await sink.close();
      expect(sink.notes).to.eql(expected);
      expect(sink.feed.statistics.skipped).to.equal(6 - expected.length);
    }
  });

  it('keeps the frames around a trigger, and joins clips that overlap', async () => {
    const sink = await noting({ clip: { before: 2, after: 3 } });
    for (const [from, to] of [
      [1, 5],
      [6, 12],
      [13, 14],
    ]) {
      offer(sink, from, to);
      expect(sink.feed.trigger()).to.equal(true);
    }
    offer(sink, 15, 20);
    await sink.close();
    expect(sink.notes).to.eql([4, 5, 6, 7, 8, '|', 11, 12, 13, 14, 15, 16, 17, '|']);
    expect(sink.feed.statistics).to.include({ stored: 12, skipped: 8 });
  });

  it('starts a clip at a match', async () => {
    const sink = await noting({ clip: { before: 1, after: 1, on: 'match' } });
    offer(sink, 1, 9, matchingAt(1, 6));
    await sink.close();
    expect(sink.notes).to.eql([1, 2, '|', 5, 6, 7, '|']);
  });
});
