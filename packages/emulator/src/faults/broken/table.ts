// Faults that each break one rule of the protocol, so that a conformance check can be seen to fail.
import type { Fault } from '../fault.js';
import { variants } from '../tools.js';
import { ANSWERS, REFUSALS } from './commands.js';
import { DESCRIPTION, FEATURES } from './description.js';
import { ACTIONS, EVENTS } from './messages.js';
import { HEARTBEAT, PRIVILEGE } from './privilege.js';
import { BOOTSTRAP, DISCOVERY } from './registers.js';
import { CHUNKS, RESENDS, STREAM, TEST_PACKETS } from './stream.js';

export const BROKEN_RULES: readonly Fault[] = [
  variants('broken-discovery', 'Answers discovery wrongly, or not at all.', DISCOVERY),
  variants('broken-bootstrap', 'Has a bootstrap register that is missing, wrong or deaf to writes.', BOOTSTRAP),
  variants('broken-command', 'Runs or answers a command wrongly.', ANSWERS),
  variants('broken-refusal', 'Accepts a command that it should refuse, or gives the wrong status.', REFUSALS),
  variants('broken-privilege', 'Is too free or too strict about who may read and write.', PRIVILEGE),
  variants('broken-heartbeat', 'Ends control too soon, or never.', HEARTBEAT),
  variants('broken-description', 'Serves a description that is damaged or incomplete.', DESCRIPTION),
  variants('broken-feature', 'Has a feature that is missing or untrue.', FEATURES),
  variants('broken-stream', 'Sends a stream that breaks its layout or does not end.', STREAM),
  variants('broken-resend', 'Serves resend requests wrongly.', RESENDS),
  variants('broken-test-packet', 'Sends a wrong test packet, or one that was not asked for.', TEST_PACKETS),
  variants('broken-chunks', 'Sends chunks that are mislabeled or untrue.', CHUNKS),
  variants('broken-event', 'Sends events wrongly, too often or not at all.', EVENTS),
  variants('broken-action', 'Takes actions that are not meant for it, or leaves those that are.', ACTIONS),
];
