/* What is said when a model format holds less than a scene does. */
#ifndef TP_IO_CORE_LOSSES_H
#define TP_IO_CORE_LOSSES_H

#include "scene/scene.h"

#include <stdio.h>

/* What a format leaves out of a scene whose shape it can hold. */
typedef struct {
    size_t names, colours;
    size_t altered_names;
    size_t rounded_points; /* whose coordinates, divided by their weight, lose their last bit */
    bool up;
} tp_losses;

/* Hears warnings about one output, and counts them. */
typedef struct {
    void (*warn)(void *user, const tp_error *warning);
    void *user;
    const char *path; /* of the output; "-" is standard output */
    size_t count;
} tp_output_warnings;

void tp_output_warn(tp_output_warnings *warnings, tp_error *warning);

#define TP_OUTPUT_WARN(warnings, ...)                                                              \
    do {                                                                                           \
        tp_error warning;                                                                          \
        tp_error_set(&warning, TP_ERROR_OUTPUT, __VA_ARGS__);                                      \
        tp_output_warn(warnings, &warning);                                                        \
    } while (0)

/* Reads "2 names are left out". */
typedef struct {
    size_t count;
    const char *what, *fate;
} tp_loss;

/* One warning for each row whose count is not 0. */
void tp_warn_of_losses(tp_output_warnings *warnings, const tp_loss *rows, size_t count);

/* Sets the error "surface 3 (lid) REASON". The surface or curve must stand in the scene. */
void tp_write_refuse(const tp_scene *scene, const tp_object *surface, const char *reason,
                     tp_error *error);

#endif
