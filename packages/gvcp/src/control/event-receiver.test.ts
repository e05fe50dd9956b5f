import { hex } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { EventReceiver } from './event-receiver.js';

const message = (flags: string, time: string) =>
  hex(`42 ${flags} 00c0 0010 0005 0000 9001 0000 0001 00000000000000${time}`);

describe('EventReceiver', () => {
  it('acknowledges a repeat again, and delivers it once', () => {
    const receiver = new EventReceiver();
    const results = ['01', '02', '01'].map((time) => receiver.receive(message('01', time)));
    expect(results.map(({ events }) => events.length)).to.deep.equal([1, 1, 0]);
    for (const { ack } of results) expect(ack).to.deep.equal(hex('0000 00c1 0000 0005'));
  });

  it('sends no acknowledgement that is not asked for, and ignores other datagrams', () => {
    const receiver = new EventReceiver();
    expect(receiver.receive(message('00', '01'))).to.have.keys('events');
    expect(receiver.receive(hex('42 01 0080 0004 0001 00000a00'))).to.deep.equal({ events: [] });
  });
});
