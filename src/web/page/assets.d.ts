// What the bundler makes of these files.
declare module "*.wasm" {
    const bytes: Uint8Array<ArrayBuffer>;
    export default bytes;
}

declare module "*.svg" {
    const text: string;
    export default text;
}

declare module "*.dxf" {
    const text: string;
    export default text;
}

declare module "*.txt" {
    const text: string;
    export default text;
}
