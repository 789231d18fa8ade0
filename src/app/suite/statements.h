/* Cuts the text of a suite into statements of words. It knows nothing of what they mean. */
#ifndef TP_APP_SUITE_STATEMENTS_H
#define TP_APP_SUITE_STATEMENTS_H

#include "base/array.h"
#include "base/error.h"

typedef struct {
    char *text; /* without its quotes; points into the suite's text */
    size_t line;
} suite_word;

typedef TP_ARRAY(suite_word) suite_statement;

typedef struct {
    char *at;    /* the rest of the text, which reading overwrites */
    size_t line; /* starts as 1 */
} statement_reader;

/* Replaces the statement by the next, which is empty only at the end of the text. After a failure
 * the reader's line is that of the mistake. */
bool statement_read(statement_reader *reader, suite_statement *statement, tp_error *error);

#endif
