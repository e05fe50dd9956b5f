import { hex } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { encodeAck, type AckPacket } from '../wire/index.js';
import { CommandQueue, type Request } from './command-queue.js';

const READ: Request = { command: 0x80, payload: hex('00000a00'), accepts: ({ length }) => length >= 4 };

class Rig {
  readonly sent: { id: number; at: number }[] = [];
  readonly results: (AckPacket | undefined)[] = [];
  readonly queue: CommandQueue;
  now = 0;

  constructor(lastId = 0) {
    this.queue = new CommandQueue((bytes) => this.sent.push({ id: bytes.readUInt16BE(6), at: this.now }), {}, lastId);
  }

  submit(request = READ): this {
    this.queue.submit(request, (ack) => this.results.push(ack), this.now);
    return this;
  }

  answer(id: number, { status = 0, code = 0x81, payload = '00000002' } = {}): this {
    this.queue.receive(encodeAck({ status, code, id, payload: hex(payload) }), this.now);
    return this;
  }

  wait(milliseconds: number): this {
    const end = this.now + milliseconds;
    while (this.queue.deadline <= end) this.queue.tick((this.now = this.queue.deadline));
    this.now = end;
    return this;
  }

  get ids(): number[] {
    return this.sent.map(({ id }) => id);
  }
}

describe('CommandQueue', () => {
  it('sends one command at a time, urgent ones first', () => {
    const rig = new Rig().submit().submit().submit({ command: 0x82, urgent: true });
    expect(rig.ids).to.deep.equal([1]);
    rig.answer(1).answer(2, { code: 0x83 }).answer(3);
    expect(rig.results.map((ack) => ack?.code)).to.deep.equal([0x81, 0x83, 0x81]);
  });

  it('wraps its ids from 65535 to 1', () => {
    expect(new Rig(65534).submit().answer(65535).submit().ids).to.deep.equal([65535, 1]);
  });

  it('retries under the same id, and takes the late answer', () => {
    const rig = new Rig().submit().wait(1000).answer(1);
    expect(rig.ids).to.deep.equal([1, 1, 1, 1]);
    expect(rig.results[0]?.status).to.equal(0);
  });

  it('gives up after its retries, and goes on to the next', () => {
    const rig = new Rig().submit().submit().wait(2900);
    expect(rig.ids).to.deep.equal([1, 1, 1, 1, 1, 1, 2]);
    expect(rig.results).to.deep.equal([undefined]);
    expect(rig.queue.statistics).to.include({ retries: 5, timeouts: 1 });
  });

  it('ignores old, foreign and short answers without moving its deadline', () => {
    const rig = new Rig(5).submit().wait(200).answer(4).answer(6, { code: 0x85 }).answer(6, { payload: '00' });
    rig.queue.receive(hex('0000'), rig.now);
    expect(rig.queue.deadline).to.equal(250);
    expect(rig.queue.statistics.ignored).to.equal(4);
    expect(rig.answer(6).results).to.have.length(1);
  });

  it('grows patient with a device that answers every retry late', () => {
    const rig = new Rig().submit().submit().wait(300).answer(1).answer(1).answer(2);
    rig.submit().wait(400).answer(3);
    expect(rig.ids).to.deep.equal([1, 1, 2, 3]);
  });

  it('waits through several PENDING_ACKs without sending again', () => {
    const rig = new Rig().submit();
    for (let i = 0; i < 3; i++) rig.answer(1, { code: 0x89, payload: '0000 1388' }).wait(5000);
    expect(rig.answer(1).ids).to.deep.equal([1]);
    expect(rig.results[0]?.code).to.equal(0x81);
  });

  it('does not let PENDING_ACKs go on for ever', () => {
    const rig = new Rig().submit();
    for (let i = 0; i < 30; i++) rig.answer(1, { code: 0x89, payload: '0000 1388' }).wait(5000);
    expect(rig.results).to.deep.equal([undefined]);
  });

  it('takes a refusal that has no payload', () => {
    expect(new Rig().submit().answer(1, { status: 0x8002, payload: '' }).results[0]?.status).to.equal(0x8002);
  });
});
