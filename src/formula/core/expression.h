/* One arithmetic expression, read and evaluated by muParser. */
#ifndef TP_FORMULA_CORE_EXPRESSION_H
#define TP_FORMULA_CORE_EXPRESSION_H

#include "base/error.h"

#include <stdint.h>
#include <string.h>

enum { TP_MAX_EXPRESSION_LENGTH = 4000, TP_MAX_NAME_LENGTH = 31 };

typedef struct {
    char name[TP_MAX_NAME_LENGTH + 1];
    double value;
} tp_variable;

typedef struct {
    const char *text; /* not terminated */
    size_t length;
} tp_slice;

static inline bool tp_slice_is(tp_slice text, const char *word)
{
    return strlen(word) == text.length && memcmp(word, text.text, text.length) == 0;
}

/* Zero is none. */
typedef struct {
    void *parser;
    size_t length;
    uint64_t uses; /* a bit for each variable that it names */
} tp_expression;

/* It reads the variables, of which there are at most 64, where they stand. On failure `fault`
 * points into the text, and there is nothing to free. */
bool tp_expression_parse(tp_expression *expression, tp_slice text, tp_variable *variables,
                         size_t count, const char **fault, tp_error *error);
void tp_expression_free(tp_expression *expression);

/* Folds into `branch` every choice that abs, min, floor, a comparison or the like made on the way.
 * Kinks and jumps lie where that changes. */
double tp_expression_value(const tp_expression *expression, uint64_t *branch);

/* The length of the name at the start of the text, or 0. */
size_t tp_name_length(tp_slice text);

/* Whether a function or a constant has this name. */
bool tp_name_is_taken(tp_slice name);

#endif
