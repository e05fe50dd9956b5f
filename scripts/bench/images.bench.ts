// Conversions and filters on a 5 MP frame, each beside the same OpenCV call on one thread.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { decodeImage, denoise, encodeImage, Image, resize, toGray8, type FramePixels } from '@framewire/vision';
import { packPixels } from '@framewire/vision/image/frame/pack.js';
import { noiseImage, smoothImage } from '@framewire/vision/image/testing/images.js';
import { runOpenCv } from './opencv.js';
import { compare, medianMilliseconds, note } from './report.js';

const size = { width: 2448, height: 2048 };
const color = smoothImage({ ...size, channels: 3 });
noiseImage(color).data.forEach((noise, i) => (color.data[i] += noise >> 5));
const gray = toGray8(color);
const jpeg = encodeImage(gray, 'jpeg');

const frameOf = (pixelFormat: string): FramePixels => ({ ...size, pixelFormat, data: packPixels(color, pixelFormat) });
const [bayer, bayer16, yuv, mono12p] = ['BayerRG8', 'BayerRG16', 'YCbCr601_422_8_CbYCrY', 'Mono12p'].map(frameOf);
const into = Image.create(color);
const into16 = Image.create({ ...size, channels: 3, depth: 16 });

const folder = scratchDirectory();
const inputs = { color: color.data, gray: gray.data, bayer: bayer.data, bayer16: bayer16.data, yuv: yuv.data, jpeg };
for (const [name, data] of Object.entries(inputs)) writeFileSync(join(folder, name), data);

const LOAD_INPUTS = `
def load(name, dtype=np.uint8):
    return np.fromfile(request['folder'] + '/' + name, dtype)
color, gray, bayer, yuv = (load(name).reshape(request['height'], request['width'], -1) for name in ['color', 'gray', 'bayer', 'yuv'])
bayer16 = load('bayer16', np.uint16).reshape(request['height'], -1)
jpeg = load('jpeg')
`;

function race(
  work: string,
  ours: () => unknown,
  call: string,
  { runs = 15, goal }: { runs?: number; goal?: number } = {},
): void {
  const script = `${LOAD_INPUTS}reply(median_milliseconds(lambda: cv2.${call}, ${runs}))`;
  const peer = runOpenCv<number>(script, { ...size, folder });
  compare({ work, ours: medianMilliseconds(ours, runs), peer, peerName: call.split('(')[0], unit: 'ms', goal });
}

// OpenCV names a Bayer pattern by its second row, so its BG is our RG.
const BILINEAR = 'cvtColor(bayer, cv2.COLOR_BayerBG2RGB)';
race('Bilinear Bayer to RGB, 5 MP, new image', () => Image.fromFrame(bayer), BILINEAR, { runs: 61, goal: 1.5 });
race('Bilinear Bayer to RGB, 5 MP, reused image', () => Image.fromFrame(bayer, { into }), BILINEAR, {
  runs: 61,
  goal: 1.5,
});
race(
  'The same in 16 bits',
  () => Image.fromFrame(bayer16, { into: into16 }),
  'cvtColor(bayer16, cv2.COLOR_BayerBG2RGB)',
);
race(
  'Adaptive Bayer to RGB, reused image',
  () => Image.fromFrame(bayer, { into, demosaic: 'adaptive' }),
  'cvtColor(bayer, cv2.COLOR_BayerBG2RGB_VNG)',
  { runs: 3 },
);
race('YUV 4:2:2 to RGB, reused image', () => Image.fromFrame(yuv, { into }), 'cvtColor(yuv, cv2.COLOR_YUV2RGB_UYVY)');
race('RGB to gray', () => toGray8(color), 'cvtColor(color, cv2.COLOR_RGB2GRAY)');
race('Median, gray', () => denoise(gray), 'medianBlur(gray, 3)');
race(
  'Shrink to 1000 pixels wide, gray',
  () => resize(gray, { width: 1000 }),
  'resize(gray, (1000, 837), interpolation=cv2.INTER_AREA)',
);
race('Write PNG, gray', () => encodeImage(gray, 'png'), "imencode('.png', gray)", { runs: 5 });
race('Write JPEG, gray', () => encodeImage(gray, 'jpeg'), "imencode('.jpg', gray, [cv2.IMWRITE_JPEG_QUALITY, 90])", {
  runs: 5,
});
race('Read JPEG, gray', () => decodeImage(jpeg), 'imdecode(jpeg, cv2.IMREAD_UNCHANGED)', { runs: 5 });
note('Mono12p to 16 bits', `${medianMilliseconds(() => Image.fromFrame(mono12p), 15).toFixed(1)} ms`);
