import { expect } from 'chai';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { formatJUnit } from './format.js';
import type { ConformanceReport } from './types.js';

const REPORT: ConformanceReport = {
  device: { address: '10.0.0.2', port: 3956, vendor: 'R&D "Cams"', model: '<One>', serial: '' },
  summary: { pass: 1, fail: 1, skip: 1 },
  checks: [
    { id: 'a.one', result: 'pass', expected: 'yes', seen: 'yes', milliseconds: 1500 },
    { id: 'a.two', result: 'fail', expected: 'text', seen: '</failure>\x1b"', milliseconds: 2, notRestored: ['Width'] },
    { id: 'b.one', result: 'skip', expected: 'more', seen: 'not claimed', milliseconds: 0 },
  ],
};

describe('formatJUnit', () => {
  it("writes a case for each check, in which a device's text stays text", () => {
    const xml = formatJUnit(REPORT);
    expect(XMLValidator.validate(xml)).to.equal(true);
    const parser = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '', htmlEntities: true });
    const { testsuite } = parser.parse(xml).testsuites;
    const name = 'R&D "Cams" <One> at 10.0.0.2';
    expect(testsuite).to.include({ name, tests: '3', failures: '1', skipped: '1', time: '1.502' });
    const [passed, failed, skipped] = testsuite.testcase;
    expect(passed).to.include({ classname: 'conformance.a', name: 'a.one' }).and.not.have.property('failure');
    expect(failed.failure['#text']).to.equal('expected: text\nseen: </failure>\uFFFD"\nnot put back: Width');
    expect(skipped.skipped.message).to.equal('not claimed');
  });
});
