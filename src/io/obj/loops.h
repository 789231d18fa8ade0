/* The curv2 elements of an OBJ file, and the trim and hole statements that use them. */
#ifndef TP_IO_OBJ_LOOPS_H
#define TP_IO_OBJ_LOOPS_H

#include "io/obj/element.h"

typedef struct {
    tp_object curve;
    double domain[2];
} tp_obj_curv2;

/* Zero is none. */
typedef struct {
    TP_ARRAY(tp_obj_curv2) curves;
    size_t points, reused_points; /* that they hold, and that loops have taken of them */
} tp_obj_curv2_list;

bool tp_obj_add_curv2(tp_reader *reader, tp_obj_curv2_list *list, const tp_obj_element *element);

/* Adds a loop from the reader's row, which has a start, an end and an index for each curve. */
bool tp_obj_add_loop(tp_reader *reader, tp_obj_curv2_list *list, bool is_hole,
                     struct tp_trim **trim);

void tp_obj_curv2_list_free(tp_obj_curv2_list *list);

#endif
