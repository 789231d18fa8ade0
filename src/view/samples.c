#include "view/samples.h"

#include "scene/span.h"

/* A patch as large as the scene gets this many segments a side, while the budget lasts. */
enum { MOST_SEGMENTS = 32, SAMPLE_BUDGET = 200000 };

tp_sampler tp_sampler_make(const tp_scene *scene)
{
    tp_sampler from = {.scene = scene, .size = 1, .axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    if (scene->patch_count > 0 || scene->curves.count > 0) {
        const tp_box box = tp_walk_rough_box((tp_walk){.scene = scene, .with_curves = true});
        from.centre = tp_box_centre(box);
        from.size = tp_box_diagonal(box) > 0 ? tp_box_diagonal(box) : 1 + tp_length(from.centre);
    }
    return from;
}

static void visit_place(const tp_sampler *from, tp_vec4 point, tp_sample_visitor visit,
                        void *context)
{
    const tp_vec3 p = tp_scale(tp_sub(tp_affine(point), from->centre), 1 / from->size);
    visit((tp_vec3){tp_dot(p, from->axes[0]), tp_dot(p, from->axes[1]), tp_dot(p, from->axes[2])},
          context);
}

void tp_visit_samples(const tp_sampler *from, tp_sample_visitor visit, void *context)
{
    int budget = SAMPLE_BUDGET;
    tp_bezier_patch net;
    for (tp_walk walk = {.scene = from->scene, .with_curves = true}; tp_walk_next(&walk, &net);) {
        const double size = tp_box_diagonal(tp_bezier_patch_rough_box(&net, tp_box_empty()));
        const int segments = budget > 0 ? (int)ceil(MOST_SEGMENTS * size / from->size) : 1;
        for (size_t i = 0; walk.outline.state == TP_TRIMMED && i < 3 * walk.outline.count; i++) {
            const tp_uv st = tp_arc_at(&walk.outline.arcs[i / 3], (double)(i % 3) / 2);
            visit_place(from, tp_bezier_patch_at(&net, st.at[TP_U], st.at[TP_V]), visit, context);
        }
        if (segments <= 1 || walk.outline.state == TP_CUT_AWAY) {
            for (unsigned corner = 0; corner < 4 && walk.outline.state == TP_KEPT; corner++) {
                visit_place(from, tp_bezier_patch_corner(&net, corner), visit, context);
            }
            continue;
        }
        const int rows = net.degree[TP_V] > 0 ? segments + 1 : 1;
        budget -= rows * (segments + 1);
        for (int j = 0; j < rows; j++) {
            for (int i = 0; i <= segments; i++) {
                const tp_uv st = {{(double)i / segments, (double)j / segments}};
                if (tp_outline_holds(walk.outline, st)) {
                    visit_place(from, tp_bezier_patch_at(&net, st.at[TP_U], st.at[TP_V]), visit,
                                context);
                }
            }
        }
    }
}
