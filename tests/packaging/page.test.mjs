// The page in $INSTALLED/web, driven in Chromium.
import assert from "node:assert/strict";
import { execFileSync, execSync } from "node:child_process";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { dirname, extname, join, resolve } from "node:path";
import { after, test } from "node:test";

const { chromium } = createRequire(resolve("src/web/package.json"))("playwright-core");
const home = process.env.INSTALLED;
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
const asked = [];
const server = createServer((request, response) => {
    asked.push(request.url);
    try {
        response.setHeader("content-type", TYPES[extname(request.url)] ?? "").end(readFileSync(join(home, request.url)));
    } catch {
        response.writeHead(404).end();
    }
}).listen(0, "127.0.0.1");
const browser = await chromium.launch({ executablePath: execSync("command -v chromium").toString().trim() });
const site = `http://127.0.0.1:${server.address().port}`;
after(() => browser.close().then(() => server.close()));

async function visit(options = {}, address = `${site}/web/index.html`) {
    const page = await browser.newPage(options);
    page.setDefaultTimeout(20_000);
    await page.goto(address);
    return page;
}

const settled = (page, state = "done") => page.waitForSelector(`body[data-state=${state}]`);
const sample = (name) => readFileSync(join("samples", name));

async function give(page, name, content, state = "done") {
    await page.setInputFiles("#file", { name, mimeType: "", buffer: Buffer.from(content) });
    await page.waitForSelector(`#name:text-is("${name}")`);
    await settled(page, state);
}

async function download(page, label) {
    await settled(page);
    const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: label }).click()]);
    return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
}

/** What the command line that is shown makes of the same file. */
async function byCommand(page, name, content, result) {
    const folder = mkdtempSync(join(home, "run-"));
    writeFileSync(join(folder, name), content);
    execSync(await page.textContent("#command"), { cwd: folder, stdio: "ignore", env: { PATH: `${dirname(process.env.NATIVE)}:/bin` } });
    return readFileSync(join(folder, result), "utf8");
}

const onScreen = (page, id) => page.evaluate((name) => {
    const path = globalThis.document.getElementById(name);
    const { x, y } = path.getPointAtLength(1).matrixTransform(path.getScreenCTM());
    return { x, y };
}, id);

for (const [job, name, label, expected] of [["Restore", "bracket.svg", "SVG", / C/], ["Design", "whale.svg", "SVG", / C/],
    ["Clean up", "traces.svg", "SVG", / C/], ["Cut", "plate.dxf", "DXF", /ARC/], ["Cut", "plate.svg", "DXF", /LWPOLYLINE/]]) {
    test(`${job} of ${name} downloads what its command line makes`, async () => {
        const page = await visit();
        await page.getByLabel(job, { exact: true }).check();
        await give(page, `my ${name}`, sample(name));
        assert.match(await page.textContent("#summary"), /Smoothed: [1-9].*Nodes: .*Greatest move: .*Size: /);
        const file = await download(page, `Download ${label}`);
        assert.match(file.text, expected);
        assert.equal(file.text, await byCommand(page, `my ${name}`, sample(name), file.name));
    });
}

for (const [name, label] of [["bracket.svg", "SVG"], ["plate.dxf", "DXF"]]) {
    test(`a click on a shape of ${name} gives its verdict, and it can be left alone`, async () => {
        const content = sample(name).toString().replaceAll(/ id="[^"]*"/g, "");
        const page = await visit();
        await give(page, name, content);
        const whole = await download(page, `Download ${label}`);
        const { x, y } = await page.getByLabel("Both").check().then(() => onScreen(page, "outline"));
        await page.mouse.click(x, y);
        assert.match(await page.textContent("#verdict"), /faceted, \d+%.* nodes/);
        await page.getByLabel("Leave it alone").check();
        const file = await download(page, `Download ${label}`);
        assert.notEqual(file.text, whole.text);
        assert.equal(file.text, await byCommand(page, name, content, file.name));
        await page.getByLabel("Leave it alone").uncheck();
        assert.equal((await download(page, `Download ${label}`)).text, whole.text);
    });
}

