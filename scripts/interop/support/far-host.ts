import { execFileSync } from 'node:child_process';
import { until } from '@framewire/base/testing/index.js';
import { CLI_PATH, startProgram, type RunningCli } from '@framewire/cli/testing/run-cli.js';
import { listInterfaces } from '@framewire/gvcp';
import { stopProgram } from './aravis.js';
import { requireIsolation } from './isolation.js';

export function shell(script: string): string {
  return execFileSync('bash', ['-euc', script], { encoding: 'utf8' });
}

/** Another network namespace, joined to this one by a veth pair: `name` here, `far` there. */
export class FarHost {
  private readonly programs: RunningCli[] = [];

  private constructor(
    readonly name: string,
    private readonly holder: RunningCli,
  ) {}

  /** Addresses have their prefix length, as in 192.168.50.1/24. */
  static async create(name: string, nearAddress: string, farAddresses: string[], mtu = 1500): Promise<FarHost> {
    requireIsolation();
    const holder = startProgram('unshare', '--net', 'sh', '-c', 'echo ready; exec sleep 3600');
    await holder.printed(/ready/);
    const host = new FarHost(name, holder);
    shell(`ip link add ${name} mtu ${mtu} type veth peer name far mtu ${mtu} netns ${holder.child.pid}
           ip address add ${nearAddress} dev ${name}; ip link set ${name} up
           for conf in all ${name}; do echo 0 > /proc/sys/net/ipv4/conf/$conf/rp_filter; done`);
    host.shell(`${farAddresses.map((address) => `ip address add ${address} dev far`).join('; ')}
                ip link set lo up; ip link set far up; ip route add default dev far
                for conf in all far; do echo 0 > /proc/sys/net/ipv4/conf/$conf/rp_filter; done`);
    await until(() => listInterfaces().some((candidate) => candidate.name === name));
    return host;
  }

  private get enter(): string[] {
    return ['--target', String(this.holder.child.pid), '--net'];
  }

  shell(script: string): string {
    return execFileSync('nsenter', [...this.enter, 'bash', '-euc', script], { encoding: 'utf8' });
  }

  /** Runs `framewire emulate` there. */
  async emulate(...args: string[]): Promise<RunningCli> {
    const program = startProgram('nsenter', ...this.enter, process.execPath, CLI_PATH, 'emulate', ...args);
    this.programs.push(program);
    await program.printed(/ready/);
    return program;
  }

  async stopCameras(): Promise<void> {
    await Promise.all(this.programs.splice(0).map((program) => stopProgram(program, 'SIGKILL')));
  }

  async destroy(): Promise<void> {
    await this.stopCameras();
    shell(`ip link delete ${this.name}`);
    await stopProgram(this.holder, 'SIGKILL');
  }
}
