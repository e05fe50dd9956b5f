// Runs the benchmarks beside this file, each in a process of its own: all of them, or those named as arguments.
// One called NAME.long.js takes many minutes, and runs only when it is named.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

const wanted = process.argv.slice(2);
const files = readdirSync(import.meta.dirname).filter((file) => /\.(bench|long)\.js$/.test(file));
const nameOf = (file: string): string => file.split('.')[0];

const unknown = wanted.find((name) => !files.map(nameOf).includes(name));
if (unknown) {
  console.error(`There is no benchmark ${unknown}. Choose from: ${files.map(nameOf).join(', ')}.`);
  process.exit(2);
}

for (const file of files) {
  if (wanted.length > 0 ? !wanted.includes(nameOf(file)) : file.endsWith('.long.js')) continue;
  console.log(`\n${nameOf(file)}`);
  const { status } = spawnSync(process.execPath, [join(import.meta.dirname, file)], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
