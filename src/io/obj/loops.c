#include "io/obj/loops.h"

#include "io/obj/index.h"
#include "ops/pieces.h"
#include "scene/transform.h"
#include "scene/trim_loops.h"

/* Control points that naming the same curves again may add. */
enum { MOST_REPEATED_POINTS = 4 * TP_MAX_PATCHES };

bool tp_obj_add_curv2(tp_reader *reader, tp_obj_curv2_list *list, const tp_obj_element *element)
{
    tp_object curve;
    double domain[2][2] = {{0}};
    const bool ok =
        tp_obj_element_make(reader, element, &curve, domain) &&
        tp_reader_place(reader, element->line, tp_object_refresh(&curve, reader->error)) &&
        (TP_PUSH(list->curves, ((tp_obj_curv2){curve, {domain[TP_U][0], domain[TP_U][1]}})) ||
         TP_FAIL_MEMORY(reader->error));
    list->points += element->vertices.count;
    if (!ok) {
        tp_object_free(&curve);
    }
    return ok;
}

/* Only knots can hold a range. The caller frees the part. */
static bool copy_part(const tp_obj_curv2 *source, const double range[2], tp_object *part,
                      tp_error *error)
{
    const double *domain = source->domain;
    const bool is_whole = range[0] == domain[0] && range[1] == domain[1];
    if (is_whole || source->curve.axis[TP_U].knots) {
        if (!tp_object_copy(part, &source->curve, error)) {
            return false;
        }
        for (size_t end = 0; end < 2 && !is_whole; end++) {
            part->axis[TP_U].range[end] = range[end];
        }
    } else if (tp_object_to_pieces(&source->curve, (tp_piece_layout){0}, part, error)) {
        for (size_t end = 0; end < 2; end++) {
            part->axis[TP_U].range[end] = (range[end] - domain[0]) / (domain[1] - domain[0]);
        }
    }
    return part->points != NULL && tp_object_refresh(part, error);
}

static bool add_part(tp_reader *reader, const tp_obj_curv2 *source, const double given[2],
                     tp_trim *trim)
{
    const double *domain = source->domain;
    double range[2] = {fmax(fmin(given[0], given[1]), domain[0]),
                       fmin(fmax(given[0], given[1]), domain[1])};
    if (given[0] == given[1] && reader->row.count == 3) {
        /* As on a surface, some programs write an empty range for all of it. */
        range[0] = domain[0];
        range[1] = domain[1];
    }
    if (range[0] >= range[1]) {
        return given[0] == given[1] || TP_FAIL(reader->error, TP_ERROR_INPUT,
                                               "the range %.15g to %.15g lies outside its curv2, "
                                               "expected it within %.15g to %.15g",
                                               given[0], given[1], domain[0], domain[1]);
    }
    tp_object part = {0};
    const bool ok = copy_part(source, range, &part, reader->error) &&
                    (given[0] <= given[1] || tp_object_reverse(&part, reader->error)) &&
                    tp_trim_add_curve(trim, &part, reader->error);
    tp_object_free(&part);
    return ok;
}

bool tp_obj_add_loop(tp_reader *reader, tp_obj_curv2_list *list, bool is_hole, tp_trim **trim)
{
    const size_t line = reader->row_line;
    bool ok = tp_trim_add_loop(trim, is_hole, reader->error);
    for (size_t i = 0; ok && i < reader->row.count; i += 3) {
        const double *numbers = &reader->row.items[i];
        size_t index = 0;
        if (!tp_obj_resolve(reader, line, numbers[2], "curv2", list->curves.count, &index)) {
            return false;
        }
        list->reused_points += list->curves.items[index].curve.axis[TP_U].count;
        ok = (list->reused_points <= list->points + MOST_REPEATED_POINTS ||
              TP_READER_FAIL(reader, line,
                             "the loops repeat more than %d points, which is the limit",
                             MOST_REPEATED_POINTS)) &&
             tp_reader_place(reader, line,
                             add_part(reader, &list->curves.items[index], numbers, *trim));
    }
    return ok;
}

void tp_obj_curv2_list_free(tp_obj_curv2_list *list)
{
    for (size_t i = 0; i < list->curves.count; i++) {
        tp_object_free(&list->curves.items[i].curve);
    }
    TP_FREE(list->curves);
}
