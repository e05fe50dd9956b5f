import {
  accessStatus,
  discover,
  formatEndpoint,
  listInterfaces,
  watchDevices,
  type DiscoveredDevice,
} from '@framewire/gvcp';
import type { Command } from 'commander';
import { numberIn, repeated, withCommonOptions } from '../arguments.js';
import { interruptSignal } from '../interrupt.js';
import { printNote, printResult, printWarning, table, type JsonOption } from '../output.js';

interface Options extends JsonOption {
  address?: string[];
  interface?: string;
  timeout: number;
  interfaces?: boolean;
  watch?: boolean;
}

const columns = (device: DiscoveredDevice): string[] => {
  const { mac, vendor, model, serial, userName } = device;
  return [formatEndpoint(device), mac, vendor, model, serial, userName];
};

function printInterfaces(options: Options): void {
  const interfaces = listInterfaces();
  const rows = interfaces.map(({ name, address, subnetMask, mac }) => [name, address, subnetMask, mac]);
  printResult(options, interfaces, table([['NAME', 'ADDRESS', 'MASK', 'MAC'], ...rows]));
}

async function watch(options: Options, signal: AbortSignal): Promise<void> {
  const changes = [];
  for await (const change of watchDevices({ ...options, signal })) {
    const line = [change.type.padEnd(8), ...columns(change.device)].join('  ');
    // The document comes at the end; until then the changes are progress.
    if (options.json) changes.push(change);
    if (options.json) printNote(line);
    else printResult(options, change, line);
  }
  printResult(options, changes, []);
}

async function list(options: Options, signal: AbortSignal): Promise<void> {
  const found = await discover({ ...options, timeout: options.timeout * 1000, signal });
  const statusOf = (device: DiscoveredDevice) =>
    accessStatus(device, { signal }).catch(() => ({ status: 'unreachable' }));
  const devices = await Promise.all(found.map(async (device) => ({ ...device, ...(await statusOf(device)) })));
  const rows = devices.map((device) => [...columns(device), device.reachable ? device.status : 'wrong subnet']);
  const head = ['ADDRESS', 'MAC', 'VENDOR', 'MODEL', 'SERIAL', 'NAME', 'STATUS'];
  printResult(options, devices, rows.length > 0 ? table([head, ...rows]) : []);
  if (devices.length === 0) printNote('No camera answered. `framewire doctor` looks for the reason.');
  for (const { mac } of devices.filter(({ reachable }) => !reachable)) {
    printWarning(`${mac} is on another subnet. Move it with \`framewire ip force ${mac} ADDRESS\`.`);
  }
}

export function define(command: Command): void {
  withCommonOptions(command, 'list', 'list --address 192.168.1.20 --json')
    .option('--address <ip>', 'ask this address and broadcast nothing; may be repeated', repeated(String))
    .option('--interface <name>', 'look on this network interface only, by name or address')
    .option('--timeout <seconds>', 'how long to wait for answers', numberIn(0, 3600), 1)
    .option('--watch', 'go on, and print each arrival and departure until Ctrl-C')
    .option('--interfaces', "list this host's network interfaces instead")
    .action((options: Options) =>
      options.interfaces ? printInterfaces(options) : (options.watch ? watch : list)(options, interruptSignal()),
    );
}
