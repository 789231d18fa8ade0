#include "app/suite/html.h"

#include "app/suite/escape.h"
#include "app/suite/results.h"

#include <limits.h>
#include <stb_image_write.h>
#include <string.h>

enum { CHANNELS = 4 };

static const char head[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta http-equiv=\"Content-Security-Policy\"\n"
    "      content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<style>\n"
    "body { font: 15px/1.4 system-ui, sans-serif; margin: 2em auto; padding: 0 1em;\n"
    "       max-width: 80em; color: #1f2328; background: #fff; overflow-wrap: anywhere }\n"
    "h1 { font-size: 1.5em; margin: 0 }\n"
    "h2 { font-size: 1.1em; margin: 0; white-space: pre-wrap }\n"
    "section { border-left: 4px solid var(--tone); margin: 1.5em 0; padding-left: 1em }\n"
    "section p { margin: .2em 0 .5em }\n"
    "b { color: var(--tone) }\n"
    ".passed { --tone: #1a7f37 } .updated { --tone: #0969da }\n"
    ".failed, .error { --tone: #cf222e }\n"
    ".pictures { display: grid; grid-template-columns: repeat(3, 1fr); gap: 1em }\n"
    "figure { margin: 0 }\n"
    "figcaption, i { color: #59636e }\n"
    "img { display: block; width: 100%; image-rendering: pixelated;\n"
    "      background: repeating-conic-gradient(#ddd 0 25%, #fff 0 50%) 0 0 / 16px 16px }\n"
    ".large { image-rendering: auto }\n"
    "</style>\n";

static const char *const verdict_names[CASE_VERDICT_COUNT] = {[CASE_PASSED] = "passed",
                                                              [CASE_UPDATED] = "updated",
                                                              [CASE_FAILED] = "failed",
                                                              [CASE_BROKEN] = "error"};

static const char *const role_names[PICTURE_COUNT] = {[PICTURE_EXPECTED] = "expected",
                                                      [PICTURE_ACTUAL] = "actual",
                                                      [PICTURE_DIFFERENCE] = "difference"};

/* stb hands over the whole file at once. */
static void keep_bytes(void *user, void *data, int size)
{
    png_bytes *bytes = user;
    if (TP_RESERVE(*bytes, (size_t)size) && bytes->items) {
        memcpy(bytes->items, data, (size_t)size);
        bytes->count = (size_t)size;
    }
}

bool html_pack_picture(const tp_image *image, png_bytes *bytes, tp_error *error)
{
    if (((size_t)image->width * CHANNELS + 1) * (size_t)image->height > INT_MAX / 2) {
        return TP_FAIL(error, TP_ERROR_OUTPUT, "%dx%d is too large a picture for --report",
                       image->width, image->height);
    }
    stbi_write_png_to_func(keep_bytes, bytes, image->width, image->height, CHANNELS, image->rgba,
                           0);
    return bytes->count > 0 || TP_FAIL_MEMORY(error);
}

static void write_base64(FILE *stream, const png_bytes *bytes)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t start = 0; start < bytes->count; start += 3) {
        const size_t left = bytes->count - start;
        unsigned long group = 0;
        for (size_t i = 0; i < 3; i++) {
            group = group << 8U | (i < left ? bytes->items[start + i] : 0U);
        }
        for (size_t i = 0; i < 4; i++) {
            fputc(i <= left ? digits[group >> (18 - 6 * i) & 63U] : '=', stream);
        }
    }
}

static void write_pictures(FILE *stream, const case_result *result)
{
    /* Shrinking a picture without smoothing it would drop single red pixels. */
    enum { COLUMN_WIDTH = 384 };
    const bool large = result->source->offscreen.camera.size.width > COLUMN_WIDTH;
    fputs("<div class=\"pictures\">\n", stream);
    for (size_t role = 0; role < PICTURE_COUNT; role++) {
        fprintf(stream, "<figure><figcaption>%s</figcaption>", role_names[role]);
        if (result->pictures[role].count > 0) {
            fprintf(stream, "<img alt=\"%s\"%s src=\"data:image/png;base64,", role_names[role],
                    large ? " class=\"large\"" : "");
            write_base64(stream, &result->pictures[role]);
            fputs("\">", stream);
        } else {
            fputs("<i>none</i>", stream);
        }
        fputs("</figure>\n", stream);
    }
    fputs("</div>\n", stream);
}

static void write_case(FILE *stream, const case_result *result)
{
    const char *verdict = verdict_names[result->verdict];
    fprintf(stream, "<section class=\"%s\">\n", verdict);
    escape_between(stream, "<h2>", result->source->name, "</h2>\n");
    fprintf(stream, "<p><b>%s</b>, line %zu: ", verdict, result->source->line);
    escape_write(stream, result->message, ESCAPE_MARKUP);
    if (result->candidate) {
        escape_between(stream, "<br>candidate: <code>", result->candidate, "</code>");
    }
    fputs("</p>\n", stream);
    if (result->pictures[PICTURE_ACTUAL].count > 0) {
        write_pictures(stream, result);
    }
    fputs("</section>\n", stream);
}

bool html_write(FILE *stream, const void *content, tp_error *error)
{
    static const case_verdict order[] = {CASE_FAILED, CASE_BROKEN, CASE_UPDATED, CASE_PASSED};
    (void)error;
    const suite_results *results = content;
    const size_t *counts = results->counts;
    fputs(head, stream);
    escape_between(stream, "<title>", results->path, "</title>\n</head>\n<body>\n");
    escape_between(stream, "<h1>", results->path, "</h1>\n");
    fprintf(stream,
            "<p>%zu passed, %zu failed, %zu updated. Differences are red; what is put down to "
            "antialiasing is yellow.</p>\n",
            counts[CASE_PASSED], counts[CASE_FAILED] + counts[CASE_BROKEN], counts[CASE_UPDATED]);
    for (size_t rank = 0; rank < TP_COUNT(order); rank++) {
        for (size_t i = 0; i < results->cases.count; i++) {
            if (results->cases.items[i].verdict == order[rank]) {
                write_case(stream, &results->cases.items[i]);
            }
        }
    }
    fputs("</body>\n</html>\n", stream);
    return true;
}
