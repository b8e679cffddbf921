import { SmoothError, type DocumentOptions } from "./types.js";

const FLAGS: Record<Exclude<keyof DocumentOptions, "name" | "onProgress">, string> = {
    scheme: "--scheme", degree: "--degree", corners: "--corners", emit: "--emit", tolerance: "--tolerance", refit: "--refit",
    denoise: "--denoise", maxMove: "--max-move", holes: "--holes", join: "--join", borders: "--borders", unit: "--unit",
    precision: "--precision", format: "--format", dxfVersion: "--dxf-version", only: "--id", skip: "--skip",
};

/** The command line's options that mean the same. */
export function argumentsOf(options: DocumentOptions): string[] {
    const unknown = Object.keys(options).find((key) => !(key in FLAGS) && key !== "name" && key !== "onProgress");
    if (unknown !== undefined) throw new SmoothError(`there is no option "${unknown}"`);
    return Object.entries(FLAGS).flatMap(([key, flag]) =>
        [options[key as keyof typeof FLAGS] ?? false].flat().flatMap((value) =>
            value === false ? [] : value === true ? [flag] : [`${flag}=${value}`]));
}
