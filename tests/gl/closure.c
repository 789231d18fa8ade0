#include "gl/closure.h"

#include <string.h>

typedef struct {
    float ends[2][3];
} edge;

static int compare_points(const float *a, const float *b)
{
    for (int k = 0; k < 3; k++) {
        if (a[k] != b[k]) {
            return a[k] < b[k] ? -1 : 1;
        }
    }
    return 0;
}

static int compare_edges(const void *first, const void *second)
{
    const edge *a = first;
    const edge *b = second;
    const int order = compare_points(a->ends[0], b->ends[0]);
    return order != 0 ? order : compare_points(a->ends[1], b->ends[1]);
}

/* Edges that an odd number of triangles use. Those of no length, at poles, do not count. */
static size_t count_open_edges(const tp_capture *capture)
{
    edge *edges = calloc(capture->vertices.count + 1, sizeof *edges);
    require(edges != NULL, "out of memory");
    size_t count = 0;
    for (size_t i = 0; i < capture->vertices.count; i++) {
        const float *a = capture->vertices.items[i].position;
        const float *b = capture->vertices.items[i % 3 == 2 ? i - 2 : i + 1].position;
        const int order = compare_points(a, b);
        memcpy(edges[count].ends[order > 0], a, sizeof edges->ends[0]);
        memcpy(edges[count].ends[order <= 0], b, sizeof edges->ends[0]);
        count += order != 0;
    }
    qsort(edges, count, sizeof *edges, compare_edges);
    size_t open = 0;
    for (size_t i = 0; i < count; i++) {
        const bool paired = i + 1 < count && compare_edges(&edges[i], &edges[i + 1]) == 0;
        i += paired;
        open += !paired;
    }
    free(edges);
    return open;
}

size_t open_edges(tp_renderer *renderer, const tp_scene *scene, const tp_view *view,
                  tp_detail detail)
{
    tp_error error;
    tp_capture capture;
    assert_ok(tp_renderer_set_scene(renderer, scene, &error), error);
    assert_ok(tp_renderer_capture(renderer, view, detail, &capture, &error), error);
    assert_at_most(6 * scene->patch_count, capture.vertices.count);
    const size_t open = count_open_edges(&capture);
    tp_capture_free(&capture);
    return open;
}

void assert_closed(tp_renderer *renderer, const tp_scene *scene, tp_detail detail, int width)
{
    const tp_view view = rig_view(scene, rig_framing(scene), width);
    const size_t open = open_edges(renderer, scene, &view, detail);
    require(open == 0, "%zu open edges at level %g, spacing %d, width %d", open, detail.level,
            (int)detail.spacing, width);
}

void assert_closed_in_every_spacing(tp_renderer *renderer, const tp_scene *scene)
{
    for (tp_spacing spacing = 0; spacing < TP_SPACING_COUNT; spacing++) {
        assert_closed(renderer, scene, (tp_detail){.level = 6.3, .spacing = spacing}, 640);
        assert_closed(renderer, scene, (tp_detail){.tolerance = 0.5, .spacing = spacing}, 320);
    }
}
