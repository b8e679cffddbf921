import bracket from "../../../samples/bracket.svg";
import plate from "../../../samples/plate.dxf";
import traces from "../../../samples/traces.svg";
import whale from "../../../samples/whale.svg";
import { namesOf } from "../document.js";
import { onClick, part, setList, setText } from "./dom.js";
import { inPageTerms, summaryOf, verdictOf } from "./findings.js";
import { commandLine, optionsOf, resultName, type Format } from "./jobs.js";
import { Cancelled, Runner } from "./runner.js";
import { Viewer } from "./viewer.js";
import { convert, smooth, type Drawing, type Result } from "./work.js";

const SAMPLES: Record<string, [string, string]> = {
    restore: ["bracket.svg", bracket], design: ["whale.svg", whale], clean: ["traces.svg", traces], cut: ["plate.dxf", plate],
};
const MOST_MESSAGES = 8;

class Page {
    private readonly form = part("settings", HTMLFormElement);
    private readonly meter = part("progress", HTMLProgressElement);
    private readonly leave = part("leave", HTMLInputElement);
    private readonly runner = new Runner((done) => void (this.meter.value = done));
    private readonly viewer = new Viewer((sketch) => this.choose(sketch?.place));
    /** From the places of the shapes that are left alone to their names. */
    private readonly skipped = new Map<number, string>();
    private drawing: Drawing | undefined;
    private result: Result | undefined;
    private chosen: number | undefined;
    private lastJob = "";

    start(): void {
        this.form.addEventListener("submit", (event) => event.preventDefault());
        this.form.addEventListener("change", () => void this.update());
        this.leave.addEventListener("change", () => void this.leaveAlone());
        onClick("cancel", () => {
            this.runner.cancel();
            this.fail("Cancelled. Change a setting, or open another drawing.");
        });
        onClick("previous", () => this.step(-1));
        onClick("next", () => this.step(1));
        onClick("download-svg", () => this.download("svg"));
        onClick("download-dxf", () => this.download("dxf"));
        onClick("copy", () => this.copyCommand());
        this.takeDrawings();
    }

    private takeDrawings(): void {
        const picker = part("file", HTMLInputElement);
        for (const id of ["open", "open-first"]) onClick(id, () => picker.click());
        picker.addEventListener("change", () => void this.openFile(picker.files?.[0]).then(() => (picker.value = "")));
        for (const [job, [name, text]] of Object.entries(SAMPLES)) {
            onClick(`sample-${job}`, () => {
                part(`job-${job}`, HTMLInputElement).checked = true;
                return this.open(name, new TextEncoder().encode(text));
            });
        }
        addEventListener("dragover", (event) => event.preventDefault());
        addEventListener("drop", (event) => {
            event.preventDefault();
            void this.openFile(event.dataTransfer?.files[0]);
        });
        addEventListener("paste", ({ clipboardData, target }) => {
            const text = clipboardData?.getData("text/plain") ?? "";
            if (clipboardData?.files[0]) void this.openFile(clipboardData.files[0]);
            else if (text !== "" && !(target instanceof HTMLInputElement && target.type === "text")) {
                void this.open(/^\s*</.test(text) ? "pasted.svg" : "pasted.dxf", new TextEncoder().encode(text));
            }
        });
    }

    private async openFile(file: File | undefined): Promise<void> {
        const content = await file?.arrayBuffer().catch(() => this.fail(`${file.name}: cannot be read`));
        if (file && content) await this.open(file.name, new Uint8Array(content));
    }

    private async open(name: string, input: Uint8Array): Promise<void> {
        this.drawing = { name, input };
        this.chosen = undefined;
        this.skipped.clear();
        this.viewer.setPicture("before", undefined);
        this.show(undefined);
        setText("name", name);
        await this.update();
        this.viewer.fit();
    }

    private job(): string {
        return new FormData(this.form).get("job") as string;
    }

    /** Shows that work is under way, and why if it fails. A newer task takes over from an older one. */
    private async attend(task: () => Promise<void>): Promise<void> {
        document.body.dataset.state = "busy";
        this.meter.removeAttribute("value");
        setText("failure", "");
        try {
            await task();
            document.body.dataset.state = "done";
        } catch (error) {
            if (!(error instanceof Cancelled)) this.fail(error instanceof Error ? error.message : String(error));
        }
    }

