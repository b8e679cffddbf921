import type { Order, Outcome } from "../document.js";
import type { Reply } from "./worker.js";
import source from "./worker.txt";

export class Cancelled extends Error {}

/** Runs one order at a time in a worker. A new order cancels one that is still running. */
export class Runner {
    private readonly script = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    private worker: Worker | undefined;
    private abandon: ((error: Error) => void) | undefined;

    constructor(private readonly progress: (done: number) => void) {}

    cancel(): void {
        if (!this.abandon) return;
        this.worker?.terminate();
        this.abandon(new Cancelled());
        this.worker = this.abandon = undefined;
    }

    run(order: Order): Promise<Outcome> {
        this.cancel();
        const worker = (this.worker ??= new Worker(this.script));
        return new Promise((resolve, reject) => {
            this.abandon = reject;
            worker.onerror = (event) => reject(new Error(event.message || "the browser has stopped the work"));
            worker.onmessage = ({ data }: MessageEvent<Reply>) => {
                if ("done" in data) {
                    this.progress(data.done);
                    return;
                }
                this.abandon = undefined;
                if ("outcome" in data) resolve(data.outcome);
                else reject(new Error(data.failure));
            };
            worker.postMessage(order);
        });
    }
}
