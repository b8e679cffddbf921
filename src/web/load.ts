// For browsers. In the bundles for Node, load-node.ts takes its place.

export async function loadModule(): Promise<WebAssembly.Module> {
    const response = await fetch(new URL("./pnsmooth.wasm", import.meta.url));
    if (!response.ok) throw new Error(`cannot load ${response.url}: status ${response.status}`);
    return WebAssembly.compile(await response.arrayBuffer());
}
