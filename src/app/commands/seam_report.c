#include "app/commands/seam_report.h"

#include "app/console/report.h"
#include "scene/span.h"

#include <stdio.h>

/* Counted through the whole scene. */
static size_t patch_number(const tp_scene *scene, tp_edge_id id)
{
    size_t number = id.patch;
    for (size_t i = 0; i < id.surface; i++) {
        number += tp_object_patch_count(&scene->surfaces.items[i]);
    }
    return number;
}

static json_t *describe_seam(const tp_seam *seam, const tp_scene *scene)
{
    if (!seam) {
        return json_null();
    }
    const tp_edge_id a = seam->sides[0].id;
    const tp_edge_id b = seam->sides[1].id;
    // clang-format off
    return json_pack("{so so s[II] s[II] s[ss]}",
                     "gap", report_number(seam->gap),
                     "angle_deg", report_number(seam->angle_degrees),
                     "patches", (json_int_t)patch_number(scene, a),
                                (json_int_t)patch_number(scene, b),
                     "surfaces", (json_int_t)a.surface, (json_int_t)b.surface,
                     "edges", tp_edge_name(a.edge), tp_edge_name(b.edge));
    // clang-format on
}

json_t *seam_report_json(const tp_seams *seams, const tp_scene *scene)
{
    const tp_seam_summary sum = tp_seams_summarise(seams);
    // clang-format off
    json_t *object = json_pack("{sI so so so}",
                               "gaps", (json_int_t)sum.gaps,
                               "tolerance", report_number(seams->tolerance),
                               "worst_gap", describe_seam(sum.worst_gap, scene),
                               "worst_angle", describe_seam(sum.worst_angle, scene));
    // clang-format on
    for (tp_continuity kind = 0; object && kind < TP_SEAM_CLASS_COUNT; kind++) {
        if (json_object_set_new(object, tp_continuity_name(kind),
                                json_integer((json_int_t)sum.counts[kind])) != 0) {
            json_decref(object);
            object = NULL;
        }
    }
    return object;
}

static void print_sides(const tp_seam *seam, const tp_scene *scene)
{
    for (int i = 0; i < 2; i++) {
        const tp_edge_id id = seam->sides[i].id;
        printf(" %s patch %zu (%s)", i == 0 ? "between" : "and", patch_number(scene, id),
               tp_edge_name(id.edge));
    }
    putchar('\n');
}

void seam_report_print(const tp_seams *seams, const tp_scene *scene)
{
    const tp_seam_summary sum = tp_seams_summarise(seams);
    printf("seams           %zu open", sum.counts[TP_SEAM_OPEN]);
    if (sum.gaps > 0) {
        printf(" (%zu across a gap)", sum.gaps);
    }
    for (tp_continuity kind = TP_SEAM_G0; kind < TP_SEAM_CLASS_COUNT; kind++) {
        printf(", %zu %s", sum.counts[kind], tp_continuity_name(kind));
    }
    putchar('\n');
    if (!sum.worst_gap) {
        return;
    }
    /* What is only the rounding of doubles would name two patches at random. */
    if (sum.worst_gap->gap > 1e-7 * seams->tolerance) {
        printf("worst gap       %.3g", sum.worst_gap->gap);
        print_sides(sum.worst_gap, scene);
    } else {
        puts("worst gap       0");
    }
    if (sum.worst_angle->angle_degrees > 1e-6) {
        printf("worst angle     %.4g degrees", sum.worst_angle->angle_degrees);
        print_sides(sum.worst_angle, scene);
    } else {
        puts("worst angle     0");
    }
}
