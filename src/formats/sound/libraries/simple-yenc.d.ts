declare module "simple-yenc" {
  export function decode(text: string): Uint8Array;
}
