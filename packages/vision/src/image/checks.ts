import { FramewireError } from '@framewire/base';

export function invalidArgument(message: string): FramewireError {
  return new FramewireError('INVALID_ARGUMENT', message);
}

export function checkNumber(name: string, value: number, min: number, max: number): void {
  if (typeof value !== 'number' || !(value >= min && value <= max)) {
    throw invalidArgument(`${name} must be a number from ${min} to ${max}, not ${value}.`);
  }
}

export function checkInteger(name: string, value: number, min: number, max: number): void {
  if (!Number.isInteger(value) || value < min || value > max) {
    throw invalidArgument(`${name} must be a whole number from ${min} to ${max}, not ${value}.`);
  }
}

export function checkChoice<T>(name: string, value: T, choices: readonly T[]): void {
  if (!choices.includes(value)) throw invalidArgument(`${name} must be one of ${choices.join(', ')}; not ${value}.`);
}
