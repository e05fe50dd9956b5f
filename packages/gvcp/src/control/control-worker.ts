// The control thread. A device knows its controller by address and port, so the whole channel lives here.
import { workerData } from 'node:worker_threads';
import { postNotice, serve } from '../worker-link.js';
import { CommandSocket } from './command-socket.js';
import { Session } from './session.js';

const { device, options } = workerData;
serve(new Session(await CommandSocket.open(device, options), options, postNotice));
