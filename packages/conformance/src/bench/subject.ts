import { FramewireError, isFramewireError, messageOf, throwIfAborted } from '@framewire/base';
import { locateCamera, type CameraTarget } from '@framewire/camera/connection/find-camera.js';
import {
  Bootstrap,
  CommandSocket,
  DeviceMemory,
  discoveryPayload,
  formatEndpoint,
  isRefusal,
  routeTo,
  selectInterfaces,
  unlessRefused,
  type Endpoint,
} from '@framewire/gvcp';
import { readOwnership } from '@framewire/gvcp/control/privilege.js';
import { asBuffer } from '@framewire/layout';
import { Outcome, skip } from '../check.js';
import type { ConformanceOptions, ConformanceReport } from '../types.js';

export type Settings = ConformanceOptions & Required<Pick<ConformanceOptions, 'timeout' | 'frameTimeout'>>;

/** The first wait before a command is repeated, unless the user's timeout is far from the default. */
const USUAL_COMMAND_TIMEOUT = 250;

/** These end the run. They say nothing of the rule that was being checked. */
export const endsRun = (error: unknown): boolean =>
  isFramewireError(error, 'ABORTED', 'CAMERA_IN_USE', 'CAMERA_LOST', 'NETWORK_ERROR');

/** The device under test, and what a run has learned of it. */
export class Subject {
  capabilities = 0;
  identity = { vendor: '', model: '', serial: '' };
  private readonly memory: DeviceMemory;
  private readonly findings = new Map<string, { checkId: string; work: Promise<unknown> }>();

  private constructor(
    /** The device knows its controller by address and port, so all checks share this socket. */
    readonly socket: CommandSocket,
    readonly localAddress: string,
    readonly settings: Settings,
  ) {
    this.memory = new DeviceMemory(socket);
  }

  /** Fails unless the device answers and is free. It writes nothing. */
  static async open(target: CameraTarget, settings: Settings): Promise<Subject> {
    const { signal, timeout, interface: name } = settings;
    throwIfAborted(signal);
    const { address, port, interface: via } = await locateCamera(target, { interface: name, signal });
    const chosen = via ?? (name === undefined ? undefined : selectInterfaces(name)[0]);
    const localAddress = chosen?.address ?? (await routeTo(address));
    if (!localAddress) throw new FramewireError('CAMERA_NOT_FOUND', `This machine has no route to ${address}.`);
    const commandTimeout = Math.max(timeout / 4, Math.min(timeout, USUAL_COMMAND_TIMEOUT));
    const socket = await CommandSocket.open({ address, port }, { localAddress, commandTimeout });
    const subject = new Subject(socket, localAddress, settings);
    try {
      await subject.requireFree();
      await subject.identify();
    } catch (error) {
      socket.close();
      throwIfAborted(signal);
      throw error;
    }
    return subject;
  }

  get endpoint(): Endpoint {
    return this.socket.device;
  }

  get device(): ConformanceReport['device'] {
    return { ...this.endpoint, ...this.identity };
  }

  /** Tells a device that leaves one command unanswered from one that is gone. After that, every command fails at once. */
  async requireAlive(checkId: string): Promise<void> {
    await this.memory.readRegister(Bootstrap.PRIVILEGE).catch((error) => {
      if (isRefusal(error)) return;
      const message = `The device at ${formatEndpoint(this.endpoint)} stopped answering during the check ${checkId}.`;
      const lost = new FramewireError('CAMERA_LOST', message);
      this.socket.close(lost);
      throw lost;
    });
  }

  /**
   * Something that several checks look at, and that is fetched once. If it cannot be had, the first check that asks
   * fails and the others are skipped, so that one defect is one failure.
   */
  async shared<T>(name: string, checkId: string, fetch: () => Promise<T>): Promise<T> {
    const finding = this.findings.get(name) ?? { checkId, work: fetch() };
    this.findings.set(name, finding);
    try {
      return (await finding.work) as T;
    } catch (error) {
      const isSkip = error instanceof Outcome && error.result === 'skip';
      if (isSkip || endsRun(error) || finding.checkId === checkId) throw error;
      return skip(`it needs ${name}, over which ${finding.checkId} failed: ${messageOf(error)}`);
    }
  }

  private async requireFree(): Promise<void> {
    const device = formatEndpoint(this.endpoint);
    const ownership = await unlessRefused(readOwnership(this.memory)).catch((cause) => {
      const cure = 'Check the address, the power and the cable; `framewire doctor` looks for the reason';
      throw new FramewireError('CAMERA_NOT_FOUND', `No device answers at ${device}. ${cure}.`, { cause });
    });
    if (!ownership || ownership.status === 'available') return;
    const holder = ownership.controller ? `a program on ${ownership.controller}` : 'another program';
    const message = `The device at ${device} is in use by ${holder}. The checks need it alone, so close that program.`;
    throw new FramewireError('CAMERA_IN_USE', message, { details: { ...ownership } });
  }

  /** A device that fails here is still checked, and the checks say what is wrong. */
  private async identify(): Promise<void> {
    this.capabilities = await this.memory.readRegister(Bootstrap.GVCP_CAPABILITY).catch(() => 0);
    const head = await this.memory.readMemory(0, discoveryPayload.size).catch(() => undefined);
    if (!head) return;
    const { vendor, model, serial } = discoveryPayload.decode(asBuffer(head));
    this.identity = { vendor, model, serial };
  }
}
