import { Bootstrap, CommandFlag, decodeCommand, encodeAck, Status } from '@framewire/gvcp';
import { ipToNumber } from '@framewire/layout';
import { fail, skip } from '../check.js';
import type { Bench } from './bench.js';
import { Features } from './features.js';
import type { Datagram, Listener } from './listener.js';
import { plainSample, Stream } from './stream.js';

/** Events that an acquisition brings about. */
const ACQUISITION_EVENTS = ['AcquisitionStart', 'ExposureEnd', 'FrameStart', 'ExposureStart', 'FrameEnd'];
/** What descriptions call the setting that sends an event. */
const ON_ENTRIES = ['On', 'GenICamEvent', 'GigEVisionEvent'];
export const RETRIES = 2;

/** Enables one event, and gives its name and a way to cause it. */
async function chooseEvent(bench: Bench, features: Features): Promise<{ name: string; cause(): Promise<unknown> }> {
  const entries = await features.entries('EventSelector');
  const hasTest = entries.includes('Test') && (await features.find('TestEventGenerate')) !== undefined;
  const name = hasTest ? 'Test' : ACQUISITION_EVENTS.find((event) => entries.includes(event));
  if (!name) skip('the device describes no event that a host can cause');
  if (!hasTest) await plainSample(bench);
  const selectors = { EventSelector: name };
  const choices = (await features.find('EventNotification', selectors))?.entries ?? [];
  await features.prefer('EventNotification', ON_ENTRIES.find((entry) => choices.includes(entry)) ?? 'On', selectors);
  const acquire = async (): Promise<void> => {
    const stream = await Stream.start(bench);
    await stream.receive(1);
    await stream.stop();
  };
  return { name, cause: hasTest ? () => features.map.execute('TestEventGenerate') : acquire };
}

/** The message channel, pointed at a new socket, with one event enabled. */
export class Messages {
  private constructor(
    private readonly bench: Bench,
    readonly features: Features,
    readonly listener: Listener,
    readonly event: Awaited<ReturnType<typeof chooseEvent>>,
    /** 0 where the device does not tell. */
    readonly sourcePort: number,
  ) {}

  /** `ackTimeout` is how long the device is to wait for each acknowledgement. */
  static async open(bench: Bench, ackTimeout: number): Promise<Messages> {
    if (!bench.claims('EVENTDATA')) bench.needs('EVENT');
    if ((await bench.read(Bootstrap.MESSAGE_CHANNEL_COUNT)) === 0) skip('the device has no message channel');
    const features = await Features.open(bench);
    await bench.control();
    const event = await chooseEvent(bench, features);
    const listener = await bench.listen();
    await bench.change(Bootstrap.MESSAGE_TIMEOUT, Math.ceil(ackTimeout));
    await bench.change(Bootstrap.MESSAGE_RETRIES, RETRIES);
    await bench.change(Bootstrap.MESSAGE_DESTINATION, ipToNumber(bench.subject.localAddress));
    await bench.change(Bootstrap.MESSAGE_PORT, listener.port);
    const sourcePort = (await bench.readOrZero(Bootstrap.MESSAGE_SOURCE_PORT)) & 0xffff;
    // A firewall lets events in once something has gone the other way.
    if (sourcePort) listener.send(Buffer.alloc(4), { address: bench.subject.endpoint.address, port: sourcePort });
    return new Messages(bench, features, listener, event, sourcePort);
  }

  /** From now on, acknowledges what asks for it. */
  acknowledge(): void {
    this.listener.onDatagram = ({ bytes, from }) => {
      const { flags = 0, command = 0, id = 0 } = decodeCommand(bytes) ?? {};
      if (flags & CommandFlag.ACK_WANTED) {
        this.listener.send(encodeAck({ status: Status.SUCCESS, code: (command + 1) & 0xffff, id }), from);
      }
    };
  }

  /** Causes the event, and gives the first datagram. */
  async provoke(): Promise<Datagram> {
    await this.event.cause();
    await this.bench.expect(() => this.listener.count > 0);
    return this.listener.heard[0] ?? fail(`no message for the event ${this.event.name}`);
  }

  /** How often this datagram has come, request id and all. */
  copiesOf({ bytes }: Datagram): number {
    return this.listener.heard.filter((other) => other.bytes.equals(bytes)).length;
  }
}
