/*
 * RIB text, parsed once into a list of requests. Archives and objects are stretches of that list,
 * so that using one again costs no parsing.
 */
#ifndef TP_IO_RIB_STATE_PROGRAM_H
#define TP_IO_RIB_STATE_PROGRAM_H

#include "io/core/reader.h"

typedef struct tp_rib_type tp_rib_type;

/* A request's name or a string. Equal texts are one symbol, so they are compared only once. */
typedef struct {
    const char *text;      /* escapes undone; control characters are question marks */
    const char *last_word; /* the name in a declaration such as "vertex point P" */
    size_t index;          /* among the program's symbols */
    const tp_rib_type *type;
} tp_rib_symbol;

/* A number, a string, or an array of either. Of an array of strings only the first is kept. */
typedef struct {
    const tp_rib_symbol *string; /* NULL for numbers */
    size_t first, count;         /* among the program's numbers */
} tp_rib_value;

typedef struct {
    size_t first, end;
} tp_rib_range;

typedef struct {
    const tp_rib_symbol *name;
    const char *file;
    size_t line;
    tp_rib_range values;
    /* A definition's requests, which follow it; or those of the file that it has read. */
    tp_rib_range body;
} tp_rib_request;

/* Zero is empty. */
typedef struct {
    TP_ARRAY(tp_rib_request) requests;
    TP_ARRAY(tp_rib_value) values;
    TP_ARRAY(double) numbers;
    TP_ARRAY(tp_rib_symbol *) symbols;
    void *symbol_tree;
    TP_ARRAY(char) spelling;
} tp_rib_program;

extern const tp_syntax tp_rib_syntax;

#endif
