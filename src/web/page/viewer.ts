// Shows a drawing, with marks over it. The drawing is only ever an image, in which a browser runs no script and loads no link.
import type { Sketch } from "../document.js";
import { part } from "./dom.js";
import { looseEnds } from "./ends.js";

export interface Box {
    x: number;
    y: number;
    width: number;
    height: number;
}

export interface Picture {
    svg: Blob;
    box: Box;
}

/** In pixels. */
const SLIP = 5;
const REACH = 9;
const KEY_STEP = 40;
const ZOOM_STEP = 1.5;
const MOST_ZOOM = 400;
const MARGIN = 0.94;

const KEY_MOVES: Record<string, [number, number]> = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export class Viewer {
    private readonly frame = part("viewer", SVGSVGElement);
    private readonly pointers = new Map<number, DOMPoint>();
    private sketches: Sketch[] = [];
    private page: Box = { x: 0, y: 0, width: 1, height: 1 };
    private centre = new DOMPoint();
    /** Over that which shows the whole page. */
    private zoom = 1;
    private travelled = 0;

    constructor(private readonly onPick: (sketch: Sketch | undefined) => void) {
        const frame = this.frame;
        new ResizeObserver(() => this.show()).observe(frame);
        frame.addEventListener("wheel", (event) => {
            event.preventDefault();
            this.zoomBy(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.002 : 0.05)), new DOMPoint(event.clientX, event.clientY));
        }, { passive: false });
        frame.addEventListener("pointerdown", (event) => {
            frame.setPointerCapture(event.pointerId);
            this.travelled = this.pointers.size === 0 ? 0 : Infinity;
            this.pointers.set(event.pointerId, new DOMPoint(event.clientX, event.clientY));
        });
        frame.addEventListener("pointermove", (event) => this.drag(event));
        frame.addEventListener("pointercancel", (event) => this.pointers.delete(event.pointerId));
        frame.addEventListener("pointerup", (event) => {
            if (this.pointers.delete(event.pointerId) && this.travelled < SLIP) this.pick(new DOMPoint(event.clientX, event.clientY));
        });
        frame.addEventListener("keydown", (event) => this.press(event));
        part("zoom-in", HTMLElement).addEventListener("click", () => this.zoomBy(ZOOM_STEP));
        part("zoom-out", HTMLElement).addEventListener("click", () => this.zoomBy(1 / ZOOM_STEP));
        part("fit", HTMLElement).addEventListener("click", () => this.fit());
    }

    setPicture(side: "before" | "after", picture: Picture | undefined): void {
        const image = part(side, SVGImageElement);
        URL.revokeObjectURL(image.href.baseVal);
        image.removeAttribute("href");
        if (!picture) return;
        for (const [name, value] of Object.entries(picture.box)) image.setAttribute(name, String(value));
        image.setAttribute("href", URL.createObjectURL(picture.svg));
        const same = JSON.stringify(picture.box) === JSON.stringify(this.page);
        if (side === "before" && !same) {
            this.page = picture.box;
            this.fit();
        }
    }

    setSketches(sketches: Sketch[]): void {
        this.sketches = sketches;
        for (const mark of ["outline", "corners"] as const) {
            part(mark, SVGPathElement).setAttribute("d", sketches.map((sketch) => sketch[mark]).join(""));
        }
        part("ends", SVGPathElement).setAttribute("d", looseEnds(sketches, this.page.width + this.page.height));
    }

    /** A block of a DXF can be in several places. */
    highlight(place: number | undefined): void {
        const outlines = this.sketches.filter((sketch) => sketch.place === place).map((sketch) => sketch.outline);
        part("chosen", SVGPathElement).setAttribute("d", outlines.join(""));
    }

    fit(): void {
        this.centre = new DOMPoint(this.page.x + this.page.width / 2, this.page.y + this.page.height / 2);
        this.zoom = 1;
        this.show();
    }

    private scale(): number {
        const { width, height } = this.frame.getBoundingClientRect();
        return MARGIN * this.zoom * Math.min(width / this.page.width, height / this.page.height);
    }

    private show(): void {
        const { width, height } = this.frame.getBoundingClientRect();
        const [across, down] = [width / this.scale(), height / this.scale()];
        if (across > 0 && Number.isFinite(across + down)) {
            this.frame.setAttribute("viewBox", `${this.centre.x - across / 2} ${this.centre.y - down / 2} ${across} ${down}`);
        }
    }

    private inDrawing(onScreen: DOMPoint): DOMPoint {
        return onScreen.matrixTransform(this.frame.getScreenCTM()?.inverse());
    }

    private pan(x: number, y: number): void {
        this.centre = new DOMPoint(this.centre.x - x / this.scale(), this.centre.y - y / this.scale());
        this.show();
    }

    private zoomBy(factor: number, onScreen?: DOMPoint): void {
        const fixed = onScreen ? this.inDrawing(onScreen) : this.centre;
        const before = this.zoom;
        this.zoom = Math.min(Math.max(before * factor, 1 / ZOOM_STEP), MOST_ZOOM);
        const kept = before / this.zoom;
        this.centre = new DOMPoint(fixed.x + (this.centre.x - fixed.x) * kept, fixed.y + (this.centre.y - fixed.y) * kept);
        this.show();
    }

    private drag(event: PointerEvent): void {
        const from = this.pointers.get(event.pointerId);
        if (!from) return;
        const to = new DOMPoint(event.clientX, event.clientY);
        const other = [...this.pointers.values()].find((point) => point !== from);
        const apart = (a: DOMPoint, b: DOMPoint): number => Math.hypot(a.x - b.x, a.y - b.y);
        this.pointers.set(event.pointerId, to);
        this.travelled += apart(from, to);
        if (other) this.zoomBy(Math.max(apart(to, other), 1) / Math.max(apart(from, other), 1), other);
        else this.pan(to.x - from.x, to.y - from.y);
    }

    private press(event: KeyboardEvent): void {
        const move = KEY_MOVES[event.key];
        if (event.ctrlKey || event.metaKey || event.altKey) return;
        if (move) this.pan(KEY_STEP * move[0], KEY_STEP * move[1]);
        else if ("+=-".includes(event.key)) this.zoomBy(event.key === "-" ? 1 / ZOOM_STEP : ZOOM_STEP);
        else if (event.key === "0") this.fit();
        else return;
        event.preventDefault();
    }

    /** The topmost whose outline is near; or else that the point is inside. */
    private pick(onScreen: DOMPoint): void {
        const { x, y } = this.inDrawing(onScreen);
        const probe = document.createElement("canvas").getContext("2d");
        if (!probe) return;
        const paths = this.sketches.map((sketch) => new Path2D(sketch.outline));
        probe.lineWidth = (2 * REACH) / this.scale();
        const near = paths.findLastIndex((path) => probe.isPointInStroke(path, x, y));
        this.onPick(this.sketches[near >= 0 ? near : paths.findLastIndex((path) => probe.isPointInPath(path, x, y, "evenodd"))]);
    }
}
