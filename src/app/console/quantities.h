/* A list of named results, printed as a table or as JSON. */
#ifndef TP_APP_CONSOLE_QUANTITIES_H
#define TP_APP_CONSOLE_QUANTITIES_H

#include "base/error.h"
#include "base/vec.h"

#include <jansson.h>

/* Zero is the empty list. A failure to add is reported when it is printed. */
typedef struct {
    json_t *object;
    bool failed;
} quantities;

/* Takes over the value: a number, text, a boolean or an array of numbers. */
void quantities_add(quantities *list, const char *key, json_t *value);
void quantities_add_number(quantities *list, const char *key, double number);
void quantities_add_pair(quantities *list, const char *key, const double pair[2]);
void quantities_add_vector(quantities *list, const char *key, tp_vec3 vector);

/* Prints the list and releases it. Only the JSON names the file. */
bool quantities_print(quantities *list, const char *file, bool json, tp_error *error);

#endif
