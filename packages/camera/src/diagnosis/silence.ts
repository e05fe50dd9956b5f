import { inSameSubnet, isMulticast } from '@framewire/layout';
import { armedTrigger } from '../software-trigger.js';
import type { Tally } from '../stream/statistics.js';
import type { StreamEngine } from '../stream/stream-engine.js';
import type { RunFacts } from '../stream/stream-run.js';
import * as findings from './findings.js';
import type { Finding } from './findings.js';

/** For a stream on which packets came, and no frame was whole. */
function explainLoss(facts: RunFacts, before: Tally, now: Tally): Finding[] {
  // A frame's leader, its trailer and a short last packet pass where the rest cannot.
  if (now.packetsFull === before.packetsFull) return [findings.packetSizeTooLarge(facts.packetSize)];
  const missing = now.packetsMissing - before.packetsMissing;
  const loss = findings.packetLoss(missing, now.packetsReceived - before.packetsReceived, facts.canResend);
  const isBufferSmall = facts.socketBufferSize < findings.SMALL_SOCKET_BUFFER;
  return isBufferSmall ? [findings.smallSocketBuffer(facts.socketBufferSize), loss] : [loss];
}

/** For a stream on which nothing came. */
async function explainNothing({ host, thread, runs }: StreamEngine, facts: RunFacts, now: Tally): Promise<Finding[]> {
  const { connection, features } = host;
  const { info } = connection.channel;
  const trigger = await armedTrigger(features).catch(() => undefined);
  const waiting = trigger ? [findings.waitingForTrigger(trigger)] : [];
  const pathIsOpen =
    now.packetsReceived > 0 ||
    Boolean(thread.provenPacketSize) ||
    (connection.hasControl &&
      (await runs
        .at(-1)
        ?.channel.testPacketArrives()
        .catch(() => false)));
  if (pathIsOpen || !connection.hasControl) return trigger ? waiting : [findings.notAcquiring(connection.hasControl)];
  // Some cameras send no test packets, so silence proves nothing about one that waits for a trigger.
  if (trigger) return waiting;
  const { destination, port } = facts;
  const isLocal = isMulticast(destination) || inSameSubnet(destination, info.address, info.subnetMask);
  const blocked = findings.streamBlocked(destination, port);
  return isLocal ? [blocked] : [findings.noWayBack(info, destination), blocked];
}

/** Why a stream has delivered no frame since its tally stood at `before`. */
export async function explainSilence(engine: StreamEngine, before: Tally): Promise<Finding[]> {
  const facts = engine.runs.at(-1)?.facts;
  if (!facts) return [];
  const now = engine.shared.read();
  const hasLoss = now.framesIncomplete > before.framesIncomplete || now.packetsRequested > before.packetsRequested;
  return hasLoss ? explainLoss(facts, before, now) : explainNothing(engine, facts, now);
}
