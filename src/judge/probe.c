#include "judge/probe.h"

#include "bezier/degree.h"
#include "reference/raster.h"

#include <stdlib.h>

typedef struct {
    tp_probe *probe;
    const tp_view *view;
    const tp_ref_facet *facet;
} canvas;

static void record(void *user, const tp_ref_hit *hit)
{
    const canvas *page = user;
    tp_sample *sample = &page->probe->samples[hit->pixel];
    if (!(hit->depth < sample->depth)) {
        return;
    }
    const tp_ref_blended blend = tp_ref_facet_sample(page->facet, hit->shares);
    if (!tp_ref_patch_keeps(page->facet->patch, blend.st)) {
        return;
    }
    *sample = (tp_sample){
        .patch = (int32_t)page->facet->patch->index,
        .st = {blend.st[TP_U], blend.st[TP_V]},
        .depth = hit->depth,
        .normal = {(float)blend.normal.x, (float)blend.normal.y, (float)blend.normal.z},
    };
    for (int d = TP_U; d <= TP_V; d++) {
        for (int k = 0; k < 3; k++) {
            sample->corners[k][d] = (float)(page->facet->corners[k].vertex.st[d] - blend.st[d]);
        }
    }
}

void tp_ref_probe_draw_facet(tp_probe *probe, const tp_view *view, const tp_ref_facet *facet)
{
    tp_ref_rasterise(view, facet, record, &(canvas){probe, view, facet});
}

void tp_ref_probe_draw(tp_probe *probe, const tp_view *view, const tp_ref_patch *patch,
                       const tp_ref_vertex vertices[3])
{
    tp_ref_facet facet = {.patch = patch};
    for (int k = 0; k < 3; k++) {
        facet.corners[k] = (tp_ref_corner){.vertex = vertices[k], .weight = 1};
    }
    tp_ref_probe_draw_facet(probe, view, &facet);
}

static void draw_diced(void *user, const tp_ref_patch *patch, const tp_ref_vertex vertices[3])
{
    const canvas *page = user;
    tp_ref_probe_draw(page->probe, page->view, patch, vertices);
}

bool tp_ref_probe_make(tp_probe *probe, const tp_view *view, tp_error *error)
{
    const size_t count = (size_t)view->width * (size_t)view->height;
    *probe = (tp_probe){
        .width = view->width, .height = view->height, .samples = calloc(count, sizeof(tp_sample))};
    if (!probe->samples) {
        return TP_FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < count; i++) {
        probe->samples[i] = (tp_sample){.patch = TP_NO_PATCH, .depth = INFINITY};
    }
    return true;
}

bool tp_reference_probe_exact(const tp_reference *reference, const tp_view *view, double tolerance,
                              tp_probe *probe, tp_error *error)
{
    canvas page = {.probe = probe, .view = view};
    const tp_ref_dicer dicer = {
        .view = view, .tolerance = tolerance, .emit = draw_diced, .user = &page};
    bool ok = tp_ref_probe_make(probe, view, error);
    for (size_t i = 0; ok && i < tp_reference_scene(reference)->patch_count; i++) {
        const tp_ref_patch patch = tp_ref_patch_at(reference, i);
        ok = tp_ref_dice(&dicer, &patch, error);
    }
    if (!ok) {
        tp_probe_free(probe);
    }
    return ok;
}
