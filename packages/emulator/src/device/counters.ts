/** What an emulator has done since it was started. A power cycle clears nothing. */
export interface EmulatorStatistics {
  /** Frames whose last packet has gone out, over all stream channels. Faults may have lost some of their packets. */
  framesSent: number;
  /** Stream packets handed to the network, resent ones included. */
  packetsSent: number;
  /** The UDP payload of those packets. */
  bytesSent: number;
  /** Stream packets that a fault kept from the network. */
  packetsDropped: number;
  resendRequests: number;
  /** Packets sent again on request. */
  packetsResent: number;
  testPackets: number;
  /** Event commands sent, repeats included. */
  eventsSent: number;
  eventsAcknowledged: number;
  /** Triggers that came while the camera could not take them. */
  triggersMissed: number;
  /** How often a host lost control by falling silent. */
  heartbeatTimeouts: number;
  /** Datagrams on the control port that were no command. */
  datagramsIgnored: number;
  /** Commands received, repeats included, by kind: `READREG`, `WRITEMEM`, … */
  commands: Record<string, number>;
  /** How often each command feature ran, such as `TriggerSoftware`. */
  executions: Record<string, number>;
}

export class Counters implements EmulatorStatistics {
  framesSent = 0;
  packetsSent = 0;
  bytesSent = 0;
  packetsDropped = 0;
  resendRequests = 0;
  packetsResent = 0;
  testPackets = 0;
  eventsSent = 0;
  eventsAcknowledged = 0;
  triggersMissed = 0;
  heartbeatTimeouts = 0;
  datagramsIgnored = 0;
  commands: Record<string, number> = {};
  executions: Record<string, number> = {};

  countCommand(kind: string): void {
    this.commands[kind] = (this.commands[kind] ?? 0) + 1;
  }

  countExecution(name: string): void {
    this.executions[name] = (this.executions[name] ?? 0) + 1;
  }
}
