import { parseDescriptionUrl } from '@framewire/camera';
import { isZip } from '@framewire/genicam/description/zip.js';
import { Bootstrap, URL_SIZE } from '@framewire/gvcp';
import { asBuffer, decodeText, toHex } from '@framewire/layout';
import type { Bench } from '../bench/bench.js';
import { descriptionOf } from '../bench/features.js';
import { check, counted, fail, noneOf, quoted, skip, verdict, type Check, type Verdict } from '../check.js';
import * as rules from './description-rules.js';

const MANIFEST_ENTRY_SIZE = 8;

/** A check of the description's text. `otherwise` is what is seen when it passes. */
export function ruleCheck(id: string, expected: string, rule: rules.Rule, otherwise: string): Check {
  return check(id, expected, async (bench) => noneOf(rule(await descriptionOf(bench)), otherwise));
}

async function urlAt(bench: Bench, address: number): Promise<Verdict> {
  const register = asBuffer(await bench.memory.readMemory(address, URL_SIZE));
  return verdict(parseDescriptionUrl(register) !== undefined, `${quoted(decodeText(register))} at ${toHex(address)}`);
}

export const DESCRIPTION_CHECKS: readonly Check[] = [
  check('description.url', 'the first URL register holds a Local:, File: or http: location', (bench) =>
    urlAt(bench, Bootstrap.FIRST_URL),
  ),
  check('description.manifest', 'the manifest table has entries, and each leads to a location', async (bench) => {
    bench.needs('MANIFEST_TABLE');
    const count = (await bench.read(Bootstrap.MANIFEST_TABLE)) >>> 26;
    if (count === 0) fail('no entry');
    for (let entry = 1; entry <= count; entry++) {
      const url = await urlAt(bench, await bench.read(Bootstrap.MANIFEST_TABLE + entry * MANIFEST_ENTRY_SIZE + 4));
      if (!url.passed) return url;
    }
    return verdict(true, counted(count, 'location'));
  }),
  check('description.file', 'the description can be read and unpacked', async (bench) => {
    const { bytes, xml, description } = await descriptionOf(bench);
    return verdict(true, `${quoted(description.model)}: ${bytes.length} bytes, ${xml.length} as XML`);
  }),
  check('description.file-name', "the file's name ends in .zip for an archive and in .xml for text", async (bench) => {
    const { url = skip('the description was given as an option'), bytes } = await descriptionOf(bench);
    const [name] = url.split(';');
    const ending = isZip(bytes) ? '.zip' : '.xml';
    return verdict(name.trim().toLowerCase().endsWith(ending), `${ending} content in ${quoted(name)}`);
  }),
  ruleCheck('description.well-formed', 'the description is well-formed XML', rules.malformations, 'well-formed'),
  ruleCheck('description.header', 'its root element has the required attributes', rules.missingAttributes, 'all there'),
  ruleCheck('description.root', 'it has the category Root and the port Device', rules.missingEntryPoints, 'both there'),
  ruleCheck('description.unique-names', 'no two nodes share a name', rules.repeatedNames, 'all differ'),
  ruleCheck('description.references', 'each node that is named is defined', rules.danglingReferences, 'all defined'),
];
