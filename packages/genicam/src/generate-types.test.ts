import { failureOf } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { parseDescription } from './description/description.js';
import { generateTypes } from './generate-types.js';
import { SAMPLE_XML } from './testing/sample-camera.js';
import { document, enumeration } from './testing/xml.js';

describe('generateTypes', () => {
  it('gives each feature its type', () => {
    expect(generateTypes(parseDescription(SAMPLE_XML)).split('\n')).to.include.members([
      'export interface AcmeTestFeatures {',
      '  Width: number;',
      '  /** Pixels * / as sent */',
      "  PixelFormat: 'Mono8' | 'Mono12';",
      '  ReverseX: boolean;',
      '  LUTValueAll: Uint8Array;',
      '  Ticks: number | bigint;',
      '  Calibrate: () => void;',
    ]);
  });

  it("keeps a description's odd names as text", async () => {
    const description = parseDescription(document(enumeration('A-B', ["x';\\"], { Value: 0 })));
    expect(generateTypes(description)).to.include(`'A-B': "x';\\\\";`);
    expect((await failureOf(() => generateTypes(description, { name: 'a b' }))).code).to.equal('INVALID_ARGUMENT');
  });
});
