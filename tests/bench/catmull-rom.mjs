// The usual script: every polyline through d3's centripetal Catmull-Rom spline.
// usage: node catmull-rom.mjs OUTPUT-FOLDER FILE...
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { curveCatmullRom, curveCatmullRomClosed, line } from "d3-shape";

const [folder, ...files] = process.argv.slice(2);
for (const file of files) {
  const text = readFileSync(file, "utf8").replace(/ d="M([^"Z]*)(Z?)"/g, (_, data, closed) => {
    const points = data.split(" ").map((pair) => pair.split(",").map(Number));
    return ` d="${line().curve(closed ? curveCatmullRomClosed : curveCatmullRom)(points)}"`;
  });
  writeFileSync(join(folder, basename(file)), text);
}
