#include "io/core/binary_oogl.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "bezier/degree.h"
#include "io/core/parse_number.h"
#include "io/core/print_number.h"

enum { FLOAT_SIZE = 4 };

bool tp_oogl_take_prefix(tp_token *word, const char *start)
{
    tp_token front = *word;
    front.length = strlen(start);
    if (front.length > word->length || !tp_token_is(&front, start)) {
        return false;
    }
    word->text += front.length;
    word->length -= front.length;
    return true;
}

static bool take_digit(tp_token *word, size_t *value)
{
    if (word->length == 0 || !tp_is_digit(*word->text)) {
        return false;
    }
    *value = (size_t)(*word->text++ - '0');
    word->length--;
    return true;
}

bool tp_oogl_parse_header(const tp_token *token, tp_oogl_header *header)
{
    tp_token word = *token;
    *header = (tp_oogl_header){.degree = {3, 3}, .dimension = 3};
    header->textured = tp_oogl_take_prefix(&word, "st");
    header->coloured = tp_oogl_take_prefix(&word, "c");
    if (tp_oogl_take_prefix(&word, "bbp")) {
        return word.length == 0;
    }
    if (!tp_oogl_take_prefix(&word, "bez")) {
        return false;
    }
    header->sizes_follow = !take_digit(&word, &header->degree[TP_U]);
    if (!header->sizes_follow &&
        (!take_digit(&word, &header->degree[TP_V]) || !take_digit(&word, &header->dimension))) {
        return false;
    }
    header->textured = tp_oogl_take_prefix(&word, "_st") || header->textured;
    return word.length == 0;
}

static double float_at(const char *bytes)
{
    uint32_t bits = 0;
    for (size_t i = 0; i < FLOAT_SIZE; i++) {
        bits = bits << 8U | (unsigned char)bytes[i];
    }
    float value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static bool append(tp_text *text, const char *piece, size_t length, tp_error *error)
{
    if (text->count + length >= TP_MAX_INPUT_BYTES) {
        return TP_FAIL(error, TP_ERROR_INPUT, "is over 1 GiB as text, which is the limit");
    }
    if (!TP_RESERVE(*text, text->count + length + 2)) {
        return TP_FAIL_MEMORY(error);
    }
    memcpy(text->items + text->count, piece, length);
    text->count += length;
    text->items[text->count++] = ' ';
    text->items[text->count] = '\0';
    return true;
}

static bool append_floats(tp_text *text, const char *bytes, const char *end, tp_error *error)
{
    for (; end - bytes >= FLOAT_SIZE; bytes += FLOAT_SIZE) {
        const double value = float_at(bytes);
        const tp_decimal number = isfinite(value) ? tp_decimal_of(value) : (tp_decimal){"NaN"};
        if (!append(text, number.text, strlen(number.text), error)) {
            return false;
        }
    }
    return bytes == end || *bytes == '\n' ||
           TP_FAIL(error, TP_ERROR_INPUT, "ends inside a binary number");
}

bool tp_oogl_binary_to_text(tp_text *text, tp_error *error)
{
    const char *start = text->items + strspn(text->items, " \t\r\n");
    while (*start == '#') {
        start += strcspn(start, "\n");
        start += strspn(start, " \t\r\n");
    }
    const tp_token keyword = {
        .kind = TP_TOKEN_WORD, .text = start, .length = strcspn(start, " \t")};
    const char *end = start + keyword.length;
    const char *mark = end + strspn(end, " \t");
    const char *line_end = strchr(mark, '\n');
    tp_oogl_header header;
    if (!tp_oogl_parse_header(&keyword, &header) || !line_end ||
        strncmp(mark, "BINARY", strlen("BINARY")) != 0) {
        return true;
    }
    tp_text plain = {0};
    const bool ok = append(&plain, text->items, (size_t)(end - text->items), error) &&
                    append_floats(&plain, line_end + 1, text->items + text->count, error);
    TP_FREE(*text);
    *text = plain;
    return ok;
}
