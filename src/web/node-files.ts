import * as fs from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { isatty } from "node:tty";

import { codeOf, fileError, type Files } from "./files.js";

const CHUNK = 1 << 20;
const MOST_LINKS = 40;
/** What a shell reports of a program that SIGPIPE has ended. */
const BROKEN_PIPE_STATUS = 141;

/** A standard stream may have been left non-blocking by whoever shares it. */
function patiently(transfer: () => number): number {
    for (;;) {
        try {
            return transfer();
        } catch (error) {
            if (codeOf(error) === "EOF") return 0;
            if (codeOf(error) === "EPIPE") process.exit(BROKEN_PIPE_STATUS);
            if (codeOf(error) !== "EAGAIN") throw error;
            Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
        }
    }
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length; ) done += patiently(() => fs.writeSync(descriptor, bytes, done));
}

function opened<Result>(path: string | null, flags: string, use: (descriptor: number) => Result): Result {
    const descriptor = path === null ? Number(flags !== "r") : fs.openSync(path, flags);
    try {
        return use(descriptor);
    } finally {
        if (path !== null) fs.closeSync(descriptor);
    }
}

function unlessRefused<Result>(action: () => Result): Result | undefined {
    try {
        return action();
    } catch {
        return undefined;
    }
}

function readAll(descriptor: number, limit: number): Uint8Array {
    const chunks: Uint8Array[] = [];
    for (let total = fs.fstatSync(descriptor).size > limit ? Infinity : 0; total <= limit; ) {
        const chunk = Buffer.allocUnsafe(CHUNK);
        const count = patiently(() => fs.readSync(descriptor, chunk));
        if (count === 0) return Buffer.concat(chunks);
        chunks.push(count < CHUNK ? Buffer.from(chunk.subarray(0, count)) : chunk);
        total += count;
    }
    throw fileError("EFBIG");
}

/** Unlike realpath, this also follows a link to a file that does not exist yet. */
function target(path: string): string {
    for (let links = 0; links < MOST_LINKS; links++) {
        const folder = unlessRefused(() => fs.realpathSync.native(dirname(path))) ?? resolve(dirname(path));
        const link = unlessRefused(() => fs.readlinkSync(path));
        if (link === undefined) return join(folder, basename(path));
        path = resolve(folder, link);
    }
    return path;
}

function inherit(descriptor: number, old: fs.Stats): void {
    unlessRefused(() => fs.fchownSync(descriptor, -1, old.gid));
    unlessRefused(() => fs.fchownSync(descriptor, old.uid, -1));
    // To the old file, another group were others.
    const groupMay = fs.fstatSync(descriptor).gid === old.gid ? 0o70 : (old.mode & 0o7) << 3;
    unlessRefused(() => fs.fchmodSync(descriptor, old.mode & (0o7707 | groupMay)));
}

function replace(path: string, bytes: Uint8Array, old: fs.Stats | undefined, isOnlyCopy: boolean): void {
    if (old) fs.accessSync(path, fs.constants.W_OK);
    const temporary = join(dirname(path), `.pnsmooth-${process.pid}-${Date.now()}.tmp`);
    const descriptor = fs.openSync(temporary, "wx", old ? 0o600 : 0o666);
    try {
        try {
            writeAll(descriptor, bytes);
            if (old) inherit(descriptor, old);
            if (isOnlyCopy) fs.fsyncSync(descriptor);
        } finally {
            fs.closeSync(descriptor);
        }
        fs.renameSync(temporary, path);
    } catch (error) {
        fs.rmSync(temporary, { force: true });
        throw error;
    }
}

export const nodeFiles: Files = {
    usesBackslash: sep === "\\",
    read: (path, limit) => opened(path, "r", (descriptor) => readAll(descriptor, limit)),
    peek(path, count) {
        const head = new Uint8Array(count);
        return head.subarray(0, unlessRefused(() => opened(path, "r", (descriptor) => fs.readSync(descriptor, head, 0, count, 0))) ?? 0);
    },
    write(path, bytes, isOnlyCopy) {
        const old = path === null ? undefined : fs.statSync(path, { throwIfNoEntry: false });
        if (path === null || path === "/dev/stdout") writeAll(1, bytes);
        else if (old && (!old.isFile() || /^\/dev\/(fd\/|stderr$)|^\/proc\/self\/fd\//.test(path))) opened(path, "a", (descriptor) => writeAll(descriptor, bytes));
        else replace(target(path), bytes, old, isOnlyCopy);
    },
    identify(file) {
        const status = unlessRefused(() => (typeof file === "number" ? fs.fstatSync(file, { bigint: true }) : fs.statSync(file, { bigint: true })));
        return status?.isFile() && status.size > 0 ? [status.dev, status.ino, status.nlink] : undefined;
    },
    target,
    makeFolder: (path) => void fs.mkdirSync(path, { recursive: true }),
    isTerminal: isatty,
};
