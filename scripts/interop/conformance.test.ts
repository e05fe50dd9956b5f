// The checks against a device and descriptions that we did not write, with tshark as the witness of each finding.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory, until } from '@framewire/base/testing/index.js';
import { startCli, startProgram, type RunningCli } from '@framewire/cli/testing/run-cli.js';
import { checkConformance, type ConformanceReport } from '@framewire/conformance';
import * as rules from '@framewire/conformance/checks/description-rules.js';
import { Emulator } from '@framewire/emulator';
import { loadDescription } from '@framewire/genicam';
import { openSocket } from '@framewire/gvcp';
import { expect } from 'chai';
import { FIELDS, FINDINGS, Traffic } from './conformance-findings.js';
import { startFakeCamera } from './support/aravis.js';
import { requireIsolation } from './support/isolation.js';
import { record } from './support/record.js';

const DESCRIPTIONS = '../shared/genapi/xml';

describe("the conformance checks on Aravis's fake camera", () => {
  let report: ConformanceReport;
  let traffic: Traffic[];

  before(async () => {
    const fake = await startFakeCamera();
    const marker = await openSocket({ address: '127.0.0.1' });
    const { port } = marker.address();
    // A datagram after each check cuts the recording into one piece for each.
    const onResult = (): void => marker.send('next', port, '127.0.0.1');
    const options = { timeout: 500, frameTimeout: 30_000, allowBroadcast: true, allowPersistent: true, onResult };
    const ask = await record(async () => void (report = await checkConformance('127.0.0.1', options))).finally(() => {
      marker.close();
      return fake.stop();
    });
    traffic = Traffic.split(ask('udp', ...Object.values(FIELDS)), port);
  });

  it('finds these faults and no others', () => {
    const failed = report.checks.filter(({ result }) => result === 'fail');
    expect(failed.map(({ id }) => id)).to.have.members(Object.keys(FINDINGS));
    expect(failed.flatMap(({ notRestored }) => notRestored ?? [])).to.deep.equal([]);
    expect(report.summary.pass).to.be.at.least(55);
  });

  for (const [id, { during = id, shows }] of Object.entries(FINDINGS)) {
    it(`${id} is borne out by tshark`, () => {
      expect(shows(traffic[report.checks.findIndex((check) => check.id === during)])).to.equal(true);
    });
  }
});

describe('the conformance checks on real descriptions', () => {
  it('object only to what is wrong with them', async () => {
    const problems: string[] = [];
    for (const name of readdirSync(DESCRIPTIONS).sort()) {
      const bytes = readFileSync(join(DESCRIPTIONS, name));
      // Some were saved with a tool's line of output before the XML.
      const file = await loadDescription(bytes.subarray(bytes.indexOf('<')));
      for (const rule of Object.values(rules)) problems.push(...rule(file).map((text) => `${name}: ${text}`));
    }
    expect(problems.map((text) => text.replace(/ has the type (\w+).*/, ' $1'))).to.have.members([
      'Basler-acA640-300gm.xml: DeviceSerialNumber integer',
      'Mikrotron_CXP_MC206xS11.xml: no PayloadSize',
      'Mikrotron_CXP_MC206xS11.xml: AcquisitionFrameRate integer',
      'Mikrotron_CXP_MC206xS11.xml: ExposureTime integer',
      'Mikrotron_CXP_MC206xS11.xml: BlackLevel integer',
      'SVS_evo4050.xml: BinningHorizontal enumeration',
      'SVS_evo4050.xml: BinningVertical enumeration',
      'ViewWorks_VNP604.xml: BinningHorizontal enumeration',
      'ViewWorks_VNP604.xml: BinningVertical enumeration',
      'ViewWorks_VNP604.xml: DeviceLinkThroughputLimit float',
    ]);
  });

  // These two lock AcquisitionStart until TLParamsLocked is set.
  for (const name of ['Basler-acA640-300gm.xml', 'FLIR-BFS-PGE-23S6C.xml']) {
    it(`stream from the emulator as ${name}`, async () => {
      const emulator = await Emulator.start({ xml: readFileSync(join(DESCRIPTIONS, name)) });
      const options = { only: ['stream.start', 'stream.geometry', 'resend.data'], frameTimeout: 30_000 };
      const { summary } = await checkConformance(emulator.target, options).finally(() => emulator.stop());
      expect(summary).to.deep.equal({ pass: 3, fail: 0, skip: 0 });
    });
  }
});

describe('the conformance checks on the emulator', () => {
  let emulator: Emulator;
  beforeEach(async () => {
    requireIsolation();
    emulator = await Emulator.start({ port: 3956 });
  });
  afterEach(() => emulator.stop());

  it('fail discovery.broadcast under no-broadcast alone', async () => {
    const options = { only: ['discovery.broadcast'], allowBroadcast: true };
    expect((await checkConformance('127.0.0.1', options)).summary.pass).to.equal(1);
    emulator.inject('no-broadcast');
    expect((await checkConformance('127.0.0.1', options)).summary.fail).to.equal(1);
  });

  function startMocha(options: object): RunningCli {
    const file = join(scratchDirectory(), 'device.test.mjs');
    const entry = JSON.stringify(import.meta.resolve('../../conformance/public.js'));
    const call = `describeConformance('127.0.0.1', ${JSON.stringify(options)});`;
    writeFileSync(file, `import { describeConformance } from ${entry};\n${call}`);
    return startProgram(process.execPath, 'node_modules/mocha/bin/mocha.js', '--no-config', file);
  }

  it('pass, fail and are skipped as mocha tests', async () => {
    emulator.inject('empty-serial');
    const only = ['bootstrap.version', 'bootstrap.serial-number', 'persistent.address'];
    const { status, stdout } = await startMocha({ only }).finished;
    expect(status).to.equal(1);
    expect(stdout).to.match(/1 passing.*\n +1 pending\n +1 failing[^]*expected: a claimed serial.*\nseen: ""/);
  });

  const starters = {
    command: () => startCli('conformance', '127.0.0.1', '--only', 'stream.start', '--frame-timeout', '200'),
    mocha: () => startMocha({ only: ['stream.start'], frameTimeout: 200_000 }),
  };
  for (const [name, start] of Object.entries(starters)) {
    it(`put the settings back on Ctrl-C, run by ${name}`, async () => {
      const isAcquiring = () => emulator.get('AcquisitionStatus', { AcquisitionStatusSelector: 'AcquisitionActive' });
      emulator.inject('blocked-stream');
      const { child, finished } = start();
      await until(isAcquiring, 60_000).finally(() => child.kill('SIGINT'));
      expect((await finished).status).to.not.equal(0);
      const state = [await emulator.get('Width'), await emulator.get('GevSCPSPacketSize'), await isAcquiring()];
      expect(state).to.deep.equal([640, 1500, false]);
      expect((await emulator.statistics()).heartbeatTimeouts).to.equal(0);
    });
  }
});
