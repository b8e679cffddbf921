// Runs the WebAssembly module, and gives it what src/base/platform/web/host.h declares.
import { CodePages } from "./code-pages.js";
import { codeOf, type Files } from "./files.js";

export interface Exports {
    memory: WebAssembly.Memory;
    _initialize(): void;
    malloc(size: number): number;
    free(pointer: number): void;
    command(count: number, words: number): number;
    document(count: number, words: number, sketches: number): number;
    points(points: number, count: number, normals: number, corners: number, settings: number): number;
}

export interface Host {
    files: Files;
    say(text: string): void;
    report?(json: string): void;
    progress?: ((shareDone: number) => void) | undefined;
}

const WASI_ERRORS: Record<string, number> = {
    EACCES: 2, EBADF: 8, EBUSY: 10, EDQUOT: 19, EEXIST: 20, EFBIG: 22, EINVAL: 28, EISDIR: 31, ELOOP: 32,
    ENAMETOOLONG: 37, ENOENT: 44, ENOSPC: 51, ENOTDIR: 54, EPERM: 63, EROFS: 69,
};
const WASI_IO_ERROR = 29;
const WASI_UNSUPPORTED = 52;
/** A memory cannot shrink, so an instance that has grown past this is let go. */
const LARGEST_KEPT = 64 << 20;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

function errnoOf(action: () => void): number {
    try {
        action();
        return 0;
    } catch (error) {
        return WASI_ERRORS[codeOf(error)] ?? WASI_IO_ERROR;
    }
}

/** One instance, for one call at a time. */
export class Machine {
    readonly exports: Exports;
    private readonly codePages = new CodePages();
    private lent: number[] = [];
    private found: Uint8Array = new Uint8Array();

    constructor(module: WebAssembly.Module, public host: Host) {
        // The C library imports these, but the program has no use for a clock, an environment or descriptors.
        const wasi = new Proxy({ environ_sizes_get: (count: number, size: number) => this.setWord(count, 0) + this.setWord(size, 0) }, {
            get: (own, name) => (name === "environ_sizes_get" ? own[name] : () => (name === "environ_get" ? 0 : WASI_UNSUPPORTED)),
        });
        const env = new Proxy({}, { get: () => () => -WASI_UNSUPPORTED });
        const instance = new WebAssembly.Instance(module, { host: this.imports(), wasi_snapshot_preview1: wasi, env });
        this.exports = instance.exports as unknown as Exports;
        this.exports._initialize();
    }

    /** Copies the items into its memory, until `release`. */
    lend(items: ArrayBufferView | undefined): number {
        if (!items) return 0;
        const pointer = this.exports.malloc(items.byteLength + 1);
        if (pointer === 0) throw new RangeError("out of memory");
        this.lent.push(pointer);
        this.bytes(pointer, items.byteLength).set(new Uint8Array(items.buffer, items.byteOffset, items.byteLength));
        return pointer;
    }

    /** As C's argc and argv, after the program's name. */
    lendArguments(words: readonly string[]): [number, number] {
        const pointers = ["pnsmooth", ...words].map((word) => this.lend(encoder.encode(word + "\0")));
        return [pointers.length, this.lend(Uint32Array.from([...pointers, 0]))];
    }

    release(): void {
        for (const pointer of this.lent.splice(0)) this.exports.free(pointer);
    }

    private bytes(pointer: number, length?: number): Uint8Array {
        return new Uint8Array(this.exports.memory.buffer, pointer, length);
    }

    private text(pointer: number): string {
        return decoder.decode(this.bytes(pointer, this.bytes(pointer).indexOf(0)));
    }

    private path(pointer: number): string | null {
        return pointer === 0 ? null : this.text(pointer);
    }

    private setWord(pointer: number, value: number): number {
        new DataView(this.exports.memory.buffer).setUint32(pointer, value, true);
        return 0;
    }

    private hold(bytes: Uint8Array, length: number): void {
        this.found = bytes;
        this.setWord(length, bytes.length);
    }

    private joined(pieces: number, count: number): Uint8Array {
        const slices = new Uint32Array(this.exports.memory.buffer, pieces, 2 * count);
        const all = this.bytes(0);
        const whole = new Uint8Array(slices.reduce((sum, value, i) => sum + (i % 2) * value, 0));
        for (let i = 0, at = 0; i < slices.length; i += 2) {
            const start = slices[i] ?? 0;
            const length = slices[i + 1] ?? 0;
            whole.set(all.subarray(start, start + length), at);
            at += length;
        }
        return whole;
    }

    private imports(): WebAssembly.ModuleImports {
        return {
            read: (path: number, limit: number, length: number) =>
                errnoOf(() => this.hold(this.host.files.read(this.path(path), limit), length)),
            target: (path: number, length: number) => this.hold(encoder.encode(this.host.files.target(this.text(path))), length),
            take: (room: number) => {
                this.bytes(room).set(this.found);
                this.found = new Uint8Array();
            },
            peek: (path: number, start: number, room: number) => {
                const head = this.host.files.peek(this.path(path), room);
                this.bytes(start).set(head);
                return head.length;
            },
            write: (path: number, pieces: number, count: number, isOnlyCopy: number) =>
                errnoOf(() => this.host.files.write(this.path(path), this.joined(pieces, count), isOnlyCopy !== 0)),
            identify: (path: number, stream: number, identity: number) => {
                const found = this.host.files.identify(this.path(path) ?? stream);
                new BigUint64Array(this.exports.memory.buffer, identity, 3).set(found ?? []);
                return found !== undefined;
            },
            makeFolder: (path: number) => errnoOf(() => this.host.files.makeFolder(this.text(path))),
            isTerminal: (stream: number) => this.host.files.isTerminal(stream),
            usesBackslash: () => this.host.files.usesBackslash,
            codePage: (name: number) => this.codePages.numberOf(this.text(name)),
            decode: (page: number, bytes: number, length: number) => this.codePages.read(page, this.bytes(bytes, length)),
            say: (text: number, length: number) => this.host.say(decoder.decode(this.bytes(text, length))),
            progress: (shareDone: number) => this.host.progress?.(shareDone),
            report: (json: number, length: number) => this.host.report?.(decoder.decode(this.bytes(json, length))),
        };
    }
}

export class Engine {
    private idle: Machine | undefined;

    constructor(private readonly module: WebAssembly.Module) {}

    /** An instance whose call has thrown is not used again, and a call from within a callback gets its own. */
    run<Result>(host: Host, call: (machine: Machine) => Result): Result {
        const machine = this.idle ?? new Machine(this.module, host);
        this.idle = undefined;
        machine.host = host;
        const result = call(machine);
        machine.release();
        if (machine.exports.memory.buffer.byteLength <= LARGEST_KEPT) this.idle = machine;
        return result;
    }
}