    private fail(message: string): void {
        document.body.dataset.state = "failed";
        setText("failure", message);
        this.show(undefined);
    }

    private async update(): Promise<void> {
        const drawing = this.drawing;
        // Elsewhere than at a machine, an open end is seldom a fault.
        if (this.job() !== this.lastJob) part("show-ends", HTMLInputElement).checked = (this.lastJob = this.job()) === "cut";
        const options = { ...optionsOf(new FormData(this.form)), skip: [...this.skipped.values()] };
        if (drawing) await this.attend(async () => this.show(await smooth(this.runner, drawing, options, this.job() === "cut")));
    }

    private show(result: Result | undefined): void {
        this.result = result;
        document.body.classList.toggle("has-result", result !== undefined);
        if (result) this.viewer.setPicture("before", result.before);
        this.viewer.setPicture("after", result?.after);
        this.viewer.setSketches(result?.outcome.sketches ?? []);
        this.choose(this.chosen);
        if (!result || !this.drawing) return;
        const name = this.drawing.name;
        const format = result.forMachine ? "dxf" : "svg";
        setList("summary", summaryOf(result.outcome, result.forMachine, this.skipped.size));
        this.showMessages((result.forMachine ?? result.outcome).messages, name);
        setText("command", commandLine(name, format, result.options));
        setText("copy", "Copy");
        for (const each of ["svg", "dxf"]) part(`download-${each}`, HTMLElement).classList.toggle("main", each === format);
    }

    private showMessages(messages: string[], name: string): void {
        const lines = messages.map((line) => inPageTerms(line.startsWith(`${name}: `) ? line.slice(name.length + 2) : line))
            .filter((line) => this.skipped.size === 0 || !line.startsWith("nothing was smoothed"));
        setList("messages", lines.length > MOST_MESSAGES ? [...lines.slice(0, MOST_MESSAGES), "and more"] : lines);
    }

    private choose(place: number | undefined): void {
        this.chosen = place;
        this.viewer.highlight(place);
        const verdict = place === undefined || !this.result ? undefined : verdictOf(this.result.outcome, place);
        this.leave.checked = place !== undefined && this.skipped.has(place);
        this.leave.disabled = !this.leave.checked && verdict === undefined;
        setText("verdict", this.leave.checked ? "It is left as it was, and so is any border that it shares with another shape."
            : place === undefined ? "Click a shape to see what was made of it." : (verdict ?? "It has no line that could be smoothed, or it belongs to something else."));
    }

    private step(way: number): void {
        const places = [...new Set(this.result?.outcome.sketches.map((sketch) => sketch.place))];
        const now = this.chosen === undefined ? -1 : places.indexOf(this.chosen);
        this.choose(places.at(now < 0 ? Math.min(way, 0) : (now + way) % places.length));
    }

    private async leaveAlone(): Promise<void> {
        const place = this.chosen;
        if (place === undefined || !this.result) return;
        if (!this.skipped.delete(place)) this.skipped.set(place, namesOf(this.result.outcome).get(place) ?? `@${place}`);
        await this.update();
    }

    private async download(format: Format): Promise<void> {
        const { drawing, result } = this;
        if (!drawing || !result || document.body.dataset.state === "busy") return;
        await this.attend(async () => {
            const outcome = await convert(this.runner, drawing, result.options, format);
            const href = URL.createObjectURL(new Blob([outcome.bytes as BlobPart], { type: "application/octet-stream" }));
            Object.assign(document.createElement("a"), { href, download: resultName(drawing.name, format) }).click();
            setTimeout(() => URL.revokeObjectURL(href), 60_000);
            this.showMessages(outcome.messages, drawing.name);
        });
    }

    private async copyCommand(): Promise<void> {
        const command = part("command", HTMLElement);
        getSelection()?.selectAllChildren(command);
        try {
            await navigator.clipboard.writeText(command.textContent);
            setText("copy", "Copied");
        } catch {
            setText("copy", "Press Ctrl+C");
        }
    }
}

new Page().start();
