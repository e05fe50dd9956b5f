import { diagnose, type CameraDiagnosis, type Finding } from '@framewire/camera';
import { formatEndpoint } from '@framewire/gvcp';
import type { Command } from 'commander';
import { integerIn, numberIn, withCommonOptions } from '../arguments.js';
import { interruptSignal } from '../interrupt.js';
import { CAMERA_ARGUMENT } from '../open-camera.js';
import { printResult, type JsonOption } from '../output.js';

interface Options extends JsonOption {
  interface?: string;
  packetSize?: number;
  port?: number;
  timeout: number;
}

const findingLines = ({ severity, problem, cure }: Finding): string[] => [
  `  ${severity}: ${problem}`,
  `    cure: ${cure}`,
];

function cameraLines({ device, findings, statistics }: CameraDiagnosis): string[] {
  const frames = statistics?.frames.complete;
  return [
    '',
    `${device.vendor} ${device.model} at ${formatEndpoint(device)} (${device.mac})`,
    ...(frames ? [`  ok: ${frames} whole frames came, in packets of ${statistics.packetSize} bytes`] : []),
    ...findings.flatMap(findingLines),
  ];
}

export function define(command: Command): void {
  withCommonOptions(command, 'doctor', 'doctor 192.168.1.20 --packet-size 9000')
    .argument('[camera]', `${CAMERA_ARGUMENT} (default: every camera that answers)`)
    .option('--interface <name>', 'look on this network interface only, by name or address')
    .option(
      '--packet-size <bytes>',
      'try this packet size (default: the largest that gets through)',
      integerIn(128, 65535),
    )
    .option('--port <n>', 'try this UDP port for the stream (default: any)', integerIn(1, 65535))
    .option('--timeout <seconds>', 'how long to wait for a frame', numberIn(0, 3600), 2)
    .addHelpText('after', '\nA free camera is opened and streams briefly. The exit status is 1 if an error is found.')
    .action(async (target: string | undefined, options: Options) => {
      const diagnosis = await diagnose(target, {
        ...options,
        timeout: options.timeout * 1000,
        signal: interruptSignal(),
      });
      const { interfaces, findings, cameras } = diagnosis;
      printResult(options, diagnosis, [
        'This host',
        ...interfaces.map(({ name, address, subnetMask }) => `  ${name}: ${address}, mask ${subnetMask}`),
        ...findings.flatMap(findingLines),
        ...cameras.flatMap(cameraLines),
      ]);
      const all = [...findings, ...cameras.flatMap((camera) => camera.findings)];
      if (all.some(({ severity }) => severity === 'error')) process.exitCode = 1;
    });
}
