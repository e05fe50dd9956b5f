import { failureOf, hex } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { enumeration, formula, mapOf, node, register } from '../testing/xml.js';

function camera() {
  return mapOf(
    node('Category', 'Root', {
      pFeature: ['Scale', 'ChunkGainSelector', 'ChunkGain', 'ChunkTime', 'ChunkLast', 'EventTime'],
    }),
    node('Port', 'Gains', { ChunkID: 'a0000001' }),
    node('Port', 'Times', { pChunkID: 'TimeId' }),
    node('Port', 'Event', { EventID: '9001' }),
    formula('TimeId', '2'),
    register('Scale', 0),
    enumeration('ChunkGainSelector', ['Red', 'Blue'], { Value: 0 }),
    register('ChunkGain', 0, { pIndex: 'ChunkGainSelector', pPort: 'Gains' }),
    register('ChunkLast', -4, { pPort: 'Gains' }),
    formula('ChunkTime', 'T * S', { T: 'RawTime', S: 'Scale' }),
    register('RawTime', 0, { pPort: 'Times' }),
    register('EventTime', 8, { Length: 8, pPort: 'Event' }),
  );
}

describe('chunk and event views', () => {
  const gains = (digits: string) => new Map([[0xa0000001, hex(digits)]]);

  it('gives each frame its own values, and names only those present', () => {
    const { features } = camera();
    const [first, second] = ['00000001 00000002', '00000003'].map((digits) => features.chunkView(gains(digits)));
    expect(second.values()).to.eql({ ChunkGain: 3, ChunkLast: 3 });
    expect(first.get('ChunkGain', { selectors: { ChunkGainSelector: 'Blue' } })).to.equal(2);
    expect([first.get('ChunkGain'), first.has('ChunkTime'), first.has('Scale')]).to.eql([1, false, false]);
  });

  it('says what is wrong with a short or absent chunk', async () => {
    const { features } = camera();
    const view = features.chunkView(gains('0001'));
    expect((await failureOf(() => view.get('ChunkGain'))).message).to.include(
      'needs 4 bytes at 0, but the chunk has 2',
    );
    expect((await failureOf(features.get('ChunkGain'))).message).to.include("a frame's chunk data");
    expect((await failureOf(features.get('EventTime'))).message).to.equal('EventTime comes with an event.');
  });

  it('uses the device registers that were prepared, and keeps them', async () => {
    const { features, port } = camera();
    const frame = () => features.chunkView(new Map([[2, hex('00000005')]]));
    expect((await failureOf(() => frame().get('ChunkTime'))).code).to.equal('NOT_AVAILABLE');
    port.setWord(0, 10);
    await features.prepareViews();
    const kept = frame();
    await features.set('Scale', 20);
    expect([kept.get('ChunkTime'), frame().get('ChunkTime')]).to.eql([50, 100]);
  });

  it("keeps the top bit of an event's time stamp", () => {
    const view = camera().features.eventView(0x9001, hex('0000 9001 0000 0001 8000000000000001'));
    expect(view.values()).to.eql({ EventTime: 0x8000000000000001n });
  });
});
