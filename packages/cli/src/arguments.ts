import { InvalidArgumentError, type Command } from 'commander';

/** Adds what every command has: --json, and examples at the end of its help. */
export function withCommonOptions(command: Command, ...examples: [string, ...string[]]): Command {
  const lines = examples.map((example) => `  framewire ${example}`).join('\n');
  return command
    .option('--json', 'print the result as one JSON document')
    .addHelpText('after', `\nExample${examples.length > 1 ? 's' : ''}:\n${lines}`);
}

function rangeParser(kind: string, isKind: (value: number) => boolean, min: number, max: number) {
  return (text: string): number => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (isKind(value) && value >= min && value <= max) return value;
    const range = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of at least ${min}` : '';
    throw new InvalidArgumentError(`It must be ${kind}${range}.`);
  };
}

/** A parser for an option that takes a number. */
export function numberIn(min = -Infinity, max = Infinity): (text: string) => number {
  return rangeParser('a number', Number.isFinite, min, max);
}

/** A parser for an option that takes a whole number, decimal or with 0x. */
export function integerIn(min = -Infinity, max = Infinity): (text: string) => number {
  return rangeParser('a whole number', Number.isSafeInteger, min, max);
}

/** A parser for an option that may be given several times. */
export function repeated<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}
