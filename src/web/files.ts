/** The files that the program sees. A null path is standard input or output. Failures are thrown, with Node's `code`. */
export interface Files {
    usesBackslash: boolean;
    read(path: string | null, limit: number): Uint8Array;
    /** The first bytes, which stay unread. */
    peek(path: string | null, count: number): Uint8Array;
    write(path: string | null, bytes: Uint8Array, isOnlyCopy: boolean): void;
    /** Device, node and links of a regular file that has contents. */
    identify(file: string | number): [bigint, bigint, bigint] | undefined;
    /** The one name of the file that would be written. */
    target(path: string): string;
    makeFolder(path: string): void;
    isTerminal(stream: number): boolean;
}

export function fileError(code: string): Error {
    return Object.assign(new Error(code), { code });
}

export function codeOf(error: unknown): string {
    return error instanceof Error && "code" in error ? String(error.code) : "";
}

/** One input under any name, and one output. */
export class MemoryFiles implements Files {
    usesBackslash = false;
    output: Uint8Array = new Uint8Array();

    constructor(private readonly input: Uint8Array) {}

    read(_path: string | null, limit: number): Uint8Array {
        if (this.input.length > limit) throw fileError("EFBIG");
        return this.input;
    }

    peek = (_path: string | null, count: number): Uint8Array => this.input.subarray(0, count);
    identify = (): undefined => undefined;
    target = (path: string): string => path;
    isTerminal = (): boolean => false;

    write(_path: string | null, bytes: Uint8Array): void {
        this.output = bytes;
    }

    makeFolder(): void {
        throw fileError("EROFS");
    }
}
