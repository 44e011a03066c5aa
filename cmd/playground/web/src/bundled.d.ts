// Go's wasm_exec.js, which the bundler takes from the Go installation.
declare module "go-runtime";

declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** Set by the Go program once it runs: a JSON request in, a JSON reply out. */
declare function mucheck(request: string): string;

// The WebAssembly of the Brotli decoder, which the bundler embeds.
declare module "brotli-binary" {
  const bytes: BufferSource;
  export default bytes;
}
