import { readFile } from "node:fs/promises";

export async function loadModule(): Promise<WebAssembly.Module> {
    return WebAssembly.compile(await readFile(new URL("./pnsmooth.wasm", import.meta.url)));
}
