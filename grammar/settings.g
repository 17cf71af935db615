import type { Span, SourceFile } from "../source/source-file.ts";
import type { SettingsLine } from "../languages/kconfig/settings/setting.ts";

const span = (file: SourceFile, start: number, end: number): Span => ({ file, start, end });
%%
# A defconfig or a .config. Every text parses: what does not belong comes out as `stray`, for its own error.
parser Settings:
    token END: "$"
    token NEWLINE: r'\n'
    token NAME: r'CONFIG_[-\w]+='
    token STRING: r'"[^"\\\n]*(?:\\[^\n][^"\\\n]*)*"'
    token WORD: r'[^\s"#]+'
    token UNSET: r'# CONFIG_[-\w]+ is not set(?=\n)'
    token COMMENT: r'[ \t]*#[^\n]*|[ \t]+(?=\n)'
    token OTHER: r'[^\n]'
    token REST: r'[^\n]*'

    rule lines<<file: SourceFile>> -> SettingsLine[]:
        {{ const found: SettingsLine[] = [] }}
        ( [ line<<file>> {{ found.push(line) }} ] NEWLINE )* END
        {{ return found }}

    rule line<<file: SourceFile>> -> SettingsLine:
          NAME {{ const name = span(file, $.start, $.end - 1) }}
          [ STRING | WORD ] {{ const value = span(file, name.end + 1, $.end) }}
          ( [ COMMENT ]   {{ return { kind: "assignment", name, value, stray: undefined } }}
          | stray<<file>> {{ return { kind: "assignment", name, value, stray } }}
          )
        | UNSET         {{ return { kind: "unset", at: span(file, $.start, $.end) } }}
        | COMMENT       {{ return { kind: "comment", at: span(file, $.start, $.end) } }}
        | stray<<file>> {{ return { kind: "stray", at: stray } }}

    rule stray<<file: SourceFile>> -> Span:
        OTHER {{ const { start } = $ }} REST {{ return span(file, start, $.end) }}
