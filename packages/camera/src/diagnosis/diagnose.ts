import { isFramewireError, throwIfAborted } from '@framewire/base';
import { accessStatus, discover, formatEndpoint, growReceiveBuffer, listInterfaces, openSocket } from '@framewire/gvcp';
import { streamRegister, type DiscoveredDevice, type NetworkInterface } from '@framewire/gvcp';
import { normalizeMac } from '@framewire/layout';
import { Camera } from '../camera.js';
import { isAddress, type CameraTarget } from '../connection/find-camera.js';
import { armedTrigger } from '../software-trigger.js';
import type { StreamOptions } from '../stream/options.js';
import type { StreamStatistics } from '../stream/statistics.js';
import * as findings from './findings.js';
import type { Finding } from './findings.js';

export interface DiagnoseOptions extends Pick<StreamOptions, 'packetSize' | 'port' | 'socketBufferSize' | 'signal'> {
  /** The name or address of the one interface to look on. Default: all of them. */
  interface?: string;
  /** Milliseconds to wait for a frame. Default: 2000. */
  timeout?: number;
}

export interface CameraDiagnosis {
  device: DiscoveredDevice;
  findings: Finding[];
  /** Of the trial stream, if it came to one. */
  statistics?: StreamStatistics;
}

export interface Diagnosis {
  interfaces: NetworkInterface[];
  /** About this host, and about cameras that were not found. */
  findings: Finding[];
  cameras: CameraDiagnosis[];
}

const TRIAL_FRAMES = 10;
const TRIAL_TIME = 1000;

async function checkSocketBuffer(wanted = 2 ** 25): Promise<Finding[]> {
  const socket = await openSocket({ address: '127.0.0.1' });
  const granted = growReceiveBuffer(socket, wanted);
  socket.close();
  return granted < findings.SMALL_SOCKET_BUFFER ? [findings.smallSocketBuffer(granted)] : [];
}

async function tryStream(camera: Camera, options: DiagnoseOptions): Promise<Omit<CameraDiagnosis, 'device'>> {
  const { packetSize, port, socketBufferSize, signal, timeout = 2000 } = options;
  const sizeRegister = streamRegister(0, 'PACKET_SIZE');
  const storedSize = await camera.registers.read(sizeRegister);
  const trigger = await armedTrigger(camera.features);
  const stream = camera.stream({ packetSize, port, socketBufferSize, signal, timeout });
  const found: Finding[] = [];
  try {
    const endAt = performance.now() + TRIAL_TIME;
    for await (const frame of stream) {
      frame.release();
      if (stream.statistics.frames.complete >= TRIAL_FRAMES || performance.now() > endAt) break;
    }
    const { packets, frames } = stream.statistics;
    if (frames.incomplete > 1) found.push(findings.packetLoss(packets.missing, packets.received, packets.resent > 0));
    if (trigger) found.push(findings.waitingForTrigger(trigger));
  } catch (error) {
    if (!isFramewireError(error, 'TIMEOUT') || !error.details.findings) throw error;
    found.push(...(error.details.findings as Finding[]).filter(({ id }) => id !== 'small-socket-buffer'));
  } finally {
    await camera.registers.write(sizeRegister, storedSize).catch(() => undefined);
  }
  // Our own streams negotiate; another program would use the size that the camera holds.
  const { statistics } = stream;
  if (packetSize === undefined && statistics.packetSize < (storedSize & 0xffff) && statistics.frames.complete > 0) {
    found.push({ ...findings.packetSizeTooLarge(storedSize & 0xffff, statistics.packetSize), severity: 'warning' });
  }
  return { findings: found, statistics };
}

async function examine(device: DiscoveredDevice, options: DiagnoseOptions): Promise<Omit<CameraDiagnosis, 'device'>> {
  if (device.interface && !device.reachable) return { findings: [findings.wrongSubnet(device, device.interface)] };
  const access = await accessStatus(device, options);
  if (access.status === 'unreachable') {
    return { findings: [(await findings.routeMismatch(device)) ?? findings.noCamera(`at ${formatEndpoint(device)}`)] };
  }
  if (access.status !== 'available') return { findings: [findings.cameraInUse(access)] };
  let camera: Camera | undefined;
  try {
    camera = await Camera.open(device, { signal: options.signal });
    return await tryStream(camera, options);
  } catch (error) {
    if (isFramewireError(error, 'NO_DESCRIPTION')) return { findings: [findings.noDescription(error.message)] };
    if (isFramewireError(error, 'CAMERA_IN_USE')) return { findings: [findings.cameraInUse(error.details)] };
    throw error;
  } finally {
    await camera?.close();
  }
}

async function findDevices(target: CameraTarget | undefined, options: DiagnoseOptions): Promise<DiscoveredDevice[]> {
  const where = { interface: options.interface, signal: options.signal };
  if (target === undefined) return discover(where);
  if (typeof target !== 'string') return findDevices(target.interface ? target.mac : formatEndpoint(target), options);
  if (!isAddress(target)) {
    const mac = normalizeMac(target);
    return (await discover(where)).filter(
      (device) => device.mac === mac || [device.serial, device.userName].includes(target),
    );
  }
  const direct = await discover({ ...where, address: target });
  if (direct.length > 0 || /^(127\.|localhost)/.test(target)) return direct;
  // A camera on the wrong subnet hears only broadcasts.
  return (await discover(where)).filter(({ address }) => address === target);
}

/**
 * Looks at this host and at one camera, or at every camera that answers, and says what keeps frames from coming.
 * A camera that is free is opened and streams briefly; its settings stay as they were.
 */
export async function diagnose(target?: CameraTarget, options: DiagnoseOptions = {}): Promise<Diagnosis> {
  const interfaces = listInterfaces();
  const found = await checkSocketBuffer(options.socketBufferSize);
  const devices = await findDevices(target, options);
  if (devices.length === 0) {
    const name = typeof target === 'object' ? formatEndpoint(target) : target;
    if (interfaces.every(({ loopback }) => loopback) && !name?.startsWith('127.')) found.push(findings.noInterface());
    found.push(findings.noCamera(name === undefined ? 'on any interface' : `to "${name}"`));
  }
  const cameras: CameraDiagnosis[] = [];
  for (const device of devices) {
    throwIfAborted(options.signal);
    cameras.push({ device, ...(await examine(device, options)) });
  }
  return { interfaces, findings: found, cameras };
}
