// The package has no types. These cover what we use.
declare module 'buffer-layout' {
  export interface Layout<T> {
    span: number;
    decode(bytes: Buffer, offset: number): T;
    encode(value: T, bytes: Buffer, offset: number): number;
  }
  export function u8(): Layout<number>;
  export function u16be(): Layout<number>;
  export function u24be(): Layout<number>;
  export function u32be(): Layout<number>;
  export function u48be(): Layout<number>;
  export function blob(length: number): Layout<Buffer>;
}
