// One command to many devices, and the answers that come within a time.
import { randomInt } from 'node:crypto';
import type { Socket } from 'node:dgram';
import { abortError, throwIfAborted } from '@framewire/base';
import { checkNumbers } from '../options.js';
import { growReceiveBuffer, openSocket, resolveEndpoint, type Endpoint } from '../udp.js';
import { decodeAck, encodeCommand, GVCP_PORT, type AckPacket } from '../wire/index.js';
import { selectInterfaces, type NetworkInterface } from './interfaces.js';

/** Whom to ask, and for how long. */
export interface SurveyOptions {
  /** Asks these addresses (each may have `:port`), and broadcasts nothing. Default: broadcast. */
  address?: string | readonly string[];
  /** The name or address of the one interface to use. Default: all of them. */
  interface?: string;
  /** Milliseconds to wait for answers. Default: 1000. */
  timeout?: number;
  signal?: AbortSignal;
}

export interface Answer {
  ack: AckPacket;
  sender: Endpoint;
  /** The interface on which the question was broadcast. */
  via?: NetworkInterface;
}

export interface Survey {
  command: number;
  flags: number;
  payload?: Uint8Array;
  /** Added to the flags when the command is broadcast. */
  broadcastFlags?: number;
  /** A command that must not run twice is sent once, in one broadcast form, on each adapter. */
  once?: boolean;
  /** Returns how many more milliseconds to wait at most, or nothing to wait on. */
  onAnswer: (answer: Answer) => number | undefined;
}

interface Route {
  /** The first one sends. */
  sockets: Socket[];
  targets: Endpoint[];
  via?: NetworkInterface;
}

const EVERYONE = '255.255.255.255';
/** Shares of the timeout after which the command is sent. Bursts of answers get lost in switches too. */
const REPEATS = [0, 0.15, 0.4, 0.7];
const RECEIVE_BUFFER = 2 ** 21;

async function broadcastRoute(via: NetworkInterface, once: boolean): Promise<Route> {
  // Binding to the address picks the adapter, but such a socket misses the broadcast answers of a device on another
  // subnet. A wildcard socket on the same port gets those, and the port tells which adapter had asked.
  const sender = await openSocket({ address: via.address }, true);
  const listener = await openSocket({ port: sender.address().port }, true).catch(() => undefined);
  sender.setBroadcast(true);
  // On macOS, a datagram for everyone may leave by the primary adapter alone.
  const onlyForm = process.platform === 'darwin' ? via.broadcast : EVERYONE;
  const forms = once ? [onlyForm] : [EVERYONE, via.broadcast, ...(via.loopback ? [via.address] : [])];
  const targets = [...new Set(forms)].map((address) => ({ address, port: GVCP_PORT }));
  return { sockets: listener ? [sender, listener] : [sender], targets, via };
}

async function openRoutes(options: SurveyOptions, once: boolean): Promise<Route[]> {
  if (options.address !== undefined) {
    const targets = await Promise.all([options.address].flat().map(resolveEndpoint));
    const local = options.interface === undefined ? undefined : selectInterfaces(options.interface)[0];
    const socket = await openSocket({ address: local?.address });
    socket.setBroadcast(true); // the address may be a subnet's
    return [{ sockets: [socket], targets }];
  }
  const interfaces = selectInterfaces(options.interface).filter(
    (candidate, index, all) => !once || all.findIndex(({ name }) => name === candidate.name) === index,
  );
  // One interface's trouble must not hide the devices on the others.
  const routes = await Promise.allSettled(interfaces.map((via) => broadcastRoute(via, once)));
  return routes.flatMap((route) => (route.status === 'fulfilled' ? [route.value] : []));
}

export async function runSurvey(survey: Survey, options: SurveyOptions): Promise<void> {
  const { command, flags, payload, broadcastFlags = 0, once = false, onAnswer } = survey;
  const { timeout = 1000, signal } = options;
  checkNumbers(options, { timeout: [0, 2 ** 31 - 1] });
  const id = randomInt(1, 0x10000);
  const routes = await openRoutes(options, once);
  const timers: NodeJS.Timeout[] = [];
  let abort = (): void => undefined;

  function sendAll(): void {
    for (const { sockets, targets, via } of routes) {
      const datagram = encodeCommand({ command, flags: flags | (via ? broadcastFlags : 0), id, payload });
      for (const { address, port } of targets) sockets[0].send(datagram, port, address);
    }
  }

  try {
    throwIfAborted(signal);
    await new Promise<void>((resolve, reject) => {
      // The immediate lets answers that are already there be read first.
      const finishIn = (wait: number) => timers.push(setTimeout(() => setImmediate(resolve), wait));
      abort = () => signal && reject(abortError(signal));
      signal?.addEventListener('abort', abort);
      for (const { sockets, via } of routes) {
        for (const socket of sockets) {
          growReceiveBuffer(socket, RECEIVE_BUFFER);
          socket.on('message', (datagram, { address, port }) => {
            const ack = decodeAck(datagram);
            if (ack?.id !== id || ack.code !== command + 1) return;
            const wait = onAnswer({ ack, sender: { address, port }, via });
            if (wait !== undefined) finishIn(wait);
          });
        }
      }
      sendAll();
      if (!once) timers.push(...REPEATS.slice(1).map((share) => setTimeout(sendAll, share * timeout)));
      finishIn(timeout);
    });
  } finally {
    signal?.removeEventListener('abort', abort);
    timers.forEach(clearTimeout);
    for (const socket of routes.flatMap(({ sockets }) => sockets)) socket.close();
  }
}

/** For a survey by address: says to finish once as many have answered as were asked. */
export function finishWhenAllAnswered(options: SurveyOptions, senders: Iterable<Endpoint>): number | undefined {
  if (options.address === undefined) return undefined;
  const answered = new Set([...senders].flatMap(({ address, port }) => [address, `${address}:${port}`]));
  return [options.address].flat().every((asked) => answered.has(asked)) ? 0 : undefined;
}
