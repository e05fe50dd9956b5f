import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

/** API Extractor takes one entry, so this one has each subpath as a namespace. */
const ENTRY = resolve('dist/all-subpaths.d.ts');

function entryText(): string {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8')) as { exports: Record<string, string> };
  return Object.entries(exports)
    .filter(([, file]) => file.endsWith('.js'))
    .map(([subpath, file]) => {
      const name = `framewire${subpath.slice(1).replaceAll('/', '_')}`;
      return `import * as ${name} from '.${file}';\nexport { ${name} };\n`;
    })
    .join('');
}

/** Every export of every subpath, with the types that they reach. */
export function describeExports(): string {
  const folder = scratchDirectory();
  writeFileSync(ENTRY, entryText());
  const compilerOptions = { module: 'nodenext', target: 'es2022', strict: true, skipLibCheck: true, types: ['node'] };
  const config = ExtractorConfig.prepare({
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: ENTRY,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [ENTRY] } },
      apiReport: { enabled: true, reportFileName: 'all', reportFolder: folder, reportTempFolder: folder, includeForgottenExports: true },
    },
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve('package.json'),
  });
  try {
    Extractor.invoke(config, { localBuild: true, messageCallback: (message) => (message.handled = true) });
  } finally {
    rmSync(ENTRY);
  }
  const report = readFileSync(join(folder, 'all.api.md'), 'utf8');
  const code = report.slice(report.indexOf('```ts') + 6, report.lastIndexOf('```'));
  return `${code.replace(/^ *\/\/.*\n/gm, '').trim()}\n`;
}
