import { isFramewireError } from '@framewire/base';
import { isLinkError } from '@framewire/camera/optional-features.js';
import { isReadable, type FeatureInfo, type FeatureValue } from '@framewire/genicam';
import { PacketSizeField, streamRegister } from '@framewire/gvcp';
import { bitsPerPixel, findPixelFormat } from '@framewire/pfnc';
import type { Bench } from '../bench/bench.js';
import { allowedUpTo, descriptionOf, Features } from '../bench/features.js';
import { needsStreamChannel } from '../bench/registers.js';
import { check, counted, noneOf, skip, verdict, type Check } from '../check.js';
import { missingFeatures, wrongPixelCodes, wrongTypes } from './description-rules.js';
import { ruleCheck } from './description.js';

/** Formulas that convert a value and its limits round differently. */
const FLOAT_SLACK = 1e-6;

interface Survey {
  values: { info: FeatureInfo; value: FeatureValue }[];
  errors: string[];
}

/** Reads each feature that says it can be read. Raw registers are left out, since they can be files. */
function surveyOf(bench: Bench): Promise<Survey> {
  return bench.subject.shared('the values of the features', bench.checkId, async () => {
    const { map } = await Features.open(bench);
    const survey: Survey = { values: [], errors: [] };
    await bench.control();
    for (const name of map.names()) {
      try {
        const info = await map.inspect(name);
        if (!isReadable(info.access) || info.type === 'command' || info.type === 'register') continue;
        survey.values.push({ info, value: await map.get(name) });
      } catch (error) {
        if (isLinkError(error) || !isFramewireError(error)) throw error;
        survey.errors.push(`${name} (${error.code})`);
      }
    }
    return survey;
  });
}

function outOfRange({ info: { name, type, access, min, max }, value }: Survey['values'][number]): string[] {
  if (access !== 'RW' || (typeof value !== 'number' && typeof value !== 'bigint')) return [];
  const slack = type === 'float' ? Math.abs(Number(value)) * FLOAT_SLACK : 0;
  const isOutside = Number(value) + slack < (min ?? -Infinity) || Number(value) - slack > (max ?? Infinity);
  return isOutside ? [`${name} is ${value}, outside ${min} to ${max}`] : [];
}

/** Gives Width another value that its limits allow. */
async function changeWidth(bench: Bench): Promise<{ features: Features; width: number }> {
  const features = await Features.open(bench);
  await bench.control();
  const info = await features.needs('Width');
  const earlier = Number(await features.get('Width'));
  const choices = [earlier / 2, 2 * earlier].map((wanted) => allowedUpTo(info, Math.min(wanted, Number(info.max))));
  const width = choices.find((choice) => choice !== earlier);
  if (info.access !== 'RW' || width === undefined) skip('Width is fixed');
  await features.change('Width', width);
  return { features, width };
}

export const FEATURE_CHECKS: readonly Check[] = [
  check('feature.required', 'the features that a host needs in order to stream are there', async (bench) => {
    await needsStreamChannel(bench);
    return noneOf(missingFeatures(await descriptionOf(bench)), 'all there');
  }),
  ruleCheck('feature.types', 'features with standard names have the standard types', wrongTypes, 'all right'),
  ruleCheck('feature.pixel-formats', 'standard pixel formats have their standard codes', wrongPixelCodes, 'all right'),
  check('feature.readable', 'each feature that is described as readable can be read', async (bench) => {
    const { values, errors } = await surveyOf(bench);
    return noneOf(errors, `${counted(values.length, 'feature')} read`);
  }),
  check('feature.limits', 'each writable number lies within its limits', async (bench) =>
    noneOf((await surveyOf(bench)).values.flatMap(outOfRange), 'all within'),
  ),
  check('feature.width', 'a Width within the limits is taken and read back', async (bench) => {
    const { features, width } = await changeWidth(bench);
    const held = await features.number('Width');
    return verdict(held === width, `wrote ${width}, read ${held}`);
  }),
  check('feature.payload-size', 'PayloadSize has room for the image', async (bench) => {
    const features = await Features.open(bench);
    for (const name of ['Width', 'Height', 'PixelFormat', 'PayloadSize']) await features.needs(name);
    const compression = (await features.find('ImageCompressionMode')) && (await features.get('ImageCompressionMode'));
    if (compression && compression !== 'Off') skip('images are compressed');
    const format = findPixelFormat(String(await features.get('PixelFormat'))) ?? skip('the pixel format is not known');
    const { Width, Height, PayloadSize } = await features.map.getMany(['Width', 'Height', 'PayloadSize']);
    const needed = Math.ceil((Number(Width) * Number(Height) * bitsPerPixel(format.code)) / 8);
    return verdict(PayloadSize >= needed, `${PayloadSize} bytes, for ${needed} in ${Width}×${Height} ${format.name}`);
  }),
  check('feature.packet-size', "GevSCPSPacketSize shows the stream channel's packet size", async (bench) => {
    await needsStreamChannel(bench);
    const features = await Features.open(bench);
    await features.needs('GevSCPSPacketSize');
    await features.prefer('GevStreamChannelSelector', 0);
    const register = streamRegister(0, 'PACKET_SIZE');
    const earlier = await bench.preserve(register);
    const other = (earlier & PacketSizeField.SIZE) === 1400 ? 1200 : 1400;
    await bench.write(register, (earlier & PacketSizeField.BIG_ENDIAN_PIXELS) | other);
    const held = (await bench.read(register)) & PacketSizeField.SIZE;
    const shown = await features.number('GevSCPSPacketSize');
    return verdict(shown === held, `${shown}, with ${held} in the register`);
  }),
];
