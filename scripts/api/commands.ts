import { COMMANDS } from '@framewire/cli/command-table.js';
import { Command, type Argument, type Option } from 'commander';

/** The `framewire` command, with every subcommand loaded. */
export async function allCommands(): Promise<Command> {
  const program = new Command('framewire');
  for (const [name, [, load]] of Object.entries(COMMANDS)) (await load()).define(program.command(name));
  return program;
}

function valuesOf({ argChoices, defaultValue }: Argument | Option): string {
  const choices = argChoices ? ` ${argChoices.join('|')}` : '';
  return defaultValue === undefined ? choices : `${choices} = ${JSON.stringify(defaultValue)}`;
}

/** Arguments, flags, choices and defaults. The wording of the help is not promised. */
export function describeCommand(command: Command, path = command.name()): string {
  if (command.commands.length > 0) {
    return command.commands.map((inner) => describeCommand(inner, `${path} ${inner.name()}`)).join('\n');
  }
  const inputs = command.registeredArguments.map((argument) => {
    const name = `${argument.name()}${argument.variadic ? '...' : ''}`;
    return `${argument.required ? `<${name}>` : `[${name}]`}${valuesOf(argument)}`;
  });
  const flags = command.options.map((option) => `  ${option.flags}${valuesOf(option)}${option.mandatory ? ' (required)' : ''}\n`);
  return `${[path, ...inputs].join(' ')}\n${flags.sort().join('')}`;
}
