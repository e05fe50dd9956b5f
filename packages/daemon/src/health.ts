import type { DaemonCamera } from './cameras/daemon-camera.js';
import { isConnected, type CaptureState } from './cameras/supervisor.js';
import type { Problem } from './trouble.js';

export interface CameraHealth {
  name: string;
  state: CaptureState;
  /** Connected, and without problems. */
  healthy: boolean;
  /** `sink` is missing from those of the camera and its processing. */
  problems: (Problem & { sink?: string })[];
}

export interface Health {
  /** `ok`: every camera is healthy. `degraded`: one is not, and the daemon keeps trying. */
  status: 'ok' | 'degraded' | 'stopping';
  uptimeSeconds: number;
  cameras: CameraHealth[];
}

export function cameraHealth({ name, state, problem, statistics }: DaemonCamera): CameraHealth {
  const problems = [
    ...(problem ? [problem] : []),
    ...statistics.sinks.flatMap((sink) => (sink.problem ? [{ ...sink.problem, sink: sink.name }] : [])),
  ];
  return { name, state, healthy: isConnected(state) && problems.length === 0, problems };
}
