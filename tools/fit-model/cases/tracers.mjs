// Traces a black-and-white bitmap, given as one byte a pixel on standard input, and prints the SVG.
// usage: node tracers.mjs NODE_MODULES vtracer|imagetracer WIDTH HEIGHT
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";

const [modules, tracer] = process.argv.slice(2);
const [width, height] = process.argv.slice(4).map(Number);
const require = createRequire(resolve(modules, "index.js"));
const data = Buffer.alloc(4 * width * height, 255);
readFileSync(0).forEach((ink, i) => data.fill(ink ? 0 : 255, 4 * i, 4 * i + 3));

if (tracer === "vtracer") {
    const { vectorizeRawSync, ColorMode, Hierarchical, PathSimplifyMode } = require("@neplex/vectorizer");
    // The defaults of vtracer's own command line.
    console.log(vectorizeRawSync(data, { width, height }, {
        colorMode: ColorMode.Binary, hierarchical: Hierarchical.Stacked, mode: PathSimplifyMode.Spline,
        filterSpeckle: 4, colorPrecision: 6, layerDifference: 16, cornerThreshold: 60, lengthThreshold: 4,
        maxIterations: 10, spliceThreshold: 45, pathPrecision: 3,
    }));
} else {
    const pal = [0, 255].map((grey) => ({ r: grey, g: grey, b: grey, a: 255 }));
    console.log(require("imagetracerjs").imagedataToSVG({ width, height, data }, { pal, colorquantcycles: 1 }));
}
