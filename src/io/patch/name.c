/* Names. The tokenizer takes quotes for separators, so a quoted name is read from the text. */
#include "io/patch/name.h"

#include <stdlib.h>
#include <string.h>

#include "io/patch/draft.h"

/* As it was typed, from its first word to its last. */
static bool read_bare_name(tp_reader *reader, char **name)
{
    const tp_token *token = &reader->tokens.token;
    const char *first = token->text;
    size_t length = 0;
    for (; !token->starts_line; tp_tokenizer_advance(&reader->tokens)) {
        length = (size_t)(token->text - first) + token->length;
    }
    *name = length > 0 ? strndup(first, length) : NULL;
    return length == 0 || *name || TP_FAIL_MEMORY(reader->error);
}

/* The character that the text after a backslash stands for, or 0. Moves `*text` past it. */
static char unescape(const char **text)
{
    const char *escape = *text;
    if (*escape == '"' || *escape == '\\') {
        ++*text;
        return *escape;
    }
    if (*escape != 'x' || !escape[1] || !escape[2]) {
        return '\0';
    }
    const char digits[] = {escape[1], escape[2], '\0'};
    if (strspn(digits, "0123456789abcdefABCDEF") != 2 || digits[0] > '7') {
        return '\0';
    }
    *text += 3;
    return (char)strtol(digits, NULL, 16);
}

static bool read_quoted_name(tp_reader *reader, const char *text, char **name)
{
    const size_t line = reader->tokens.token.line;
    const char *line_end = text + strcspn(text, "\r\n");
    char *next = *name = calloc((size_t)(line_end - text) + 1, 1);
    if (!next) {
        return TP_FAIL_MEMORY(reader->error);
    }
    for (; *text != '"'; next++) {
        if (text == line_end) {
            return TP_READER_FAIL(reader, line, "the name has no closing quote on its line");
        }
        *next = *text++;
        if (*next == '\\') {
            *next = unescape(&text);
        }
        if (*next == '\0') {
            return TP_READER_FAIL(reader, line,
                                  "the name has a stray backslash, expected \\\\, \\\" or \\x01 "
                                  "to \\x7f");
        }
    }
    reader->tokens.cursor = text + 1;
    tp_tokenizer_advance(&reader->tokens);
    return tp_patch_end_line(reader);
}

bool tp_patch_read_name(tp_reader *reader, char **name)
{
    const char *rest = reader->tokens.cursor;
    const size_t gap = strspn(rest, " \t,;");
    if (gap > 0 && rest[gap] == '"') {
        return read_quoted_name(reader, rest + gap + 1, name);
    }
    tp_tokenizer_advance(&reader->tokens);
    return read_bare_name(reader, name);
}
