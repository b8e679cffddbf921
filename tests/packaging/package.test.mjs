// The npm package, as it is installed in $INSTALLED.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";

const home = process.env.INSTALLED;
writeFileSync(join(home, "user.mjs"), 'export * from "pnsmooth";');
const { SmoothError, smoothDocument, smoothPoints } = await import(join(home, "user.mjs"));

const ring = (count) => Array.from({ length: count }, (_, i) => [50 * Math.cos((2 * Math.PI * i) / count), 50 * Math.sin((2 * Math.PI * i) / count)]);
const native = (input, ...words) => execFileSync(process.env.NATIVE, ["-q", ...words], { input });
const bracket = readFileSync("samples/bracket.svg", "utf8");

test("a faceted circle comes back as cubics or arcs, and a square stays", () => {
    const curve = smoothPoints(ring(24), { closed: true });
    assert.deepEqual([curve.verdict, curve.changed, curve.segments.at(-1).to], ["faceted", true, curve.start]);
    assert.match(curve.pathData, /^M[^CL]+(C[^CL]+){4,6}Z$/);
    const arcs = smoothPoints(ring(24), { closed: true, emit: "arcs", round: false }).segments;
    assert.ok(arcs.every((arc) => Math.abs(arc.radius - 50) < 0.01 && Math.hypot(arc.centre.x, arc.centre.y) < 0.01));
    assert.ok(Math.abs(arcs.reduce((sum, arc) => sum + arc.sweep, 0) - 2 * Math.PI) < 1e-6);
    assert.equal(smoothPoints([{ x: 0, y: 0 }, { x: 9, y: 0 }, { x: 9, y: 9 }]).pathData, "M0,0 L9,0 L9,9");
});

test("normals and corners are obeyed", () => {
    const points = [[0, 0], [50, 30], [100, 0], [150, 40], [200, 0]];
    const { segments } = smoothPoints(points, { scheme: "fair", normals: [[1, 0], null, null, null, null], cornersAt: [2] });
    assert.equal(segments[0].controls[0].x, 0);
    const at = segments.findIndex((segment) => segment.to.x === 100);
    assert.ok(segments[at].vertex === 2 && segments[at].controls[1].y > 1 && segments[at + 1].controls[0].y > 1);
});

test("bad points and options say what is wrong", () => {
    for (const [points, options, message] of [[[[0, 0]], {}, /two/], [[[0, 0], [1, NaN]], {}, /point 1/], [ring(5), { scheme: "x" }, /scheme/],
        [ring(5), { tolerance: -1 }, /tolerance/], [ring(5), { cornersAt: [5] }, /point 5/], [ring(5), { normals: [] }, /normals/]]) {
        assert.throws(() => smoothPoints(points, options), (error) => error instanceof SmoothError && message.test(error.message));
    }
});

test("a document comes out as from the command", () => {
    assert.equal(smoothDocument(bracket).text, native(bracket).toString());
    assert.equal(smoothDocument(bracket, { scheme: "m4pt", corners: 60, tolerance: "0.1mm" }).text,
        native(bracket, "-s", "m4pt", "--corners", "60", "-t", "0.1mm").toString());
    const plate = smoothDocument(readFileSync("samples/plate.dxf"));
    assert.ok(plate.format === "dxf" && plate.text.includes("ARC") && plate.messages.some((line) => line.includes("--holes")));
});

test("each shape can be skipped by the name that it is reported under", () => {
    for (const text of [bracket.replaceAll(/ id="[^"]*"/g, ""), readFileSync("samples/plate.dxf", "utf8")]) {
        const { shapes } = smoothDocument(text);
        assert.ok(shapes.some((shape) => shape.nodesAfter < shape.nodesBefore));
        assert.equal(smoothDocument(text, { skip: shapes.map((shape) => shape.name) }).text, text);
    }
});

test("text keeps its letters whatever encoding it declares", () => {
    const text = `<?xml version="1.0" encoding="Shift_JIS"?>\n${bracket.replace("</svg>", "<!-- 図é --></svg>")}`;
    assert.match(smoothDocument(text).text, /^<\?xml.* C.*図é/s);
});

test("a failure or a cancellation does not harm the next call", () => {
    assert.throws(() => smoothDocument("<svg><g></svg>", { name: "a.svg" }), /^SmoothError: a.svg:1: not well-formed/);
    assert.throws(() => smoothDocument(bracket, { schem: "fair" }), /no option "schem"/);
    assert.throws(() => smoothDocument(bracket, { tolerance: "x" }), /--tolerance/);
    assert.throws(() => smoothDocument(bracket, { onProgress: () => assert.fail("enough") }), /enough/);
    assert.equal(smoothDocument(bracket).text, native(bracket).toString());
});

test("its README's example runs, and passes the type checker", () => {
    const example = /```js\n(.*?)```/s.exec(readFileSync(join(home, "node_modules/pnsmooth/README.md"), "utf8"))[1];
    writeFileSync(join(home, "example.mjs"), example);
    assert.match(execFileSync("node", [join(home, "example.mjs")]).toString(), /^M.* C/);
    writeFileSync(join(home, "example.mts"), `${example}\n// @ts-expect-error\nsmoothPoints([], { scheme: "none" });`);
    execFileSync(join(process.cwd(), "src/web/node_modules/.bin/tsc"), ["--noEmit", "--strict", "--module", "nodenext", "example.mts"],
        { cwd: home, stdio: "inherit" });
});
