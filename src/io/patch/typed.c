#include "io/patch/typed.h"

#include "base/array.h"
#include "formula/statements.h"

#include <string.h>

typedef TP_ARRAY(tp_slice) slices;

tp_slice tp_typed_line(tp_slice *text)
{
    size_t length = 0;
    while (length < text->length && text->text[length] != '\n' && text->text[length] != '\r') {
        length++;
    }
    length +=
        length + 1 < text->length && text->text[length] == '\r' && text->text[length + 1] == '\n';
    length += length < text->length;
    const tp_slice line = {text->text, length};
    *text = (tp_slice){text->text + length, text->length - length};
    return line;
}

tp_slice tp_typed_statement(tp_slice line)
{
    size_t length = 0;
    for (bool quoted = false;
         length < line.length && !strchr(quoted ? "\r\n" : "#\r\n", line.text[length]); length++) {
        length += quoted && line.text[length] == '\\' && length + 1 < line.length;
        quoted =
            quoted != (line.text[length] == '"' && (length == 0 || line.text[length - 1] != '\\'));
    }
    return tp_slice_trimmed((tp_slice){line.text, length});
}

static void put(FILE *stream, tp_slice text)
{
    (void)fwrite(text.text, 1, text.length, stream);
}

static tp_slice after_statement(tp_slice line)
{
    const tp_slice statement = tp_typed_statement(line);
    const char *end = statement.text + statement.length;
    return (tp_slice){end, (size_t)(line.text + line.length - end)};
}

void tp_typed_write_comments(FILE *stream, tp_slice text)
{
    while (text.length > 0) {
        const tp_slice rest = tp_slice_trimmed(after_statement(tp_typed_line(&text)));
        if (rest.length > 0 && *rest.text == '#') {
            put(stream, rest);
            (void)fputs(strchr("\r\n", rest.text[rest.length - 1]) ? "" : "\n", stream);
        }
    }
}

void tp_typed_replace(FILE *stream, tp_slice line, tp_slice statement)
{
    put(stream, (tp_slice){line.text, (size_t)(tp_typed_statement(line).text - line.text)});
    put(stream, statement);
    put(stream, after_statement(line));
}

static bool starts(tp_slice line, const char *word)
{
    tp_slice rest;
    return tp_line_starts_with(tp_typed_statement(line), word, &rest);
}

/* The lines that hold points. `head` is the text up to the first of them. */
static bool list_rows(tp_slice text, slices *rows, tp_slice *head)
{
    *head = text;
    for (bool inside = false; text.length > 0;) {
        const tp_slice line = tp_typed_line(&text);
        inside = inside && !starts(line, "end");
        if (inside && tp_typed_statement(line).length > 0 && !TP_PUSH(*rows, line)) {
            return false;
        }
        inside = inside || starts(line, "points");
    }
    head->length = rows->count > 0 ? (size_t)(rows->items[0].text - head->text) : head->length;
    return true;
}

static bool are_equal(tp_slice a, tp_slice b)
{
    return a.length == b.length && memcmp(a.text, b.text, a.length) == 0;
}

static size_t count_words(tp_slice statement)
{
    size_t count = 0;
    for (size_t i = 0; i < statement.length; i++) {
        count += !strchr(" \t,;", statement.text[i]) &&
                 (i == 0 || strchr(" \t,;", statement.text[i - 1]));
    }
    return count;
}

/* Among points that were typed as x y, a new one is too. */
static tp_slice row_like(tp_slice row, tp_slice typed)
{
    row = tp_typed_statement(row);
    const bool is_flat = count_words(tp_typed_statement(typed)) == 2 && count_words(row) == 3 &&
                         memcmp(row.text + row.length - 2, " 0", 2) == 0;
    return (tp_slice){row.text, row.length - (is_flat ? 2 : 0)};
}

typedef struct {
    slices typed, before, after;
    size_t first, old_end, new_end; /* the rows outside these are the same */
} edit;

static void find_change(edit *rows)
{
    rows->old_end = rows->before.count;
    rows->new_end = rows->after.count;
    while (rows->first < rows->old_end && rows->first < rows->new_end &&
           are_equal(rows->before.items[rows->first], rows->after.items[rows->first])) {
        rows->first++;
    }
    while (rows->first < rows->old_end && rows->first < rows->new_end &&
           are_equal(rows->before.items[rows->old_end - 1], rows->after.items[rows->new_end - 1])) {
        rows->old_end--;
        rows->new_end--;
    }
}

static void put_new_rows(FILE *stream, const edit *rows, tp_slice like)
{
    for (size_t i = rows->old_end; i < rows->new_end; i++) {
        put(stream, (tp_slice){like.text, (size_t)(tp_typed_statement(like).text - like.text)});
        put(stream, row_like(rows->after.items[i], like));
        (void)fputc('\n', stream);
    }
}

static void put_row(FILE *stream, const edit *rows, size_t index)
{
    const tp_slice line = rows->typed.items[index];
    if (index == rows->old_end) {
        put_new_rows(stream, rows, line);
    }
    if (index < rows->first || index >= rows->old_end ||
        (index < rows->new_end && are_equal(rows->before.items[index], rows->after.items[index]))) {
        put(stream, line);
    } else if (index < rows->new_end) {
        tp_typed_replace(stream, line, row_like(rows->after.items[index], line));
    } else {
        tp_typed_write_comments(stream, line);
    }
    if (index + 1 == rows->typed.count && rows->old_end == rows->typed.count) {
        put_new_rows(stream, rows, line);
    }
}

bool tp_typed_edit(FILE *stream, tp_slice typed, const char *before, const char *after,
                   bool new_head)
{
    edit rows = {0};
    tp_slice head, unused, fresh_head;
    const bool ok = list_rows(typed, &rows.typed, &head) &&
                    list_rows((tp_slice){before, strlen(before)}, &rows.before, &unused) &&
                    list_rows((tp_slice){after, strlen(after)}, &rows.after, &fresh_head);
    const char *done = typed.text;
    if (ok && new_head) {
        done += head.length;
        put(stream, tp_typed_line(&head));
        tp_typed_write_comments(stream, head);
        (void)tp_typed_line(&fresh_head);
        put(stream, fresh_head);
    }
    find_change(&rows);
    for (size_t i = 0; ok && rows.typed.count == rows.before.count && i < rows.typed.count; i++) {
        put(stream, (tp_slice){done, (size_t)(rows.typed.items[i].text - done)});
        put_row(stream, &rows, i);
        done = rows.typed.items[i].text + rows.typed.items[i].length;
    }
    put(stream, (tp_slice){done, (size_t)(typed.text + typed.length - done)});
    TP_FREE(rows.typed);
    TP_FREE(rows.before);
    TP_FREE(rows.after);
    return ok;
}
