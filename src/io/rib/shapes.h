/* What every request that makes a shape needs: its colour, its place, and the limits. */
#ifndef TP_IO_RIB_SHAPES_H
#define TP_IO_RIB_SHAPES_H

#include "io/rib/state/arguments.h"

typedef struct {
    bool is_given;
    float rgb[3];
} tp_rib_colour;

bool tp_rib_set_colour(tp_rib_machine *machine);
bool tp_rib_colour_samples(tp_rib_machine *machine);

/* The colours of the request in hand, if it has one for each of so many parts; or else none. */
tp_rib_array tp_rib_part_colours(const tp_rib_machine *machine, size_t parts);
tp_rib_colour tp_rib_colour_at(const tp_rib_machine *machine, tp_rib_array colours, size_t index);

/* Of so many colours, from `first` on; or of those that `indices` picks from there, if it has any.
 */
tp_rib_colour tp_rib_mean_colour(const tp_rib_machine *machine, tp_rib_array colours,
                                 tp_rib_array indices, size_t first, size_t count);

/* The one colour of a request with so many points: the mean of its own, or else that in force. */
bool tp_rib_whole_colour(tp_rib_machine *machine, size_t points, tp_rib_colour *colour);

/* "P" or "Pw", with 3 or 4 numbers to a point. With `allows_heights`, also "Pz" with 1. */
bool tp_rib_find_points(tp_rib_machine *machine, bool allows_heights, tp_rib_array *numbers,
                        size_t *width);

/* Fails once there are too many. */
bool tp_rib_count(tp_rib_machine *machine, size_t patches, size_t points);

/* Transforms the shape and moves it into the scene. It is left zeroed either way. */
bool tp_rib_add(tp_rib_machine *machine, tp_object *shape, tp_rib_colour colour);

#endif
