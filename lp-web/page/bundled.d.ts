// The imports that `bundle.js` resolves.

declare module "bindings" {
  export function initSync(source: { module: WebAssembly.Module }): void;
  export function respond(request: string): string;
  export function open(bytes: Uint8Array): string;
}

declare module "*.lpm" {
  const text: string;
  export default text;
}

declare module "*.lp" {
  const text: string;
  export default text;
}
