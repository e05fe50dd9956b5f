// The daemon's page in headless Chromium, used as a person would use it. Set SCREENSHOTS to a folder to keep pictures.
import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { until } from '@framewire/base/testing/index.js';
import { Daemon, type DaemonConfigInput } from '@framewire/daemon';
import { Emulator, expectedPattern } from '@framewire/emulator';
import { decodeImage } from '@framewire/vision';
import { expect } from 'chai';
import type { Browser, Locator, Page } from 'playwright-core';
import { launchChromium } from './support/chromium.js';

const TOKEN = 'token+of&the/test';
const MARKUP = '<b id=x>bold</b>';
const RAMP = { width: 160, height: 120 };
const BELT = { width: 800, height: 600 };

describe("the daemon's page in Chromium", () => {
  let emulator: Emulator;
  let config: DaemonConfigInput;
  let daemon: Daemon;
  let browser: Browser;
  let page: Page;
  const faults: string[] = [];

  const see = (selector: string, hasText: string | RegExp): Promise<void> =>
    page.locator(selector, { hasText }).first().waitFor();
  const press = (name: string): Promise<void> => page.getByRole('button', { name, exact: true }).click();

  async function findFeature(name: string): Promise<Locator> {
    await page.getByRole('searchbox').fill(name.toLowerCase());
    return page.locator(`[data-name=${name}]`);
  }

  /** Where a point of a picture that fits the window is on the page. */
  async function onPage(x: number, y: number, { width, height }: typeof RAMP): Promise<[number, number]> {
    const box = (await page.locator('#picture').boundingBox())!;
    const scale = Math.min((box.width - 20) / width, (box.height - 20) / height);
    return [box.x + box.width / 2 + (x - width / 2) * scale, box.y + box.height / 2 + (y - height / 2) * scale];
  }

  async function screenshot(name: string): Promise<void> {
    if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
  }

  before(async () => {
    emulator = await Emulator.start({ userName: MARKUP });
    const features = { PixelFormat: 'Mono8', Width: RAMP.width, Height: RAMP.height, AcquisitionFrameRate: 5 };
    const cameras: DaemonConfigInput['cameras'] = [
      { name: 'ramp', target: emulator.target, features, heartbeatTimeout: 3000 },
      {
        name: 'conveyor',
        emulate: { scene: 'parts' },
        trigger: { source: 'Software' },
        processing: { millimetersPerPixel: 0.25, workers: 1 },
      },
    ];
    daemon = await Daemon.start({ version: 1, http: { port: 0, token: TOKEN }, cameras });
    config = { version: 1, http: { port: Number(new URL(daemon.url!).port), token: TOKEN }, cameras: [cameras[0]] };
    browser = await launchChromium();
    page = await browser.newPage({ viewport: { width: 1440, height: 860 }, colorScheme: 'dark' });
    page.setDefaultTimeout(40_000);
    page.on('pageerror', ({ message }) => faults.push(message));
    page.on('console', (line) => /Policy|Trusted/.test(line.text()) && faults.push(line.text()));
    await page.goto(daemon.url!);
  });

  afterEach(() => expect(faults.splice(0)).to.eql([]));

  after(async () => {
    await browser?.close();
    await daemon?.stop();
    await emulator?.stop();
  });

  it('asks for the token, or takes it from a link', async () => {
    await page.locator('#token').fill('not-the-token');
    await page.keyboard.press('Enter');
    await see('#token-wrong:visible', 'wrong');
    await page.locator('#token').fill(TOKEN);
    await page.keyboard.press('Enter');
    await see('#daemon-state', '2 of 2 working');

    await page.evaluate(() => sessionStorage.clear());
    await page.goto('about:blank');
    await page.goto(`${daemon.url}/#token=${encodeURIComponent(TOKEN)}`);
    await see('#frame-facts', '160 × 120 Mono8');
    expect(page.url()).not.to.include('token');
  });

  it('reads out and saves the very pixels that the camera sent', async () => {
    await press('Stop');
    await see('#frame-facts', 'exact');
    const { metadata } = daemon.camera('ramp').latestFrame!;
    await see('#frame-facts', `frame ${metadata.sequence} · exact`);
    const sent = expectedPattern({ ...metadata, id: metadata.blockId });
    const at = await onPage(37.5, 21.5, RAMP);
    await page.mouse.move(...at);
    await see('#pixel', `x 37 y 21 gray = ${sent[21 * RAMP.width + 37]}`);
    await see('#levels', (sent.reduce((sum, value) => sum + value) / sent.length).toFixed(1));

    await page.mouse.wheel(0, -2000);
    await see('#zoom-actual', '8000%');
    await page.mouse.move(at[0] + 160, at[1]);
    await see('#pixel', 'x 39 y 21');
    await screenshot('pixels');
    await press('Fit');

    const [saved] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('s')]);
    expect(sent.equals(decodeImage(await readFile(await saved.path())).data as Uint8Array)).to.equal(true);
    await page.keyboard.press('r');
    await see('#frame-facts', 'JPEG');
  });

  it('writes features through their controls, and shows a refusal with its reason', async () => {
    const exposure = await findFeature('ExposureTime');
    await exposure.getByRole('textbox').fill('-4');
    await page.keyboard.press('Enter');
    await see('[data-name=ExposureTime] .error', 'must be from');
    await exposure.getByRole('textbox').fill('2500');
    await page.keyboard.press('Enter');
    await until(async () => (await emulator.get('ExposureTime')) === 2500);
    await (await findFeature('ReverseX')).getByRole('checkbox').click();
    await until(() => emulator.get('ReverseX'));
    await (await findFeature('TestPattern')).getByRole('combobox').selectOption('ColorBars');
    await until(async () => (await emulator.get('TestPattern')) === 'ColorBars');
  });

  it('changes a feature that the stream locks', async () => {
    const format = await findFeature('PixelFormat');
    await format.getByRole('button').click();
    await see('.reason', 'is locked');
    await press('Change with a restart');
    await format.getByRole('combobox').selectOption('BayerRG12');
    await see('#frame-facts', 'BayerRG12');
    await press('Pause');
    await see('#frame-facts', 'exact');
    const [, sequence] = /frame (\d+)/.exec(await page.locator('#frame-facts').innerText())!;
    const id = daemon.camera('ramp').latestFrame!.metadata.id.replace(/\d+$/, sequence);
    const headers = { authorization: `Bearer ${TOKEN}` };
    const png = await fetch(`${daemon.url}/api/cameras/ramp/snapshot?frame=${id}`, { headers });
    const image = decodeImage(new Uint8Array(await png.arrayBuffer()));
    const rgb = [0, 1, 2].map((channel) => image.get(70, 20, channel));
    expect(Math.max(...rgb)).to.be.above(255);
    await page.mouse.move(...(await onPage(70.5, 20.5, RAMP)));
    await see('#pixel', `x 70 y 20 RGB = ${rgb.join(' ')}`);
    await page.emulateMedia({ colorScheme: 'light' });
    await screenshot('light');
    await page.emulateMedia({ colorScheme: 'dark' });
    await press('Pause');
  });

  it("shows a camera's text as text", async () => {
    await page.getByRole('tab', { name: 'Statistics' }).click();
    await see('#statistics dd', MARKUP);
    expect(await page.locator('#x').count()).to.equal(0);
    await page.keyboard.press('/');
    await page.getByRole('searchbox').fill('');
  });

  it('learns a dragged region, and draws its matches in the frames that follow', async () => {
    await page.getByRole('link', { name: 'conveyor' }).click();
    await see('#stage-notice', 'Waiting for a frame');
    await press('Trigger');
    await see('#frame-facts', 'frame 1');
    await press('Learn pattern');
    await page.mouse.move(...(await onPage(205, 52, BELT)));
    await page.mouse.down();
    await page.mouse.move(...(await onPage(333, 180, BELT)), { steps: 2 });
    await screenshot('marking');
    await page.mouse.up();
    await see('#matches td', /^268\.(4[5-9]|5[0-5])$/);
    expect(daemon.camera('conveyor').pattern!.origin).to.eql({ x: 205, y: 52 });

    // The belt moves 2 pixels, or half a millimeter, with each frame.
    await press('Trigger');
    await see('#frame-facts', /frame 2 · exact · [3-9] found$/);
    await see('#matches td', /^67\.6\d$/);
    const greenPixels = await page.locator('#picture').evaluate((canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((red, at) => at % 4 === 0 && data[at + 1] > red + 80).length;
    });
    expect(greenPixels).to.be.above(1500);
    await screenshot('matches');

    await page.getByLabel('Most matches').fill('1');
    await page.keyboard.press('Tab');
    await see('#frame-facts', '1 found');
    await press('Clear');
    await see('#pattern-facts', 'None yet');
  });

  it('learns a region by keyboard alone', async () => {
    for (const key of ['l', 'ArrowLeft', 'ArrowLeft', 'Shift+ArrowRight', 'Enter']) await page.keyboard.press(key);
    await see('#matches td', /^(100\.0|99\.\d)$/);
    const { width, height } = daemon.camera('conveyor').pattern!;
    expect(width).to.be.above(height);
  });

  it('fits a narrow window', async () => {
    for (const width of [360, 900]) {
      await page.setViewportSize({ width, height: 760 });
      await screenshot(`width-${width}`);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).to.be.at.most(width);
    }
  });

  it('says when a camera or the daemon is away, and carries on when it is back', async () => {
    await page.keyboard.press('[');
    await see('#frame-facts', 'BayerRG12');
    const cycle = emulator.powerCycle({ downTime: 7000 });
    await see('#stage-notice:visible', 'ramp is away');
    await screenshot('camera-away');
    await cycle;
    await page.locator('#stage-notice').waitFor({ state: 'hidden' });

    await daemon.stop();
    await see('#away:visible', 'does not answer');
    await screenshot('daemon-away');
    daemon = await Daemon.start(config);
    await see('#daemon-state', '1 of 1 working');
    await see('#frame-facts', 'Mono8');
  });

  it('streams Motion JPEG that ffprobe reads', async () => {
    const { stdout } = await promisify(execFile)('ffprobe', [
      ...['-v', 'error', '-headers', `Authorization: Bearer ${TOKEN}\r\n`, '-f', 'mpjpeg', '-analyzeduration', '1'],
      ...['-read_intervals', '%+#3', '-count_frames', '-show_entries', 'stream=codec_name,width,nb_read_frames'],
      ...['-of', 'csv=p=0', `${daemon.url}/api/cameras/ramp/live`],
    ]);
    expect(stdout.trim()).to.equal('mjpeg,160,3');
  });
});
