import { FramewireError } from '@framewire/base';
import { finishWhenAllAnswered, runSurvey, type Answer, type SurveyOptions } from './finding/survey.js';
import { checkNumbers } from './options.js';
import { statusName } from './status-error.js';
import { formatEndpoint } from './udp.js';
import { actionPayload, Command, CommandFlag, scheduledActionPayload } from './wire/index.js';

/** A device acts when both keys equal its own, and the masks share a bit. */
export interface ActionOptions extends SurveyOptions {
  deviceKey: number;
  groupKey: number;
  groupMask: number;
  /** The device time, in ticks, at which to act. Default: at once. */
  time?: bigint;
  /** Returns as soon as this many devices have answered. With 0, no answer is asked for. Default: wait for `timeout`. */
  expectedAnswers?: number;
}

export interface ActionAnswer {
  address: string;
  port: number;
  /** `SUCCESS`, or why not: `ACTION_LATE`, `NO_REF_TIME`, `OVERFLOW`. */
  status: string;
}

/** Sends one action command, and gives the answer of each device that it concerned. It is never repeated. */
export async function sendAction(options: ActionOptions): Promise<ActionAnswer[]> {
  const { deviceKey = NaN, groupKey = NaN, groupMask = NaN, time, expectedAnswers } = options;
  const word = [0, 0xffffffff, 'whole'] as const;
  checkNumbers(
    { deviceKey, groupKey, groupMask, expectedAnswers },
    { deviceKey: word, groupKey: word, groupMask: [1, 0xffffffff, 'whole'], expectedAnswers: word },
  );
  if (time !== undefined && (typeof time !== 'bigint' || BigInt.asUintN(64, time) !== time)) {
    throw new FramewireError(
      'INVALID_ARGUMENT',
      `time is ${time}; it must be a bigint of device ticks that fits 64 bits.`,
    );
  }

  const answers = new Map<string, ActionAnswer>();
  const onAnswer = ({ ack, sender }: Answer): number | undefined => {
    answers.set(formatEndpoint(sender), { ...sender, status: statusName(ack.status) });
    return answers.size === expectedAnswers ? 0 : finishWhenAllAnswered(options, answers.values());
  };
  const wantsAnswers = expectedAnswers !== 0;
  await runSurvey(
    {
      command: Command.ACTION,
      flags: (wantsAnswers ? CommandFlag.ACK_WANTED : 0) | (time === undefined ? 0 : CommandFlag.SCHEDULED),
      payload: (time === undefined ? actionPayload : scheduledActionPayload).encode(options),
      once: true,
      onAnswer,
    },
    wantsAnswers ? options : { ...options, timeout: 0 },
  );
  return [...answers.values()];
}
