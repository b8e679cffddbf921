import type { Engine } from "./engine.js";
import { MemoryFiles } from "./files.js";
import { SmoothError, type Curve, type PointLike, type PointOptions, type Segment, type Verdict } from "./types.js";

// In the order of the enums of pnsmooth.h.
const SCHEMES = ["auto", "m4pt", "mlr", "l4pt", "llr", "monotone", "fair"];
const CORNER_RULES = [undefined, "auto", "none", "by angle"];
const EMITS = ["curves", "arcs", "lines"];
const KINDS = ["line", "cubic", "arc"];
const DENOISE_AUTO = -1;

/** Kind, vertex, x and y; then a cubic's controls, or an arc's centre, radius and sweep. */
type Node = [number, number, number, number, number, number, number, number];

interface Report {
    verdict: Verdict;
    confidence: number;
    changed: boolean;
    nodes: [Node, ...Node[]];
}

function numberOf(option: string, value: string | undefined, names: (string | undefined)[]): number {
    if (!names.includes(value)) throw new SmoothError(`${option} cannot be "${String(value)}"`);
    return names.indexOf(value);
}

/** As in points.c. */
function settingsOf(options: PointOptions): Float64Array {
    const { corners, denoise } = options;
    const byAngle = typeof corners === "number";
    return Float64Array.from([
        options.closed ?? false,
        numberOf("scheme", options.scheme ?? "auto", SCHEMES),
        options.degree ?? 0,
        numberOf("corners", byAngle ? "by angle" : corners, CORNER_RULES),
        byAngle ? (corners * Math.PI) / 180 : 0,
        numberOf("emit", options.emit ?? "curves", EMITS),
        options.tolerance ?? 0,
        denoise === "auto" ? DENOISE_AUTO : (denoise ?? 0),
        options.maxMove ?? 0,
        options.holes ?? false,
        options.round ?? true,
        options.keepStart ?? false,
    ], Number);
}

function packed(points: readonly (PointLike | null | undefined)[], missing: number): Float64Array {
    const numbers = new Float64Array(2 * points.length).fill(missing);
    points.forEach((point, i) => {
        if (!point) return;
        const pair = point as Partial<Record<"x" | "y" | 0 | 1, number>>;
        numbers.set([pair.x ?? pair[0] ?? NaN, pair.y ?? pair[1] ?? NaN], 2 * i);
    });
    return numbers;
}

function cornerFlags(indices: readonly number[], count: number): Uint8Array {
    const flags = new Uint8Array(count);
    for (const index of indices) {
        if (!(index in flags)) throw new SmoothError(`cornersAt names point ${index}, but there are ${count}`);
        flags[index] = 1;
    }
    return flags;
}

function segmentOf([kind, vertex, x, y, a, b, c, d]: Node): Segment {
    const end = { to: { x, y }, vertex };
    if (KINDS[kind] === "cubic") return { kind: "cubic", controls: [{ x: a, y: b }, { x: c, y: d }], ...end };
    return KINDS[kind] === "arc" ? { kind: "arc", centre: { x: a, y: b }, radius: c, sweep: d, ...end } : { kind: "line", ...end };
}

function commandOf(segment: Segment): string {
    const to = `${segment.to.x},${segment.to.y}`;
    if (segment.kind === "cubic") return `C${segment.controls.map(({ x, y }) => `${x},${y}`).join(" ")} ${to}`;
    return segment.kind === "arc" ? `A${segment.radius},${segment.radius} 0 0 ${Number(segment.sweep > 0)} ${to}` : `L${to}`;
}

export function runPoints(engine: Engine, points: readonly PointLike[], options: PointOptions): Curve {
    if (options.normals && options.normals.length !== points.length) {
        throw new SmoothError(`there are ${points.length} points, but ${options.normals.length} normals`);
    }
    const settings = settingsOf(options);
    const corners = options.cornersAt && cornerFlags(options.cornersAt, points.length);
    let answer = "";
    const hear = (text: string): void => void (answer = text);
    const ok = engine.run({ files: new MemoryFiles(new Uint8Array()), say: hear, report: hear }, (machine) =>
        machine.exports.points(machine.lend(packed(points, NaN)), points.length,
            machine.lend(options.normals && packed(options.normals, 0)), machine.lend(corners), machine.lend(settings)));
    if (!ok) throw new SmoothError(answer);
    const { nodes: [first, ...others], ...findings } = JSON.parse(answer) as Report;
    const start = segmentOf(first).to;
    const segments = others.map(segmentOf);
    const closed = options.closed ?? false;
    const pathData = [`M${start.x},${start.y}`, ...segments.map(commandOf), ...(closed ? ["Z"] : [])].join(" ");
    return { start, segments, closed, pathData, ...findings };
}
