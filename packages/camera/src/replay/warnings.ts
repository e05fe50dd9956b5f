/** A badly damaged file must not fill the memory with complaints. */
const MOST_WARNINGS = 100;

export class Warnings {
  readonly list: string[] = [];

  add(message: string): void {
    if (this.list.length > MOST_WARNINGS || this.list.includes(message)) return;
    this.list.push(this.list.length < MOST_WARNINGS ? message : 'Further warnings are left out.');
  }
}
