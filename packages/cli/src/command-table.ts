import type { Command } from 'commander';

/** `define` adds the command's arguments, options and action. */
type Loading = Promise<{ define(command: Command): void }>;

export const COMMANDS: Readonly<Record<string, readonly [summary: string, load: () => Loading]>> = {
  list: ['find cameras', (): Loading => import('./commands/list.js')],
  get: ['read features', (): Loading => import('./commands/get.js')],
  set: ['write features', (): Loading => import('./commands/set.js')],
  exec: ['run a command feature', (): Loading => import('./commands/exec.js')],
  features: ['print the feature tree with its values', (): Loading => import('./commands/features.js')],
  xml: ["print a camera's description", (): Loading => import('./commands/xml.js')],
  types: ['write TypeScript types for one camera model', (): Loading => import('./commands/types.js')],
  settings: ["save or load a camera's settings", (): Loading => import('./commands/settings.js')],
  ip: ["show or change a camera's address and user name", (): Loading => import('./commands/ip.js')],
  action: ['send an action command to cameras', (): Loading => import('./commands/action.js')],
  doctor: ['find out why a camera is not seen or sends no frames', (): Loading => import('./commands/doctor.js')],
  capture: ['receive frames, and save or count them', (): Loading => import('./commands/capture.js')],
  replay: ['recover frames and the description from a recording', (): Loading => import('./commands/replay.js')],
  emulate: ['run an emulated camera', (): Loading => import('./commands/emulate.js')],
  snapshot: ["save a camera's description and state, for emulate", (): Loading => import('./commands/snapshot.js')],
  conformance: ['check a device against the protocol', (): Loading => import('./commands/conformance.js')],
  convert: ['convert an image or a raw frame', (): Loading => import('./commands/convert.js')],
  match: ['locate a pattern in a scene', (): Loading => import('./commands/match.js')],
  calibrate: ['calibrate a camera from photographs of a board', (): Loading => import('./commands/calibrate.js')],
  undistort: ['remove lens distortion from images', (): Loading => import('./commands/undistort.js')],
  stitch: ['join the images of a camera array', (): Loading => import('./commands/stitch.js')],
  serve: ['run the capture daemon, with its API and live page', (): Loading => import('./commands/serve.js')],
  work: ['process frames from NATS, sharing the work with other hosts', (): Loading => import('./commands/work.js')],
  demo: ['try Framewire without a camera', (): Loading => import('./commands/demo.js')],
};
