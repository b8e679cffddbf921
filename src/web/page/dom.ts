/** The element of index.html with that id. */
export function part<Kind extends Element>(id: string, kind: new () => Kind): Kind {
    const element = document.getElementById(id);
    if (!(element instanceof kind)) throw new Error(`the page lacks #${id}`);
    return element;
}

export function setText(id: string, text: string): void {
    part(id, HTMLElement).textContent = text;
}

export function setList(id: string, lines: readonly string[]): void {
    part(id, HTMLElement).replaceChildren(...lines.map((line) => Object.assign(document.createElement("li"), { textContent: line })));
}

export function onClick(id: string, action: () => unknown): void {
    part(id, HTMLElement).addEventListener("click", () => void action());
}
