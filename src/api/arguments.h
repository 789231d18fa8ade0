/* What lies behind a tp_model, and the checks that the public calls share. */
#ifndef TP_API_ARGUMENTS_H
#define TP_API_ARGUMENTS_H

#include "include/tesspot/model.h"
#include "scene/scene.h"

#include <stdint.h>

typedef struct {
    tp_shape *curves; /* NULL, or four */
} tp_border_shapes;

struct tp_model {
    tp_scene scene;
    TP_ARRAY(tp_border_shapes)
    borders;           /* by surface, up to the last Coons patch, for tp_model_get */
    uint64_t revision; /* counts its changes, for painters */
};

/* The caller's error, or else one that lasts until the end of the block. */
#define TP_SOME_ERROR(error) ((error) != NULL ? (error) : &(tp_error){0})

#define TP_GIVEN(pointer, error)                                                                   \
    ((pointer) != NULL || TP_FAIL(error, TP_ERROR_INPUT, "%s is NULL", #pointer))

/*
 * A struct's size in the first release, which is the least that a caller may state. Members that
 * are appended later leave `last` as it is. Each struct ends without padding, so that no new member
 * lands in bytes that an old program did not clear.
 */
#define TP_SIZE_UP_TO(type, last) (offsetof(type, last) + sizeof(((type *)NULL)->last))

typedef struct {
    const char *name;
    size_t least, size;
} tp_layout;

#define TP_LAYOUT(type, last) ((tp_layout){#type, TP_SIZE_UP_TO(type, last), sizeof(type)})

/* Copies the caller's struct into ours, whichever is the longer. */
bool tp_params_read(void *ours, const void *theirs, tp_layout layout, tp_error *error);

/* The other way. It keeps the caller's size, and zeroes the members that we do not know. */
bool tp_result_write(void *theirs, const void *ours, tp_layout layout, tp_error *error);

/* Checks a run of shapes, which is never empty, and turns a count of 0 into all the rest. */
bool tp_check_run(const tp_model *model, size_t first, size_t *count, tp_error *error);

bool tp_check_between(const char *name, double value, double least, double most, tp_error *error);

/* Reads three numbers, each within TP_LARGEST_NUMBER. */
bool tp_read_vector(const char *name, const double xyz[3], tp_vec3 *vector, tp_error *error);
void tp_write_vector(double xyz[3], tp_vec3 vector);

/* NULL stands for Bézier. */
bool tp_read_basis(const char *name, tp_basis *basis, tp_error *error);

#endif
