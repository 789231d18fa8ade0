/* What the program says: messages on standard error, and JSON on standard output. */
#ifndef TP_APP_CONSOLE_REPORT_H
#define TP_APP_CONSOLE_REPORT_H

#include "base/error.h"
#include "base/vec.h"

#include <jansson.h>

void report_error(const tp_error *error);
void report_warning(const tp_error *warning);

/* The same as a callback. `bar` is NULL, or a progress bar to clear first. */
void report_heard_warning(void *bar, const tp_error *warning);

/* New values, for the "o" of json_pack. Each is NULL only when memory runs out. */
json_t *report_text(const char *text); /* bytes that are not UTF-8 become U+FFFD; NULL is null */
json_t *report_number(double number);  /* null unless it is finite */
json_t *report_vec3(tp_vec3 vector);

/* Adds the keys of `more` to `object`, and takes both. NULL if either is. */
json_t *report_merge(json_t *object, json_t *more);

/* Prints and releases the object. NULL stands for one that could not be built. */
bool report_json(json_t *object, tp_error *error);

#endif
