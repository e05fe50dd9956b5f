import { relative } from 'node:path';
import ts from 'typescript';
import { distPath, linkPackages, writeIfChanged } from './layout.mjs';

/** Checks the packages' types and writes a declaration file beside each JavaScript file in dist/. */
export function writeDeclarations() {
  const { config } = ts.readConfigFile('tsconfig.build.json', ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  const program = ts.createProgram(fileNames, options);
  const { diagnostics } = program.emit(undefined, (file, text) => {
    const path = distPath(relative('dist', file).replaceAll('\\', '/'));
    writeIfChanged(path, linkPackages(text, path));
  });
  const problems = [...ts.getPreEmitDiagnostics(program), ...diagnostics];
  if (problems.length === 0) return;
  console.error(ts.formatDiagnostics(problems, ts.createCompilerHost(options)));
  process.exit(1);
}
