// The stream thread: it receives whatever the user's event loop is doing.
import { answerWaitingCalls, postNotice, serve } from '@framewire/gvcp/worker-link.js';
import { StreamService } from './stream-service.js';

const service: StreamService = new StreamService({ notify: postNotice, poll: () => answerWaitingCalls(service) });
serve(service);
