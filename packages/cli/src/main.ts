#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { COMMANDS } from './command-table.js';
import { packageVersion } from './version.js';

const FAILED = 1;
const WRONG_USAGE = 2;

const program = new Command('framewire')
  .description('GigE Vision cameras and machine vision')
  .version(packageVersion())
  .enablePositionalOptions()
  .exitOverride()
  .showHelpAfterError('Add --help for the usage and an example.');

const [first, second] = process.argv.slice(2);
const chosen = first === 'help' ? second : first;

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  for (const [name, [summary, load]] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(summary);
    // Only the chosen command's code is loaded.
    if (name === chosen) (await load()).define(command);
  }
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  } else {
    (await import('./output.js')).printError(error);
    process.exitCode = FAILED;
  }
}
