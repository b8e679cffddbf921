// What a run has found, in words.
import type { Outcome } from "../document.js";
import type { Verdict } from "../types.js";

const PIXELS_PER_MILLIMETRE = 96 / 25.4;

const MEANINGS: Record<Verdict, string> = {
    unjudged: "rounded as you chose",
    drawn: "its straight edges look meant",
    data: "it looks like measurements",
    faceted: "a curve that was cut into short lines",
    plotted: "the graph of a function",
    stepped: "even steps along an outline",
    surveyed: "an irregular line, such as a coast",
    shaky: "a shaky line",
    contoured: "a contour from a grid",
    pixels: "the stairs of pixels",
    traced: "a tracer's lumpy curves",
    curved: "it is curves already",
};

/** The page's names for the options that messages speak of. */
const CONTROLS: [RegExp, string][] = [
    [/--scheme m4pt/, "Design"],
    [/--scheme monotone/, "Design, with “Chart line”,"],
    [/--denoise auto/, "Clean up"],
    [/--denoise with a length/, "a size under “Noise of up to”"],
    [/, as in --unit \w+/, " under Cut, “One unit is”"],
    [/--holes/, "Cut, with “Holes of 5 to 9 sides”,"],
    [/--join=(?=\d|LEN)/, "“Close gaps up to” "],
    [/--join(?= chains)/, "“Join loose lines”"],
    [/--compare marks/, "“Open ends” marks"],
    [/--(id|dxf-version|borders separate)\b/, "the command's $&"],
];

export function inPageTerms(message: string): string {
    return CONTROLS.reduce((text, [option, control]) => text.replace(option, control), message);
}

const rounded = (value: number, digits: number): string => String(Number(value.toPrecision(digits)));

function length(units: number, outcome: Outcome): string {
    const millimetres = units * outcome.millimetresPerUnit;
    return outcome.physical ? `${rounded(millimetres, 3)} mm` : `${rounded(millimetres * PIXELS_PER_MILLIMETRE, 3)} px`;
}

function size(outcome: Outcome): string {
    const sides = outcome.sheet.map((side) => rounded(outcome.physical ? side / PIXELS_PER_MILLIMETRE : side, 4));
    return `${sides.join(" × ")} ${outcome.physical ? "mm" : "px"}`;
}

/** `forMachine` is a run that wrote DXF, if there was one. */
export function summaryOf(outcome: Outcome, forMachine: Outcome | undefined, leftAlone: number): string[] {
    const total = (key: "nodesBefore" | "nodesAfter"): string => outcome.shapes.reduce((sum, shape) => sum + shape[key], 0).toLocaleString("en");
    const move = outcome.shapes.reduce((most, shape) => Math.max(most, shape.move), 0);
    const inspection = forMachine?.inspection.split("; ").filter((item) => item !== "" && !item.startsWith("greatest move"));
    const [sides, ...outlines] = inspection ?? [size(outcome)];
    return [
        `Smoothed: ${outcome.smoothed} of ${outcome.shapes.length + leftAlone} shapes${leftAlone > 0 ? `, and ${leftAlone} left alone` : ""}`,
        ...(outcome.shapes.length > 0 ? [`Nodes: ${total("nodesBefore")} → ${total("nodesAfter")}`] : []),
        `Greatest move: ${length(move, outcome)}`,
        ...(sides ? [`Size: ${sides}${forMachine ? "" : " (the page)"}`] : []),
        ...outlines.map((item) => item.charAt(0).toUpperCase() + item.slice(1)),
    ];
}

export function verdictOf(outcome: Outcome, place: number): string | undefined {
    const shape = outcome.shapes.find((each) => each.place === place);
    if (!shape) return undefined;
    const sure = shape.verdict === "unjudged" || shape.verdict === "curved" ? "" : ` (${shape.verdict}, ${Math.round(100 * shape.confidence)}%)`;
    const meaning = MEANINGS[shape.verdict];
    const change = shape.move > 0 || shape.nodesAfter !== shape.nodesBefore
        ? `${shape.nodesBefore} → ${shape.nodesAfter} nodes, moved by up to ${length(shape.move, outcome)}.`
        : "Unchanged.";
    return `${meaning.charAt(0).toUpperCase()}${meaning.slice(1)}${sure}. ${change}`;
}
