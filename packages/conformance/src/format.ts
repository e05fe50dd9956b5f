import { formatEndpoint } from '@framewire/gvcp';
import type { CheckResult, ConformanceReport } from './types.js';

/** What was expected, what was seen, and what was left behind. */
export function explain({ expected, seen, notRestored }: CheckResult): string[] {
  return [`expected: ${expected}`, `seen: ${seen}`, ...(notRestored ?? []).map((what) => `not put back: ${what}`)];
}

/** One line, or for a failure several. */
export function resultLines(check: CheckResult): string[] {
  if (check.result !== 'fail') return [`${check.result}  ${check.id}: ${check.seen}`];
  return [`FAIL  ${check.id}`, ...explain(check).map((line) => `        ${line}`)];
}

function deviceName({ device }: ConformanceReport): string {
  return `${`${device.vendor} ${device.model}`.trim() || 'The device'} at ${formatEndpoint(device)}`;
}

export function summaryLine(report: ConformanceReport): string {
  const { pass, fail, skip } = report.summary;
  return `${deviceName(report)}: ${pass} passed, ${fail} failed, ${skip} skipped`;
}

/** XML has no way to write most control characters. */
function escape(text: string): string {
  return text
    .replace(/[^\P{Cc}\n]|[\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replace(/[&<>"\n]/g, (character) => `&#${character.charCodeAt(0)};`);
}

const seconds = (milliseconds: number): string => (milliseconds / 1000).toFixed(3);

function testCase(check: CheckResult): string {
  const { id, result, seen, milliseconds } = check;
  const details = escape(explain(check).join('\n'));
  const body = {
    pass: `<system-out>${details}</system-out>`,
    fail: `<failure message="${escape(seen)}">${details}</failure>`,
    skip: `<skipped message="${escape(seen)}"/>`,
  }[result];
  const names = `classname="conformance.${escape(id.split('.')[0])}" name="${escape(id)}"`;
  return `    <testcase ${names} time="${seconds(milliseconds)}">${body}</testcase>`;
}

/** The report as a JUnit XML document. */
export function formatJUnit(report: ConformanceReport): string {
  const { checks, summary } = report;
  const time = seconds(checks.reduce((sum, { milliseconds }) => sum + milliseconds, 0));
  const totals = `tests="${checks.length}" failures="${summary.fail}" errors="0" time="${time}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite name="${escape(deviceName(report))}" ${totals} skipped="${summary.skip}">`,
    ...checks.map(testCase),
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}
