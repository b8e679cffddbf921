import { runOrder, type Order, type Outcome } from "../document.js";
import { Engine } from "../engine.js";
import bytes from "../pnsmooth.wasm";

export type Reply = { done: number } | { outcome: Outcome } | { failure: string };

const ready = WebAssembly.compile(bytes).then((module) => new Engine(module));
const reply = (message: Reply): void => postMessage(message);

async function serve(order: Order): Promise<void> {
    let told = 0;
    const progress = (done: number): void => {
        if (done >= told + 0.01) reply({ done: (told = done) });
    };
    try {
        reply({ outcome: runOrder(await ready, order, progress) });
    } catch (error) {
        reply({ failure: error instanceof Error ? error.message : String(error) });
    }
}

addEventListener("message", (event: MessageEvent<Order>) => void serve(event.data));
