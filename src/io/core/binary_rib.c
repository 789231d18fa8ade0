#include "io/core/binary_rib.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The first code of each range. The offset into a range gives a width or a length. */
enum {
    FIXED_POINT = 0200,
    SHORT_STRING = 0220,
    LONG_STRING = 0240,
    SINGLE = 0244,
    DOUBLE = 0245,
    REQUEST = 0246,
    ARRAY = 0310,
    DEFINE_REQUEST = 0314,
    DEFINE_STRING = 0315,
    DEFINED_STRING = 0317,
    RESERVED = 0321,
    END = 0377,
};

typedef struct {
    const unsigned char *bytes; /* NULL until it is defined */
    size_t length;
} piece;

typedef struct {
    const unsigned char *start, *at, *end;
    tp_text *text;
    tp_error *error;
    piece requests[1U << 8U], strings[1U << 16U];
} decoder;

/* Binary values may stand among requests in text. Then zeros follow those, or the end byte does. */
static bool has_binary_values(const tp_text *bytes)
{
    static const char *const starts[] = {"##RenderMan",  "WorldBegin", "AttributeBegin", "Patch \"",
                                         "PatchMesh \"", "NuPatch ",   "\"P\" "};
    const size_t length = strlen(bytes->items);
    const char *end = memchr(bytes->items, END, length);
    bool is_rib = false;
    if (length < bytes->count || (end != NULL && end[1 + strspn(end + 1, " \r\n")] == '\0')) {
        for (size_t i = 0; i < TP_COUNT(starts); i++) {
            is_rib = is_rib || strstr(bytes->items, starts[i]) != NULL;
        }
    }
    for (size_t i = 0; is_rib && i < length; i++) {
        if ((unsigned char)bytes->items[i] >= FIXED_POINT) {
            return true;
        }
    }
    return false;
}

