import { expect } from 'chai';
import { FrameQueue, type QueuePolicy } from './frame-queue.js';

function overfill(policy: QueuePolicy) {
  const read: number[] = [];
  const dropped: number[] = [];
  const queue = new FrameQueue<number>({
    policy,
    size: 3,
    handOver: (n) => read.push(n),
    drop: (n) => dropped.push(n),
  });
  for (let frame = 1; frame <= 5; frame++) queue.offer(frame);
  queue.grant(3);
  return { read, dropped };
}

describe('FrameQueue', () => {
  it('drops the new frames under oldest-first', () => {
    expect(overfill('oldest-first')).to.deep.equal({ read: [1, 2, 3], dropped: [4, 5] });
  });

  it('drops the old frames under overwrite-oldest', () => {
    expect(overfill('overwrite-oldest')).to.deep.equal({ read: [3, 4, 5], dropped: [1, 2] });
  });

  it('keeps one frame under newest-only', () => {
    expect(overfill('newest-only')).to.deep.equal({ read: [5], dropped: [1, 2, 3, 4] });
  });
});
