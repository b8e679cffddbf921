// The command `pnsmooth`: the same C program, with Node's files.
import { Engine } from "./engine.js";
import { loadModule } from "./load.js";
import { nodeFiles, writeAll } from "./node-files.js";

function say(text: string): void {
    try {
        writeAll(2, Buffer.from(text));
    } catch {
        // There is nowhere left to report it.
    }
}

process.exitCode = new Engine(await loadModule()).run({ files: nodeFiles, say }, (machine) =>
    machine.exports.command(...machine.lendArguments(process.argv.slice(2))));
