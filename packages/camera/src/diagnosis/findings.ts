// Each thing that can keep a camera from being seen or from sending frames, worded once, with its cure.
import { routeTo, type AccessStatus, type NetworkInterface } from '@framewire/gvcp';
import type { LocatedCamera } from '../connection/find-camera.js';
import type { ArmedTrigger } from '../software-trigger.js';

export type FindingId =
  | 'no-interface'
  | 'no-camera'
  | 'wrong-subnet'
  | 'route-mismatch'
  | 'camera-in-use'
  | 'no-description'
  | 'packet-size'
  | 'stream-blocked'
  | 'small-socket-buffer'
  | 'packet-loss'
  | 'waiting-for-trigger'
  | 'not-acquiring';

export interface Finding {
  id: FindingId;
  /** An `error` keeps frames from coming. A `warning` may cost some, or may be what you want. */
  severity: 'error' | 'warning';
  problem: string;
  cure: string;
}

/** Less than one frame of most cameras. Linux grants 416 KiB unless it is told otherwise. */
export const SMALL_SOCKET_BUFFER = 2 ** 20;

const error = (id: FindingId, problem: string, cure: string): Finding => ({ id, severity: 'error', problem, cure });
const warning = (id: FindingId, problem: string, cure: string): Finding => ({ id, severity: 'warning', problem, cure });

export function noInterface(): Finding {
  return error(
    'no-interface',
    'No network interface but loopback is up with an IPv4 address.',
    "Plug the cable in, and give the camera's interface an address, such as 192.168.1.1 with mask 255.255.255.0.",
  );
}

export function noCamera(where: string): Finding {
  return error(
    'no-camera',
    `No camera answers ${where}.`,
    'Check its power and its link light, and let answers from UDP port 3956 through the firewall. On Linux, a camera on ' +
      'another subnet shows only with rp_filter set to 0. Behind a router or a VPN, name the camera by its address.',
  );
}

export function wrongSubnet(camera: LocatedCamera, via: NetworkInterface): Finding {
  return error(
    'wrong-subnet',
    `The camera ${camera.mac} has the address ${camera.address}, outside the subnet of ${via.name} ` +
      `(${via.address}, mask ${via.subnetMask}).`,
    `Move it with \`framewire ip force ${camera.mac} ADDRESS\`, or give ${via.name} an address on its subnet.`,
  );
}

/** A camera without a gateway can answer commands from anywhere, and yet fail to send its stream there. */
export function noWayBack(camera: LocatedCamera, destination: string): Finding {
  return error(
    'wrong-subnet',
    `The camera is to send to ${destination}, which is outside its subnet (${camera.address}, mask ${camera.subnetMask}).`,
    'Put both on one subnet, or give the camera a gateway. In a container, use host networking, or forward a UDP port ' +
      "and announce the host's address.",
  );
}

/** Undefined unless the system would send to the camera through another interface than the one that heard it. */
export async function routeMismatch(camera: LocatedCamera): Promise<Finding | undefined> {
  const via = camera.interface;
  const routed = via && !via.loopback ? await routeTo(camera.address) : undefined;
  if (!via || !routed || routed === via.address) return undefined;
  return error(
    'route-mismatch',
    `The camera was heard on ${via.name} (${via.address}), but the system routes ${camera.address} through ${routed}.`,
    `Put the interfaces on different subnets, or add a route: \`ip route add ${camera.address} dev ${via.name}\`.`,
  );
}

export function cameraInUse({ controller, heartbeatTimeout }: Omit<AccessStatus, 'status'>): Finding {
  const freed = heartbeatTimeout ? `after ${heartbeatTimeout / 1000} s` : 'when its heartbeat timeout has passed';
  return error(
    'camera-in-use',
    `The camera is held by ${controller ? `a program on ${controller}` : 'another program'}.`,
    `Close that program; if it has crashed, the camera frees itself ${freed}.`,
  );
}

export function noDescription(problem: string): Finding {
  return error('no-description', problem, "The vendor can supply the camera's XML file.");
}

export function packetSizeTooLarge(size: number, largest?: number): Finding {
  return error(
    'packet-size',
    largest
      ? `The packet size is ${size} bytes, but the path carries only ${largest}.`
      : `Only leaders and trailers arrive, so the packet size of ${size} bytes is more than the path carries.`,
    `Let it be negotiated, set it to ${largest ?? 1500} or less, or raise the MTU of the interface and of every switch.`,
  );
}

export function streamBlocked(destination: string, port: number): Finding {
  return error(
    'stream-blocked',
    `The camera answers commands, but nothing that it sends reaches ${destination} port ${port}: the stream port seems blocked.`,
    'Let UDP from the camera through the firewall, or choose a port that is open. In a container or behind NAT, ' +
      'announce an address and a port that are forwarded.',
  );
}

export function smallSocketBuffer(granted: number): Finding {
  const setting = process.platform === 'darwin' ? 'kern.ipc.maxsockbuf' : 'net.core.rmem_max';
  return warning(
    'small-socket-buffer',
    `The socket buffer is only ${Math.round(granted / 1024)} KiB, so a short stall of this host loses packets.`,
    `Ask for more, and have the system allow it: \`sudo sysctl -w ${setting}=33554432\`.`,
  );
}

export function packetLoss(missing: number, received: number, canResend: boolean): Finding {
  const resends = canResend ? '' : ', and none is resent';
  return error(
    'packet-loss',
    `${missing} of ${missing + received} packets never came${resends}.`,
    'Slow the camera with a packet delay or a bandwidth limit, above all where several share a link, and check the cable.',
  );
}

export function waitingForTrigger({ selector, source }: ArmedTrigger): Finding {
  const which = [selector, source && `from ${source}`].filter(Boolean).join(' ');
  return warning(
    'waiting-for-trigger',
    `The camera is waiting for a trigger${which ? ` (${which})` : ''}.`,
    'Send the trigger, allow a longer timeout, or set TriggerMode to Off.',
  );
}

export function notAcquiring(hasControl: boolean): Finding {
  return error(
    'not-acquiring',
    'The path is open, but the camera sends nothing.',
    hasControl
      ? 'Check its acquisition mode, exposure mode and frame rate. If the run before ended just now, allow a settle delay.'
      : 'Another program has control of it, and must start the acquisition.',
  );
}
