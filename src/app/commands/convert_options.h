/* The operations that convert applies to a model, and their options. */
#ifndef TP_APP_COMMANDS_CONVERT_OPTIONS_H
#define TP_APP_COMMANDS_CONVERT_OPTIONS_H

#include "app/options/option.h"
#include "ops/apply.h"

enum { MOST_OPERATIONS = 64 };

typedef struct {
    const option_spec *option; /* its `bit` is the kind */
    tp_op op;
} operation;

typedef struct {
    operation items[MOST_OPERATIONS]; /* in the order given */
    size_t count;
    int index; /* of the one object to work on, surfaces first; negative for all */
    bool only;
} operation_settings;

extern const option_group operation_options; /* operation_settings */

/* Says on standard error how far an approximation strays. A failure leaves the scene as it was. */
bool operations_apply(const operation_settings *settings, tp_scene *scene, tp_error *error);

#endif
