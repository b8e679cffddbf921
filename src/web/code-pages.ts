// The encodings that are not Unicode: see src/base/platform/code_pages.h.
const NO_CHARACTER = -1;
/** It has no decoder, where the Encoding Standard would give that of windows-1252. */
const ASCII = 1000;

/** Names that the Encoding Standard lacks. */
const ALIASES: Record<string, string> = { CP874: "windows-874", CP932: "shift_jis", CP936: "gbk", CP949: "euc-kr", CP950: "big5" };

export class CodePages {
    private readonly names: string[] = [];
    private readonly decoders: InstanceType<typeof TextDecoder>[] = [];

    numberOf(name: string): number {
        if (/^((us-)?ascii|ansi_x3\.4-1968)$/i.test(name)) return ASCII;
        try {
            const decoder = new TextDecoder(ALIASES[name.toUpperCase()] ?? name);
            if (/^(utf|iso-2022)/.test(decoder.encoding)) return 0;
            if (!this.names.includes(decoder.encoding)) this.decoders[this.names.push(decoder.encoding)] = decoder;
            return this.names.indexOf(decoder.encoding) + 1;
        } catch {
            return 0;
        }
    }

    read(page: number, bytes: Uint8Array): number {
        const decoder = this.decoders[page];
        // Unless it streams, Node 20 reads windows-1252 as Latin-1.
        const text = decoder ? decoder.decode(bytes, { stream: true }) + decoder.decode() : "";
        return /^[^\uFFFD]$/u.test(text) ? (text.codePointAt(0) ?? NO_CHARACTER) : NO_CHARACTER;
    }
}