bool tp_rib_is_binary(const tp_text *bytes)
{
    const size_t searched = 1U << 16U;
    for (size_t i = 0; i + 3 < bytes->count && i < searched; i++) {
        const unsigned char *at = (const unsigned char *)bytes->items + i;
        if (at[0] == DEFINE_REQUEST && at[2] > SHORT_STRING + 3 && at[2] < LONG_STRING) {
            const size_t letters = strspn((const char *)at + 3, "abcdefghijklmnopqrstuvwxyz"
                                                                "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
            if (letters >= (size_t)(at[2] - SHORT_STRING)) {
                return true;
            }
        }
    }
    return has_binary_values(bytes);
}

static bool damaged(const decoder *self, const char *cause)
{
    return TP_FAIL(self->error, TP_ERROR_INPUT, "binary RIB is damaged at byte %td: %s",
                   self->at - self->start, cause);
}

static bool take(decoder *self, size_t length, piece *taken)
{
    if (length > (size_t)(self->end - self->at)) {
        return damaged(self, "it ends inside a value");
    }
    *taken = (piece){self->at, length};
    self->at += length;
    return true;
}

static bool take_unsigned(decoder *self, size_t width, uint64_t *value)
{
    piece taken = {0};
    const bool ok = take(self, width, &taken);
    *value = 0;
    for (size_t i = 0; i < taken.length; i++) {
        *value = *value << 8U | taken.bytes[i];
    }
    return ok;
}

static bool put(decoder *self, const char *text)
{
    return tp_text_append(self->text, text, strlen(text), self->error);
}

static bool put_number(decoder *self, double value)
{
    char digits[40];
    snprintf(digits, sizeof digits, " %.17g ", value);
    char *comma = strchr(digits, ','); /* the locale's decimal mark */
    if (comma) {
        *comma = '.';
    }
    return put(self, digits);
}

static bool put_escaped(decoder *self, piece string)
{
    bool ok = true;
    for (size_t i = 0; ok && i < string.length; i++) {
        const unsigned char byte = string.bytes[i];
        char spelt[5] = {(char)byte};
        if (byte < ' ' || byte > '~' || byte == '"' || byte == '\\') {
            snprintf(spelt, sizeof spelt, "\\%03o", byte);
        }
        ok = put(self, spelt);
    }
    return ok;
}

static bool put_string(decoder *self, piece string)
{
    return put(self, " \"") && put_escaped(self, string) && put(self, "\" ");
}

static bool copy_fixed_point(decoder *self, unsigned offset)
{
    const unsigned width = offset % 4 + 1;
    uint64_t bits = 0;
    if (!take_unsigned(self, width, &bits)) {
        return false;
    }
    const uint64_t range = (uint64_t)1 << (8 * width);
    const double whole = (double)bits - (bits >= range / 2 ? (double)range : 0);
    return put_number(self, whole / (double)(1U << (offset / 4 * 8)));
}

static bool copy_real(decoder *self, size_t width)
{
    union {
        uint64_t bits;
        double value;
    } wide;
    if (!take_unsigned(self, width, &wide.bits)) {
        return false;
    }
    const union {
        uint32_t bits;
        float value;
    } narrow = {(uint32_t)wide.bits};
    return put_number(self, width == sizeof narrow ? (double)narrow.value : wide.value);
}

static bool copy_array(decoder *self, size_t width)
{
    uint64_t count = 0;
    bool ok = take_unsigned(self, width, &count) && put(self, "[");
    for (uint64_t i = 0; ok && i < count; i++) {
        ok = copy_real(self, sizeof(float));
    }
    return ok && put(self, "]");
}

static bool take_defined(decoder *self, const piece *table, size_t width, piece *found)
{
    uint64_t index = 0;
    if (!take_unsigned(self, width, &index)) {
        return false;
    }
    *found = table[index];
    return found->bytes || damaged(self, "a code is used before it is defined");
}

/* What follows an opening quote, without the closing one. */
static bool take_quoted(decoder *self, piece *string)
{
    const size_t left = (size_t)(self->end - self->at);
    size_t length = 0;
    while (length < left && self->at[length] != '"') {
        length += self->at[length] == '\\' ? 2 : 1;
    }
    piece quote;
    return take(self, length, string) && take(self, 1, &quote);
}

static bool take_string(decoder *self, uint64_t code, piece *string)
{
    uint64_t length = 0;
    if (code == '"') {
        return take_quoted(self, string);
    }
    if (code >= SHORT_STRING && code < LONG_STRING) {
        return take(self, code - SHORT_STRING, string);
    }
    if (code >= LONG_STRING && code < SINGLE) {
        return take_unsigned(self, code - LONG_STRING + 1, &length) && take(self, length, string);
    }
    if (code >= DEFINED_STRING && code < RESERVED) {
        return take_defined(self, self->strings, code - DEFINED_STRING + 1, string);
    }
    return damaged(self, "this code is reserved or out of place");
}

static bool define(decoder *self, piece *table, size_t width)
{
    uint64_t index = 0;
    uint64_t code = 0;
    return take_unsigned(self, width, &index) && take_unsigned(self, 1, &code) &&
           take_string(self, code, &table[index]);
}

/* Strings and comments go whole, since a byte in them is never a code. */
static bool copy_text(decoder *self)
{
    const unsigned char *from = self->at++;
    piece string;
    if (*from == '"' && !take_quoted(self, &string)) {
        return false;
    }
    while (*from == '#' && self->at < self->end && *self->at != '\n') {
        self->at++;
    }
    return tp_text_append(self->text, from, (size_t)(self->at - from), self->error);
}

static bool copy_token(decoder *self)
{
    if (*self->at < FIXED_POINT) {
        return copy_text(self);
    }
    const unsigned code = *self->at++;
    piece string;
    if (code < SHORT_STRING) {
        return copy_fixed_point(self, code - FIXED_POINT);
    }
    if (code >= ARRAY && code < DEFINE_REQUEST) {
        return copy_array(self, code - ARRAY + 1);
    }
    switch (code) {
    case SINGLE:
        return copy_real(self, sizeof(float));
    case DOUBLE:
        return copy_real(self, sizeof(double));
    case REQUEST:
        return take_defined(self, self->requests, 1, &string) && put(self, "\n") &&
               put_escaped(self, string) && put(self, " ");
    case DEFINE_REQUEST:
        return define(self, self->requests, 1);
    case DEFINE_STRING:
    case DEFINE_STRING + 1:
        return define(self, self->strings, code - DEFINE_STRING + 1);
    default:
        return take_string(self, code, &string) && put_string(self, string);
    }
}

bool tp_rib_decode(const tp_text *bytes, tp_text *text, tp_error *error)
{
    decoder *self = calloc(1, sizeof *self);
    if (!self) {
        return TP_FAIL_MEMORY(error);
    }
    self->start = self->at = (const unsigned char *)bytes->items;
    self->end = self->start + bytes->count;
    self->text = text;
    self->error = error;
    bool ok = put(self, "");
    while (ok && self->at < self->end && *self->at != END) {
        ok = copy_token(self);
    }
    free(self);
    return ok;
}