test("it works from a disk, by keyboard, at a phone's width", async () => {
    const page = await visit({ viewport: { width: 340, height: 700 } }, `file://${home}/web/index.html`);
    const press = async (id, key) => {
        for (let tabs = 0; !(await page.locator(`#${id}:focus`).count()); tabs++) {
            assert.ok(tabs < 60, `Tab does not reach ${id}`);
            await page.keyboard.press("Tab");
        }
        await page.keyboard.press(key);
        await settled(page);
    };
    await press("sample-cut", "Enter");
    const view = await page.getAttribute("#viewer", "viewBox");
    await press("viewer", "+");
    assert.ok(Number((await page.getAttribute("#viewer", "viewBox")).split(" ")[2]) < Number(view.split(" ")[2]));
    await press("next", "Enter");
    await press("leave", "Space");
    assert.match(await page.textContent("#command"), /--skip=@\d+/);
    assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 340);
});

test("a drawing is taken from a drop and from a paste, and shows its open ends", async () => {
    const page = await visit();
    const send = (kind, text) => page.evaluate(([type, content]) => {
        const { DataTransfer, File, DragEvent, ClipboardEvent, document } = globalThis;
        const data = new DataTransfer();
        if (type === "drop") data.items.add(new File([content], "dropped.svg"));
        else data.setData("text/plain", content);
        document.body.dispatchEvent(type === "drop" ? new DragEvent(type, { dataTransfer: data, bubbles: true })
            : new ClipboardEvent(type, { clipboardData: data, bubbles: true }));
    }, [kind, text]);
    await send("drop", sample("bracket.svg").toString());
    await page.waitForSelector('#command:has-text("dropped.svg")');
    await send("paste", '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><polyline points="1,1 5,1 5,7"/></svg>');
    await page.waitForSelector('#command:has-text("pasted.svg")');
    assert.deepEqual([await page.getAttribute("#ends", "d"), await page.getAttribute("#corners", "d")], ["M1,1h0M5,7h0", "M5,1h0"]);
});

test("a bad file gets the program's message, and long work can be cancelled", async () => {
    const page = await visit();
    await give(page, "bad.svg", "<svg>\n<g></svg>", "failed");
    assert.match(await page.textContent("#failure"), /^bad.svg:2: not well-formed XML/);
    await page.getByLabel("Clean up").check();
    const shaky = Array.from({ length: 400_000 }, (_, i) => `${i / 2},${(40 * Math.sin(i / 90) + Math.sin(i * i) / 3).toFixed(2)}`);
    await give(page, "long.svg", `<svg xmlns="http://www.w3.org/2000/svg"><polyline points="${shaky.join(" ")}"/></svg>`, "busy");
    await page.dispatchEvent("#cancel", "click");
    assert.match(await page.textContent("#failure"), /^Cancelled/);
    await give(page, "whale.svg", sample("whale.svg"));
});

test("a drawing's scripts never run, and nothing but the page is loaded", async () => {
    asked.length = 0;
    const page = await visit();
    await give(page, "a.svg", `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9" onload="fetch('${site}/onload')">
        <script>fetch('${site}/script')</script><style>@import url(${site}/style);</style><image href="${site}/image" width="9" height="9"/>
        <polygon id="&lt;img/src=${site}/id&gt;" points="0,0 9,0 9,9"/></svg>`);
    await page.click("#next");
    await page.getByLabel("Leave it alone").check();
    await page.getByLabel("Before").check();
    await page.screenshot();
    assert.deepEqual(asked.sort(), ["/web/index.html", "/web/page.js", "/web/style.css"]);
});

test("the package's module runs in a browser", async () => {
    const page = await visit({}, `${site}/node_modules/pnsmooth/browser.js`);
    const text = await page.evaluate(async (drawing) => (await import(globalThis.location.href)).smoothDocument(drawing).text, sample("bracket.svg").toString());
    assert.equal(text, execFileSync(process.env.NATIVE, ["samples/bracket.svg"]).toString());
});
