import type { Sketch } from "../document.js";

/** As a share of the page's size. */
const SAME_PLACE = 2e-5;

/** Path data for the ends that meet no other: lines that stay apart as shapes can still make a closed outline. */
export function looseEnds(sketches: readonly Sketch[], pageSize: number): string {
    const cell = SAME_PLACE * pageSize;
    const dots = sketches.flatMap((sketch) => sketch.ends.match(/M[^M]*/g) ?? []).map((dot) => {
        const [x = 0, y = 0] = dot.slice(1).split(",").map((number) => Math.floor(parseFloat(number) / cell));
        return { dot, x, y };
    });
    const counts = new Map<string, number>();
    for (const { x, y } of dots) counts.set(`${x},${y}`, (counts.get(`${x},${y}`) ?? 0) + 1);
    const around = (x: number, y: number): number =>
        [-1, 0, 1].flatMap((dx) => [-1, 0, 1].map((dy) => counts.get(`${x + dx},${y + dy}`) ?? 0)).reduce((sum, count) => sum + count);
    return dots.filter(({ x, y }) => around(x, y) === 1).map(({ dot }) => dot).join("");
}
