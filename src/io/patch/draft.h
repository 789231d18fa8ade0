/* One block of a .patch file while it is read. */
#ifndef TP_IO_PATCH_DRAFT_H
#define TP_IO_PATCH_DRAFT_H

#include "io/core/reader.h"

/* What a block may say once per direction. Size and colour are said for both at once. */
typedef enum {
    TP_SAID_BASIS,
    TP_SAID_SIZE,
    TP_SAID_DEGREE,
    TP_SAID_KNOTS,
    TP_SAID_RANGE,
    TP_SAID_CLOSED,
    TP_SAID_COLOUR,
    TP_SAID_SHELL,
    TP_SAID_COUNT,
} tp_patch_topic;

typedef struct {
    tp_object surface;
    size_t line;                   /* that opens the block */
    size_t said[TP_SAID_COUNT][2]; /* on which line; 0 if on none */
    int degree[2];                 /* 0 until the file gives it */
} tp_patch_draft;

/* The words for the borders of a Coons patch, in the scene's order. */
extern const char *const tp_patch_border_names[TP_BORDER_COUNT];

static inline bool tp_patch_end_line(tp_reader *reader)
{
    return reader->tokens.token.starts_line || TP_READER_EXPECTED(reader, "the end of the line");
}

/* Accepts the word only on the current line. */
static inline bool tp_patch_accept_argument(tp_reader *reader, const char *word)
{
    return !reader->tokens.token.starts_line && tp_tokenizer_accept(&reader->tokens, word);
}

static inline bool tp_patch_read_end(tp_reader *reader)
{
    return tp_tokenizer_accept(&reader->tokens, "end") && tp_patch_end_line(reader);
}

#endif
