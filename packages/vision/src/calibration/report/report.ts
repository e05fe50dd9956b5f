import { invalid } from '../../geometry/checks.js';
import { escapeXml } from '../../geometry/drawing/svg.js';
import type { Image } from '../../image/image.js';
import type { Calibration } from '../models/calibration.js';
import { sizeText } from '../view.js';
import { coveragePlot, magnification, residualPlot, residualRange, viewPlot } from './plots.js';
import { coverageOf, percent, reviewCalibration } from './review.js';

export interface CalibrationReportOptions {
  /** One for each view. Default: `View 1` and so on. */
  names?: readonly string[];
  /** The photograph of each view, at any scale, to show under its points. Default: none. */
  images?: readonly (Image | undefined)[];
  /** Further warnings to show. Default: none. */
  warnings?: readonly string[];
}

const STYLE = `
body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff; max-width: 1380px; margin: 24px auto; padding: 0 16px }
th { text-align: left; font-weight: 500; color: #555; padding-right: 24px; vertical-align: top }
section { display: flex; flex-wrap: wrap; gap: 20px }
figure { margin: 0; width: 440px; max-width: 100% }
svg { display: block; max-width: 100%; height: auto }
figcaption { font-size: 13px; margin-top: 4px; overflow-wrap: anywhere }
.warning { background: #fff4d6; border-left: 4px solid #e0a100; padding: 6px 12px; margin: 8px 0 }`;

/** The figures of a calibration, each under its name. */
export function summaryOf(calibration: Calibration): [name: string, value: string][] {
  const { model, imageSize, intrinsics, uncertainty, views, rms } = calibration;
  const points = views.reduce((sum, view) => sum + view.pairs.length, 0);
  const worst = views.reduce((most, view) => Math.max(most, view.maxError), 0);
  const rows: [string, string][] = [
    ['Model', intrinsics ? `${model}, ${intrinsics.distortionModel}` : model],
    ['Views', `${views.length}, with ${points} points${imageSize ? ` in ${sizeText(imageSize)} pixels` : ''}`],
    ['Error', `${rms?.toFixed(3)} px RMS, ${worst.toFixed(3)} px at most`],
  ];
  if (!intrinsics) return rows;
  for (const name of ['fx', 'fy', 'cx', 'cy'] as const) {
    rows.push([
      name,
      `${intrinsics[name].toFixed(2)}${uncertainty?.[name] ? ` ± ${uncertainty[name].toFixed(2)}` : ''} px`,
    ]);
  }
  return [...rows, ['Distortion', intrinsics.distortion.map((value) => Number(value.toPrecision(5))).join(', ')]];
}

/** One HTML page, with nothing to load: the figures, advice, coverage, residuals, and the points of each view. */
export function calibrationReport(calibration: Calibration, options: CalibrationReportOptions = {}): string {
  const { views } = calibration;
  if (views.length === 0) throw invalid('This calibration was not fitted to points, so there is nothing to report.');
  const names = views.map((_, i) => options.names?.[i] ?? `View ${i + 1}`);
  const warnings = [...(options.warnings ?? []), ...reviewCalibration(calibration, names)];
  const coverage = coverageOf(calibration);
  const range = residualRange(views);
  const factor = magnification(range, coverage.size);
  return [
    '<!doctype html>',
    '<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">',
    `<title>Calibration</title><style>${STYLE}</style>`,
    '<h1>Calibration</h1>',
    ...warnings.map((warning) => `<p class="warning">${escapeXml(warning)}</p>`),
    '<section><figure><table>',
    ...summaryOf(calibration).map(([name, value]) => `<tr><th>${name}<td>${escapeXml(value)}`),
    '</table></figure>',
    figure(coveragePlot(coverage, views), `Coverage: ${percent(coverage.share)}. Red cells hold no point.`),
    figure(residualPlot(views, range, coverage.size), 'Residuals. A good fit gives one round cloud.'),
    '</section><h2>Views</h2>',
    `<p>Green dots are the measured points. Red lines lead to where the model puts them, ${factor} times too long. `,
    'The blue ring marks the first point. The first view sets the world plane.</p><section>',
    ...views.map((view, i) =>
      figure(
        viewPlot(view, coverage.size, factor, options.images?.[i]),
        `${names[i]}: ${view.rms.toFixed(3)} px RMS, ${view.maxError.toFixed(3)} px at most`,
      ),
    ),
    '</section></html>',
    '',
  ].join('\n');
}

function figure(svg: string, caption: string): string {
  return `<figure>${svg}<figcaption>${escapeXml(caption)}</figcaption></figure>`;
}
