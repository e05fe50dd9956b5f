// The control thread. A device knows its controller by address and port, so the whole channel lives here.
import { workerData } from 'node:worker_threads';
import { postNotice, serve } from '../worker-link.js';
import { CommandSocket } from './command-socket.js';
import { Session } from './session.js';

const { device, options } = workerData;
// No top-level await: Node 22 and 24 abort the process if the thread is ended while such a module finishes.
void CommandSocket.open(device, options).then((socket) => serve(new Session(socket, options, postNotice)));
