import type { Addressing, NetworkConfiguration } from '@framewire/camera';
import { checkUserName } from '@framewire/camera/device/network/addressing.js';
import { forceIp, type IpSettings } from '@framewire/gvcp';
import { Option, type Command } from 'commander';
import { numberIn, withCommonOptions } from '../arguments.js';
import { interruptSignal } from '../interrupt.js';
import { CAMERA_ARGUMENT, withCamera, withCameraOptions, type CameraFlags } from '../open-camera.js';
import { printNote, printResult, table, type JsonOption } from '../output.js';

interface SubnetFlags {
  subnetMask?: string;
  gateway?: string;
}

interface ForceFlags extends SubnetFlags, JsonOption {
  interface?: string;
  currentAddress?: string;
  timeout: number;
}

interface SetFlags extends SubnetFlags, CameraFlags, JsonOption {
  persistent?: string;
  dhcp?: boolean;
  linkLocal?: boolean;
  userName?: string;
}

const EXAMPLES = {
  show: 'ip show 192.168.1.20',
  force: 'ip force 00:11:22:aa:bb:cc 192.168.1.20',
  set: 'ip set 192.168.1.20 --persistent 192.168.1.20 --user-name left',
};

function withSubnetOptions(command: Command): Command {
  return command
    .option('--subnet-mask <mask>', 'default: 255.255.255.0, or 255.255.0.0 for an address in 169.254')
    .option('--gateway <address>', 'default: none');
}

function ipSettings(address: string, { subnetMask, gateway = '0.0.0.0' }: SubnetFlags): Required<IpSettings> {
  const usualMask = address.startsWith('169.254.') ? '255.255.0.0' : '255.255.255.0';
  return { address, subnetMask: subnetMask ?? usualMask, gateway };
}

function describeSettings({ address, subnetMask, gateway }: Required<IpSettings>): string {
  return `${address}, mask ${subnetMask}${gateway === '0.0.0.0' ? '' : `, gateway ${gateway}`}`;
}

function printConfiguration(options: JsonOption, configuration: NetworkConfiguration): void {
  const { mac, userName, current, persistent, modes, linkMegabitsPerSecond: speed } = configuration;
  const rows = [
    ['MAC address', mac],
    ['User name', userName || '(none)'],
    ['Address', describeSettings(current)],
    ['Stored address', persistent ? describeSettings(persistent) : '(none)'],
    ['At power-on', modes.join(', then ')],
    ['Link', speed ? `${speed} Mbit/s` : '(not told)'],
  ];
  printResult(options, configuration, table(rows));
}

function addressingOf(options: SetFlags): Addressing | undefined {
  if (options.persistent !== undefined) return { mode: 'persistent', ...ipSettings(options.persistent, options) };
  if (options.dhcp) return { mode: 'dhcp' };
  return options.linkLocal ? { mode: 'link-local' } : undefined;
}

function defineShow(command: Command): void {
  withCameraOptions(withCommonOptions(command, EXAMPLES.show))
    .description("print a camera's addresses and user name")
    .argument('<camera>', CAMERA_ARGUMENT)
    .action((target: string, options: CameraFlags & JsonOption) =>
      withCamera(target, { ...options, access: 'read-only' }, async ({ network }) =>
        printConfiguration(options, await network.getConfiguration()),
      ),
    );
}

function defineForce(command: Command): void {
  withSubnetOptions(withCommonOptions(command, EXAMPLES.force))
    .description('give a camera an address until its next restart, whichever subnet it is on')
    .argument('<mac>', 'as `framewire list` shows it')
    .argument('<address>', 'the new address')
    .option('--interface <name>', 'broadcast on this network interface only, by name or address')
    .option('--current-address <ip>', 'send to this address and broadcast nothing')
    .option('--timeout <seconds>', 'how long to wait for the answer', numberIn(0, 3600), 3)
    .action(async (mac: string, address: string, options: ForceFlags) => {
      const settings = ipSettings(address, options);
      await forceIp(mac, { ...options, ...settings, timeout: options.timeout * 1000, signal: interruptSignal() });
      const line = `${mac} is at ${describeSettings(settings)} until it restarts. \`framewire ip set\` stores an address.`;
      printResult(options, { mac, ...settings }, line);
    });
}

function defineSet(command: Command): void {
  withCameraOptions(withSubnetOptions(withCommonOptions(command, EXAMPLES.set, 'ip set left --dhcp')))
    .description('store how a camera gets its address at power-on, or its user name')
    .argument('<camera>', CAMERA_ARGUMENT)
    .addOption(new Option('--persistent <address>', 'take this address').conflicts(['dhcp', 'linkLocal']))
    .addOption(new Option('--dhcp', 'ask a DHCP server').conflicts('linkLocal'))
    .option('--link-local', 'choose an address in 169.254.0.0/16')
    .option('--user-name <name>', 'up to 16 bytes; "" for none')
    .action((target: string, options: SetFlags) => {
      const [addressing, { userName }] = [addressingOf(options), options];
      if (options.persistent === undefined && (options.subnetMask ?? options.gateway) !== undefined) {
        command.error('error: --subnet-mask and --gateway go with --persistent');
      }
      if (!addressing && userName === undefined)
        command.error('error: give --persistent, --dhcp, --link-local or --user-name');
      if (userName !== undefined) checkUserName(userName);
      return withCamera(target, { ...options, access: 'control' }, async ({ network }) => {
        if (addressing) await network.setAddressing(addressing);
        if (userName !== undefined) await network.setUserName(userName);
        printConfiguration(options, await network.getConfiguration());
        if (addressing) printNote('The camera follows this from its next restart.');
      });
    });
}

export function define(command: Command): void {
  command.addHelpText(
    'after',
    `\nExamples:${Object.values(EXAMPLES)
      .map((example) => `\n  framewire ${example}`)
      .join('')}`,
  );
  defineShow(command.command('show'));
  defineForce(command.command('force'));
  defineSet(command.command('set'));
}
