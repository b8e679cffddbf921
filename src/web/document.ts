import { argumentsOf } from "./arguments.js";
import type { Engine } from "./engine.js";
import { MemoryFiles } from "./files.js";
import { SmoothError, type DocumentOptions, type DocumentResult, type ShapeReport } from "./types.js";

/** See src/formats/request/sketch.h. */
export interface Sketch {
    place: number;
    outline: string;
    corners: string;
    ends: string;
}

/** What document.c writes, and the rest of a run. */
export interface Outcome {
    format: "svg" | "dxf";
    smoothed: number;
    corners: number;
    millimetresPerUnit: number;
    physical: boolean;
    sheet: [number, number];
    inspection: string;
    shapes: (Omit<ShapeReport, "name"> & { id: string; place: number })[];
    sketches: Sketch[];
    bytes: Uint8Array;
    messages: string[];
}

export interface Order {
    input: Uint8Array;
    name: string;
    words: readonly string[];
    sketches: boolean;
}

const BYTE_ORDER_MARK = "\uFEFF";
const MARK_LENGTH = 3;

export function runOrder(engine: Engine, order: Order, progress?: (done: number) => void): Outcome {
    const files = new MemoryFiles(order.input);
    let said = "";
    let json = "";
    const host = { files, progress, say: (text: string) => void (said += text), report: (text: string) => void (json = text) };
    const status = engine.run(host, (machine) =>
        machine.exports.document(...machine.lendArguments([...order.words, "--", order.name]), Number(order.sketches)));
    const messages = said.split("\n").filter((line) => line.startsWith("pnsmooth: ")).map((line) => line.slice("pnsmooth: ".length));
    if (status !== 0) throw new SmoothError(messages.at(-1) ?? "out of memory");
    return { ...(JSON.parse(json) as Omit<Outcome, "bytes" | "messages">), bytes: files.output, messages };
}

/** What --skip takes: its id or handle, unless it has none or shares it. */
export function namesOf(outcome: Outcome): Map<number, string> {
    const uses = new Map<string, number>();
    for (const { id } of outcome.shapes) uses.set(id, (uses.get(id) ?? 0) + 1);
    return new Map(outcome.shapes.map(({ id, place }) => [place, /^\S+$/.test(id) && uses.get(id) === 1 ? id : `@${place}`]));
}

export function runDocument(engine: Engine, document: string | Uint8Array, options: DocumentOptions): DocumentResult {
    // Text is no longer in the encoding that its declaration names, and a mark overrules that.
    const marked = typeof document === "string" && document.startsWith("<?xml");
    const input = typeof document === "string" ? new TextEncoder().encode(marked ? BYTE_ORDER_MARK + document : document) : document;
    if (!(input instanceof Uint8Array)) throw new SmoothError("the document must be a string or a Uint8Array");
    const order = { input, name: options.name ?? "drawing", words: argumentsOf(options), sketches: false };
    const outcome = runOrder(engine, order, options.onProgress);
    const bytes = marked && outcome.format === "svg" ? outcome.bytes.slice(MARK_LENGTH) : outcome.bytes;
    const names = namesOf(outcome);
    return {
        format: outcome.format,
        bytes,
        get text() {
            return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
        },
        messages: outcome.messages,
        shapes: outcome.shapes.map(({ place, verdict, confidence, nodesBefore, nodesAfter, move }) =>
            ({ name: names.get(place) ?? "", verdict, confidence, nodesBefore, nodesAfter, move })),
    };
}
