import { runDocument } from "./document.js";
import { Engine } from "./engine.js";
import { loadModule } from "./load.js";
import { runPoints } from "./points.js";
import type { Curve, DocumentOptions, DocumentResult, PointLike, PointOptions } from "./types.js";

export * from "./types.js";

const engine = new Engine(await loadModule());

/** The smooth curve of one polyline. Throws a SmoothError for bad points or options. */
export function smoothPoints(points: readonly PointLike[], options: PointOptions = {}): Curve {
    return runPoints(engine, points, options);
}

/** What the command makes of an SVG or DXF document. Throws a SmoothError for a bad document or options. */
export function smoothDocument(document: string | Uint8Array, options: DocumentOptions = {}): DocumentResult {
    return runDocument(engine, document, options);
}
