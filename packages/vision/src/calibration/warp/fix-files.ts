import { mkdir, stat } from 'node:fs/promises';
import { dirname, join, parse, resolve } from 'node:path';
import { fileError, FramewireError, isFramewireError } from '@framewire/base';
import { invalid } from '../../geometry/checks.js';
import { extensionOf, imageFormatOf } from '../../image/files/codecs.js';
import { readImage, writeImage } from '../../image/files/disk.js';
import type { Calibration } from '../models/calibration.js';

export interface FixedFile {
  input: string;
  output: string;
}

/** `out` is the file for a single image if it ends like one. Otherwise it is a folder, in which names are kept. */
export async function planOutputs(inputs: readonly string[], out: string, format: string): Promise<FixedFile[]> {
  const isFile = imageFormatOf(out) !== undefined;
  const plan = inputs.map((input) => ({
    input,
    output: isFile ? out : join(out, `${parse(input).name}.${extensionOf(format)}`),
  }));
  const claimed = new Map<string, string>();
  for (const { input, output } of plan) {
    const rival = claimed.get(resolve(output));
    if (rival)
      throw invalid(
        `${rival} and ${input} would both be written to ${output}. Give a folder, and images with different names.`,
      );
    claimed.set(resolve(output), input);
  }
  await checkNotInputs(
    plan.map((file) => file.output),
    inputs,
  );
  return plan;
}

/** Refuses to write over what is being read, under any of its names. */
export async function checkNotInputs(
  outputs: readonly (string | undefined)[],
  inputs: readonly string[],
): Promise<void> {
  const identityOf = (path: string): Promise<string> =>
    stat(path, { bigint: true }).then(
      ({ dev, ino }) => `${dev}:${ino}`,
      () => resolve(path),
    );
  const read = new Set(await Promise.all(inputs.map(identityOf)));
  for (const output of outputs) {
    if (output && read.has(await identityOf(output)))
      throw invalid(`Writing ${output} would destroy an input. Choose another name.`);
  }
}

export async function fixFile(calibration: Calibration, { input, output }: FixedFile): Promise<void> {
  const image = await readImage(input);
  try {
    const fixed = calibration.fixImage(image);
    await mkdir(dirname(output), { recursive: true });
    await writeImage(output, fixed);
  } catch (cause) {
    if (isFramewireError(cause, 'IMAGE_SIZE_MISMATCH'))
      throw new FramewireError(cause.code, `${input}: ${cause.message}`, { cause });
    throw fileError(cause, 'write', output);
  }
}
