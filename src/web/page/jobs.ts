// From the form to the program's options, and to the equal command line.
import { argumentsOf } from "../arguments.js";
import type { DocumentOptions, Scheme } from "../types.js";

export type Format = "svg" | "dxf";

export function optionsOf(form: FormData): DocumentOptions {
    const text = (name: string): string | undefined => {
        const value = form.get(name);
        return typeof value === "string" && value.trim() !== "" ? value.replace(",", ".").replace(/\s/g, "") : undefined;
    };
    switch (form.get("job")) {
        case "design":
            return { scheme: text("scheme") as Scheme, corners: text("corners") === undefined ? undefined : Number(text("corners")) };
        case "clean":
            return { refit: true, denoise: text("noise") ?? "auto" };
        case "cut":
            return { emit: "arcs", join: text("gap") ?? true, holes: form.has("holes"), unit: text("unit") };
        default:
            return { join: form.has("join"), maxMove: text("move") };
    }
}

export function resultName(name: string, format: Format): string {
    return `${name.replace(/\.(svgz?|dxf)$/i, "")}-smooth.${format}`;
}

/** Double quotes work in every shell, for all but a few characters. */
function quoted(word: string): string {
    if (/^[\p{L}\p{N}_=.,:@/+-]+$/u.test(word)) return word;
    return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

export function commandLine(name: string, format: Format, options: DocumentOptions): string {
    const file = name.startsWith("-") ? `./${name}` : name;
    return ["pnsmooth", file, "-o", resultName(file, format), ...argumentsOf(options)].map(quoted).join(" ");
}
