// Bundles the npm package and the page. usage: node build.mjs WORK DIST VERSION
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

import { build } from "esbuild";

const [work, dist, version] = process.argv.slice(2);
const here = fileURLToPath(new URL(".", import.meta.url));
const common = { absWorkingDir: here, bundle: true, target: "es2022", logLevel: "warning" };
const resolving = (filter, path) => ({ name: "swap", setup: (bundler) => bundler.onResolve({ filter }, () => ({ path })) });

function emptied(folder) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    cpSync(join(work, "NOTICES.txt"), join(folder, "NOTICES.txt"));
    return folder;
}

async function makePackage(folder) {
    const forNode = { ...common, format: "esm", platform: "node", plugins: [resolving(/\/load\.js$/, join(here, "load-node.ts"))] };
    await build({ ...common, format: "esm", entryPoints: ["index.ts"], outfile: join(folder, "browser.js") });
    await build({ ...forNode, entryPoints: ["index.ts"], outfile: join(folder, "node.js") });
    await build({ ...forNode, entryPoints: ["command.ts"], outfile: join(folder, "command.js"), banner: { js: "#!/usr/bin/env node" } });
    execFileSync(join(here, "node_modules/.bin/tsc"), ["--declaration", "--emitDeclarationOnly", "--outDir", join(work, "types")],
        { cwd: here, stdio: "inherit" });
    for (const file of ["index.d.ts", "types.d.ts"]) cpSync(join(work, "types", file), join(folder, file));
    cpSync(join(work, "pnsmooth.wasm"), join(folder, "pnsmooth.wasm"));
    cpSync(join(here, "../../docs/javascript.md"), join(folder, "README.md"));
    writeFileSync(join(folder, "package.json"), JSON.stringify({
        name: "pnsmooth",
        version,
        description: "Turns polylines into smooth curves: points, SVG and DXF",
        private: true,
        type: "module",
        types: "index.d.ts",
        exports: { ".": { types: "./index.d.ts", node: "./node.js", default: "./browser.js" }, "./pnsmooth.wasm": "./pnsmooth.wasm" },
        bin: { pnsmooth: "command.js" },
        engines: { node: ">=18" },
    }, null, 2));
    execFileSync("npm", ["pack", "--silent", "--pack-destination", dist], { cwd: folder });
    renameSync(join(dist, `pnsmooth-${version}.tgz`), join(dist, "pnsmooth.tgz"));
}

// One classic script holds the worker and its module, so that the page also runs straight from a disk.
async function makePage(folder) {
    await build({ ...common, minify: true, entryPoints: ["page/worker.ts"], outfile: join(work, "worker.txt"),
        loader: { ".wasm": "binary" }, plugins: [resolving(/\.wasm$/, join(work, "pnsmooth.wasm"))] });
    await build({ ...common, minify: true, entryPoints: ["page/main.ts"], outfile: join(folder, "page.js"),
        loader: { ".svg": "text", ".dxf": "text" }, plugins: [resolving(/worker\.txt$/, join(work, "worker.txt"))] });
    for (const file of ["index.html", "style.css"]) cpSync(join(here, "page", file), join(folder, file));
}

await makePage(emptied(join(dist, "web")));
await makePackage(emptied(join(work, "package")));
console.log(`${join(dist, "pnsmooth.tgz")}\n${join(dist, "web")}`);
