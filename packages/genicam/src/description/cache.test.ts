import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { document } from '../testing/xml.js';
import { DescriptionCache } from './cache.js';

const KEY = { identity: ['../Acme', 'Test', 'Local:a.xml;1000;200'] };

function cacheIn(directory: string) {
  const cache = new DescriptionCache({ directory });
  const counted = { downloads: 0 };
  const download = async () => (counted.downloads++, Buffer.from(document()));
  return { cache, counted, load: (key = KEY) => cache.load(key, download) };
}

describe('DescriptionCache', () => {
  it('downloads once for each identity and hash', async () => {
    const { counted, load } = cacheIn(scratchDirectory());
    for (const key of [KEY, KEY, { ...KEY, hash: 'AB' }, { ...KEY, hash: 'ab' }, { identity: ['../AcmeTest'] }]) {
      expect((await load(key)).description.vendor).to.equal('Acme');
    }
    expect(counted.downloads).to.equal(3);
  });

  it('takes a damaged entry as a miss, and mends it', async () => {
    const { cache, counted, load } = cacheIn(scratchDirectory());
    await load();
    const path = join(cache.directory, readdirSync(cache.directory)[0]);
    writeFileSync(path, readFileSync(path, 'utf8').replace('Acme', 'Acne'));
    expect([(await load()).description.vendor, (await load()).description.vendor, counted.downloads]).to.eql([
      'Acme',
      'Acme',
      2,
    ]);
  });

  it('works without a folder that it can write', async () => {
    const file = join(scratchDirectory(), 'file');
    writeFileSync(file, '');
    expect((await cacheIn(file).load()).description.model).to.equal('Test');
  });

  it('reads an entry of format 1', async () => {
    const cache = new DescriptionCache({ directory: 'fixtures/description-cache' });
    expect((await cache.get(KEY))?.description.model).to.equal('Test');
  });
});
