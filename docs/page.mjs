// Redraws docs/page.png from build/dist/web, which packaging/web makes.
import { execSync } from "node:child_process";
import { createRequire } from "node:module";

const { chromium } = createRequire(new URL("../src/web/package.json", import.meta.url))("playwright-core");
const browser = await chromium.launch({ executablePath: execSync("command -v chromium").toString().trim() });
const page = await browser.newPage({ viewport: { width: 1000, height: 620 } });
await page.goto(new URL("../build/dist/web/index.html", import.meta.url).href);
await page.getByLabel("Cut", { exact: true }).check();
await page.getByLabel("Holes of 5").check();
await page.click("#sample-cut");
await page.waitForSelector("body[data-state=done]");
await page.getByLabel("Both").check();
await page.screenshot({ path: new URL("page.png", import.meta.url).pathname });
await browser.close();
