import {
  Bootstrap,
  Command,
  CommandFlag,
  decodeAck,
  encodeCommand,
  encodeWords,
  PENDING_ACK,
  Privilege,
  Status,
  type AckPacket,
} from '@framewire/gvcp';
import type { Bench } from './bench.js';
import type { Datagram, Listener } from './listener.js';

export type Answer = AckPacket & Datagram;

export interface Question {
  command: number;
  payload?: Uint8Array;
  /** Default: an answer is wanted. */
  flags?: number;
  /** Default: the next. */
  id?: number;
}

const ATTEMPTS = 3;
const BUSY = { attempts: 20, pause: 100 };

export const readRegisters = (...addresses: number[]): Question => ({
  command: Command.READREG,
  payload: encodeWords(addresses),
});

export const writeRegister = (address: number, value: number): Question => ({
  command: Command.WRITEREG,
  payload: encodeWords([address, value]),
});

/** A second program. It sends commands as they are given, and takes answers however wrong they are. */
export class Stranger {
  private readonly usedIds = new Set<number>();

  private constructor(
    private readonly bench: Bench,
    private readonly listener: Listener,
  ) {}

  static async open(bench: Bench): Promise<Stranger> {
    return new Stranger(bench, await bench.listen());
  }

  get port(): number {
    return this.listener.port;
  }

  /** Gives the status of a request for control. If that is granted, it is given up when the check ends. */
  async takeControl(): Promise<number | undefined> {
    let isRefused = false;
    this.bench.onLeaving(async () => isRefused || this.ask(writeRegister(Bootstrap.PRIVILEGE, 0)));
    const answer = await this.ask(writeRegister(Bootstrap.PRIVILEGE, Privilege.CONTROL));
    isRefused = answer !== undefined && answer.status !== Status.SUCCESS;
    return answer?.status;
  }

  /** For a command that must be answered. A device that is busy is asked again. */
  async ask(question: Question): Promise<Answer | undefined> {
    for (let attempt = 1; ; attempt++) {
      const answer = await this.insist(question);
      if (answer?.status !== Status.BUSY || attempt === BUSY.attempts) return answer;
      await this.bench.pause(BUSY.pause);
    }
  }

  /** For a command that may well go unanswered. `damage` changes the datagram before it leaves. */
  async tell(question: Question, damage?: (bytes: Buffer) => void): Promise<Answer | undefined> {
    const { bytes, answer } = this.prepare(question);
    damage?.(bytes);
    this.listener.send(bytes, this.bench.subject.endpoint);
    await this.bench.lull();
    return answer();
  }

  /** A register's value, or undefined when the device withholds it. */
  async read(address: number): Promise<number | undefined> {
    const answer = await this.ask(readRegisters(address));
    return answer?.status === Status.SUCCESS && answer.payload.length >= 4 ? answer.payload.readUInt32BE() : undefined;
  }

  /** Repeats a command under its id, since a datagram may be lost. */
  private async insist(question: Question): Promise<Answer | undefined> {
    const { bytes, answer } = this.prepare(question);
    for (let attempt = 0; attempt < ATTEMPTS && !answer(); attempt++) {
      this.listener.send(bytes, this.bench.subject.endpoint);
      await this.bench.until(() => answer() !== undefined, this.bench.settings.timeout / ATTEMPTS);
    }
    if (!answer()) await this.bench.lull();
    return answer();
  }

  private prepare({ command, payload, flags = CommandFlag.ACK_WANTED, id = this.usedIds.size + 1 }: Question) {
    const { heard } = this.listener;
    const start = heard.length;
    this.usedIds.add(id);
    const answer = (): Answer | undefined => {
      for (const datagram of heard.slice(start)) {
        const ack = decodeAck(datagram.bytes);
        const isLate = ack && ack.id !== id && this.usedIds.has(ack.id);
        if (ack && !isLate && ack.code !== PENDING_ACK) return { ...ack, ...datagram };
      }
      return undefined;
    };
    return { bytes: encodeCommand({ command, flags, id, payload }), answer };
  }
}

/** One question from a new program. */
export async function ask(bench: Bench, question: Question): Promise<Answer | undefined> {
  return (await Stranger.open(bench)).ask(question);
}
