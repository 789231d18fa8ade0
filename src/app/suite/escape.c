#include "app/suite/escape.h"

#include "app/console/report.h"
#include "base/array.h"

#include <string.h>

static const char replacement[] = "\xef\xbf\xbd";

static const struct {
    escape_kind kind;
    char character;
    const char *written;
} escapes[] = {
    {ESCAPE_MARKUP, '<', "&lt;"},    {ESCAPE_MARKUP, '>', "&gt;"},   {ESCAPE_MARKUP, '&', "&amp;"},
    {ESCAPE_MARKUP, '"', "&quot;"},  {ESCAPE_MARKUP, '\'', "&#39;"}, {ESCAPE_TAP_NAME, '#', "\\#"},
    {ESCAPE_TAP_NAME, '\\', "\\\\"},
};

/* Bytes of a C1 control, a line or paragraph separator, U+FFFE or U+FFFF at `at`; otherwise 0. */
static size_t unfit_length(const char *at)
{
    static const char *const unfit[] = {"\xe2\x80\xa8", "\xe2\x80\xa9", "\xef\xbf\xbe",
                                        "\xef\xbf\xbf"};
    for (size_t i = 0; i < TP_COUNT(unfit); i++) {
        if (strncmp(at, unfit[i], 3) == 0) {
            return 3;
        }
    }
    return at[0] == '\xc2' && (unsigned char)at[1] < 0xa0 ? 2 : 0;
}

static void write_byte(FILE *stream, char byte, escape_kind kind)
{
    const unsigned char code = (unsigned char)byte;
    if (code < ' ' || code == 0x7f) {
        fprintf(stream, "\xe2\x90%c", code == 0x7f ? 0xa1 : 0x80 + code);
        return;
    }
    for (size_t i = 0; i < TP_COUNT(escapes); i++) {
        if (escapes[i].kind == kind && escapes[i].character == byte) {
            fputs(escapes[i].written, stream);
            return;
        }
    }
    fputc(code, stream);
}

void escape_write(FILE *stream, const char *text, escape_kind kind)
{
    json_t *valid = report_text(text);
    for (const char *at = json_is_string(valid) ? json_string_value(valid) : replacement; *at;) {
        const size_t unfit = unfit_length(at);
        if (unfit > 0) {
            fputs(replacement, stream);
            at += unfit;
        } else {
            write_byte(stream, *at++, kind);
        }
    }
    json_decref(valid);
}

void escape_between(FILE *stream, const char *before, const char *text, const char *after)
{
    fputs(before, stream);
    escape_write(stream, text, ESCAPE_MARKUP);
    fputs(after, stream);
}
