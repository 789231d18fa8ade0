/* The symbols of a parsed RIB. */
#ifndef TP_IO_RIB_SYMBOLS_H
#define TP_IO_RIB_SYMBOLS_H

#include "io/rib/state/program.h"

/* Gives NULL when memory runs out. The symbol lives as long as the program. */
const tp_rib_symbol *tp_rib_intern(tp_rib_program *program, const char *text);

/* The same for a word or a string. */
const tp_rib_symbol *tp_rib_intern_token(tp_rib_program *program, const tp_token *token);

void tp_rib_program_free(tp_rib_program *program);

#endif
