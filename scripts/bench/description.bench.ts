// Loading a large description in a fresh process, beside Aravis.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { NodeMap, parseDescription } from '@framewire/genicam';
import { compare, median, medianMilliseconds, note } from './report.js';

const FILE = '../shared/genapi/xml/Basler-acA640-300gm.xml';
const RUNS = 7;

/** Nodes are parsed on first use, so loading counts as done only when a feature has been read and written. */
const OURS = `
  import { readFileSync } from 'node:fs';
  const xml = readFileSync('${FILE}');
  const started = performance.now();
  const { NodeMap, parseDescription } = await import('framewire/genicam');
  const imported = performance.now();
  const port = { read: async (_, length) => new Uint8Array(length).fill(255), write: async () => {} };
  const features = new NodeMap(parseDescription(xml), port);
  await features.get('Width');
  await features.set('TLParamsLocked', 0);
  console.log(JSON.stringify([performance.now() - imported, performance.now() - started]));`;

/** Through ctypes, since the introspection data cannot pass a buffer to `arv_gc_new`. */
const ARAVIS = `
import ctypes, time
aravis = ctypes.CDLL('libaravis-0.8.so.0')
aravis.arv_gc_new.restype = aravis.arv_gc_get_node.restype = ctypes.c_void_p
xml = open('${FILE}', 'rb').read()
started = time.perf_counter()
gc = aravis.arv_gc_new(None, xml, ctypes.c_size_t(len(xml)))
assert aravis.arv_gc_get_node(ctypes.c_void_p(gc), b'Width')
print([(time.perf_counter() - started) * 1000])`;

const run = (program: string, ...args: string[]): number[] =>
  JSON.parse(execFileSync(program, args, { encoding: 'utf8' }));

const runs = Array.from({ length: RUNS }, () => [
  ...run(process.execPath, '--input-type=module', '-e', OURS),
  ...run('/usr/bin/python3', '-c', ARAVIS),
]);
const [load, withImport, peer] = [0, 1, 2].map((column) => median(runs.map((times) => times[column])));
compare({
  work: 'first load of 1.3 MB, one read and one write',
  ours: load,
  peer,
  peerName: 'Aravis',
  unit: 'ms',
  goal: 2,
});
compare({
  work: 'the same with importing the package',
  ours: withImport,
  peer,
  peerName: 'Aravis',
  unit: 'ms',
  goal: 2,
});

const xml = readFileSync(FILE);
const description = parseDescription(xml);
const port = { read: async (_: number, length: number) => new Uint8Array(length), write: async () => undefined };
note('parseDescription, warm', `${medianMilliseconds(() => parseDescription(xml)).toFixed(1)} ms`);
note(
  'new NodeMap (goal: under 1 ms)',
  `${medianMilliseconds(() => new NodeMap(description, port), 101).toFixed(3)} ms`,
);
