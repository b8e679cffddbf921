// The package's interface. Later versions only add to it; they may also add verdicts.

export type Scheme = "auto" | "fair" | "m4pt" | "mlr" | "l4pt" | "llr" | "monotone";

/** How a line was probably made. */
export type Verdict =
    | "unjudged" | "drawn" | "data" | "faceted" | "plotted" | "stepped" | "surveyed" | "shaky" | "contoured" | "pixels"
    | "traced" | "curved";

export interface Point {
    x: number;
    y: number;
}

export type PointLike = Readonly<Point> | readonly number[];

/** Each is as the command line's option of that name. */
export interface CurveOptions<Length> {
    /** The default, "auto", restores what was faceted and leaves the rest. */
    scheme?: Scheme;
    /** Of "mlr" and "llr". */
    degree?: number;
    /** Or the turn, in degrees, above which a point stays sharp. */
    corners?: "auto" | "none" | number;
    emit?: "curves" | "arcs" | "lines";
    tolerance?: Length;
    denoise?: Length | "auto";
    maxMove?: Length;
    holes?: boolean;
}

export interface PointOptions extends CurveOptions<number> {
    closed?: boolean;
    /** A closed curve is to begin at the first point, even if that takes another segment. */
    keepStart?: boolean;
    /** One for each point; null to have it inferred. */
    normals?: readonly (PointLike | null | undefined)[];
    /** The indices of points that must be corners. */
    cornersAt?: readonly number[];
    /** By default new points have as few decimals as the tolerance allows. */
    round?: boolean;
}

/** `vertex` is the index of the point that its end came from, or is nearest to. */
export type Segment = { to: Point; vertex: number } & (
    | { kind: "line" }
    | { kind: "cubic"; controls: [Point, Point] }
    /** `sweep` is in radians, positive from the x axis toward the y axis, and at most half a turn. */
    | { kind: "arc"; centre: Point; radius: number; sweep: number }
);

export interface Curve {
    start: Point;
    /** If it is closed, the last ends at the start. */
    segments: Segment[];
    closed: boolean;
    /** For SVG's `d`, or for Path2D. */
    pathData: string;
    changed: boolean;
    verdict: Verdict;
    confidence: number;
}

/** A number in the drawing's own units, or such as "0.1mm". */
export type Length = number | string;

export interface DocumentOptions extends CurveOptions<Length> {
    /** The default is that of the input. */
    format?: "svg" | "dxf";
    dxfVersion?: "r12" | "2007";
    unit?: Length;
    refit?: boolean;
    join?: boolean | Length;
    borders?: "shared" | "separate";
    precision?: number;
    /** Ids, a DXF's layers, or the `name`s of shapes. */
    only?: readonly string[];
    skip?: readonly string[];
    /** What messages call the document. */
    name?: string;
    /** Is called now and then with a share from 0 to 1. To cancel, throw. */
    onProgress?: (done: number) => void;
}

export interface ShapeReport {
    /** For `only` and `skip`. */
    name: string;
    verdict: Verdict;
    confidence: number;
    nodesBefore: number;
    nodesAfter: number;
    /** The greatest, in the drawing's units. */
    move: number;
}

export interface DocumentResult {
    format: "svg" | "dxf";
    /** In the input's own encoding. */
    bytes: Uint8Array;
    /** Those bytes, read as UTF-8. */
    readonly text: string;
    /** Warnings and notes, as the command prints them. */
    messages: string[];
    shapes: ShapeReport[];
}

/** Bad input or options. The message is the program's own. */
export class SmoothError extends Error {
    override name = "SmoothError";
}
