/* Takes the arguments of the request in hand, one after another. `what` is for the message. */
#ifndef TP_IO_RIB_STATE_ARGUMENTS_H
#define TP_IO_RIB_STATE_ARGUMENTS_H

#include "io/rib/state/machine.h"

typedef struct {
    const double *items;
    size_t count;
} tp_rib_array;

/* The next argument if it is a string, or else NULL. It stays the next. */
const tp_rib_symbol *tp_rib_peek_string(const tp_rib_machine *machine);

bool tp_rib_take_string(tp_rib_machine *machine, const char *what, const tp_rib_symbol **string);

/* One of two words, in any case. */
bool tp_rib_take_choice(tp_rib_machine *machine, const char *no, const char *yes, bool *choice);

/* Numbers that stand alone or in brackets. */
bool tp_rib_take_numbers(tp_rib_machine *machine, const char *what, size_t count, double *numbers);

bool tp_rib_take_whole(tp_rib_machine *machine, const char *what, size_t low, size_t high,
                       size_t *value);

bool tp_rib_take_array(tp_rib_machine *machine, const char *what, tp_rib_array *array);

/* Whole numbers within these limits. It adds them to `sum`. */
bool tp_rib_take_counts(tp_rib_machine *machine, const char *what, size_t low, size_t high,
                        tp_rib_array *array, size_t *sum);

/* Fails if any argument is left. */
bool tp_rib_take_end(tp_rib_machine *machine);

/* Fails unless what is left is pairs of a name and a value. */
bool tp_rib_check_parameters(tp_rib_machine *machine);

/* Looks among those pairs for a name, given in lower case. */
bool tp_rib_find_parameter(const tp_rib_machine *machine, const char *name, tp_rib_array *array);

/* Whether the text is this word, given in lower case. The text may be in any case. */
bool tp_rib_text_is(const char *text, const char *word);

#endif
