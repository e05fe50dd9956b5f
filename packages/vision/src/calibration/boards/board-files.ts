import { FramewireError, isFramewireError } from '@framewire/base';
import type { Size } from '../../geometry/rect.js';
import { readImage } from '../../image/files/disk.js';
import type { Image } from '../../image/image.js';
import type { AsyncOptions } from '../../runtime/pool.js';
import { thumbnailOf } from '../report/plots.js';
import { type CalibrationView, isSameSize, sizeText } from '../view.js';
import type { Board } from './board.js';
import { findBoard } from './find-board.js';

export interface Survey {
  found: { file: string; view: CalibrationView; thumbnail?: Image }[];
  skipped: { file: string; error: FramewireError }[];
}

export interface SurveyOptions extends AsyncOptions {
  /** Keeps a small copy of each image for a report. Default: false. */
  thumbnails?: boolean;
  /** Called before each file. Default: none. */
  onProgress?(file: string, index: number): void;
}

/** Looks for a board in each file. Some may lack it, but not all, and most must agree with its size. */
export async function surveyFiles(
  files: readonly string[],
  board: Board,
  options: SurveyOptions = {},
): Promise<Survey> {
  const survey: Survey = { found: [], skipped: [] };
  let size: Size | undefined;
  for (const [index, file] of files.entries()) {
    options.onProgress?.(file, index);
    const image = await readImage(file, { signal: options.signal });
    size ??= { width: image.width, height: image.height };
    if (!isSameSize(image, size)) {
      const sizes = `${file} is ${sizeText(image)}, and ${files[0]} is ${sizeText(size)}`;
      throw new FramewireError('IMAGE_SIZE_MISMATCH', `${sizes}. All images must come from one camera at one size.`);
    }
    try {
      const view = findBoard(image, board);
      survey.found.push({ file, view, thumbnail: options.thumbnails ? thumbnailOf(image) : undefined });
    } catch (error) {
      if (!isFramewireError(error, 'BOARD_NOT_FOUND', 'WRONG_BOARD_SIZE')) throw error;
      survey.skipped.push({ file, error });
    }
  }
  checkSurvey(survey);
  return survey;
}

/** Where the image cuts a larger board down to the size that was asked for, the other images give it away. */
function checkSurvey({ found, skipped }: Survey): void {
  const marksOf = ({ details }: FramewireError): number => Number(details.columns) * Number(details.rows) || 0;
  const larger = skipped.filter(({ error }) => marksOf(error) > (found[0]?.view.pairs.length ?? 0));
  if (found.length > larger.length) return;
  const { file, error } = skipped.reduce((a, b) => (marksOf(b.error) > marksOf(a.error) ? b : a));
  const count = found.length + skipped.length;
  const summary = count > 1 ? `The board was found in ${found.length} of ${count} images. ` : '';
  throw new FramewireError(error.code, `${summary}${file}: ${error.message}`, { cause: error, details: error.details });
}
