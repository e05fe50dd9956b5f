// `framewire/gvcp`: the control protocol, for programs that work with registers rather than features.
export { FramewireError } from '@framewire/base';
export { sendAction, type ActionAnswer, type ActionOptions } from './action.js';
export type { ControlStatistics } from './control/command-queue.js';
export { ControlChannel, type ControlChannelEventMap, type ControlChannelOptions } from './control/control-channel.js';
export type { Access } from './control/privilege.js';
export type { DeviceInfo, IpModeName } from './device-info.js';
export { accessStatus, type AccessStatus } from './finding/access-status.js';
export { discover, type DiscoveredDevice, type DiscoverOptions } from './finding/discover.js';
export { forceIp, type ForceIpOptions } from './finding/force-ip.js';
export { listInterfaces, type NetworkInterface } from './finding/interfaces.js';
export { watchDevices, type DeviceChange, type WatchOptions } from './finding/watch.js';
export type { IpSettings } from './ip-settings.js';
export { Bootstrap, Capability, streamRegister } from './wire/bootstrap.js';
export { Status } from './wire/constants.js';
export type { EventRecord } from './wire/event-records.js';
