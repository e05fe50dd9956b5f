/** Thrown by whatever handles a command, to answer it with an error status. */
export class Refusal extends Error {
  constructor(readonly status: number) {
    super(`Refused with status 0x${status.toString(16)}`);
  }
}
