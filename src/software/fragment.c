#include "software/fragment.h"

#include "bezier/degree.h"
#include "reference/curvature.h"

/* A GPU takes differences within blocks of 2 × 2 pixels, which start at the bottom left. Forward
 * and backward ones disagree on a triangle that is seen edge on. */
static tp_pixel stencil_point(const tp_fragment_source *source, int index, double step)
{
    tp_pixel point = source->centre;
    if (index == 1) {
        point.x += (int)point.x % 2 == 0 ? step : -step;
    } else if (index == 2) {
        point.y += (int)(source->view->height - point.y) % 2 == 0 ? -step : step;
    }
    return point;
}

static void blend_stencil(const tp_fragment_source *source, tp_ref_blended at[TP_STENCIL_SIZE])
{
    for (int i = 0; i < TP_STENCIL_SIZE; i++) {
        at[i] = tp_ref_facet_blend_at(source->facet, source->view, stencil_point(source, i, 1));
    }
}

/* Unit, in eye space. */
static tp_vec3 toward_eye(const tp_view *view, tp_pixel pixel)
{
    return view->ortho ? (tp_vec3){0, 0, -1}
                       : tp_normalise((tp_vec3){view->centre_x - pixel.x, pixel.y - view->centre_y,
                                                -view->focal});
}

static void add_curvature(tp_fragment *fragment, const tp_fragment_source *source)
{
    const tp_ref_patch *patch = source->facet->patch;
    const tp_curvature curvature = tp_ref_patch_curvature(patch, source->blend.st);
    const tp_vec3 exact =
        tp_view_rotate(source->view, tp_ref_patch_normal(patch, source->blend.st, NULL));
    const double seen_mean = tp_dot(exact, fragment->normal) < 0 ? -curvature.mean : curvature.mean;
    fragment->value = fragment->style->shade == TP_SHADE_MEAN ? seen_mean : curvature.gaussian;
    fragment->normal = exact;
}

static void add_level(tp_fragment *fragment, const tp_fragment_source *source)
{
    fragment->value = source->facet->level;
}

static void add_parameters(tp_fragment *fragment, const tp_fragment_source *source)
{
    tp_ref_blended at[TP_STENCIL_SIZE];
    blend_stencil(source, at);
    for (int i = 0; i < TP_STENCIL_SIZE; i++) {
        tp_ref_patch_uv(source->facet->patch, at[i].st, fragment->stencil_uv[i]);
    }
}

static tp_vec3 mirrored_sight(const tp_fragment_source *source, const double st[2], tp_pixel pixel)
{
    const tp_ref_local local = tp_ref_patch_evaluate(source->facet->patch, st);
    const tp_vec3 normal = tp_view_rotate(
        source->view, tp_normalise(tp_cross(tp_normalise(local.ds), tp_normalise(local.dt))));
    const tp_vec3 to_eye = toward_eye(source->view, pixel);
    return tp_sub(tp_scale(normal, 2 * tp_dot(normal, to_eye)), to_eye);
}

static void add_reflections(tp_fragment *fragment, const tp_fragment_source *source)
{
    tp_ref_blended at[TP_STENCIL_SIZE];
    blend_stencil(source, at);
    for (int i = 0; i < TP_STENCIL_SIZE; i++) {
        const double st[2] = {at[0].st[TP_U] + TP_RAY_STEP * (at[i].st[TP_U] - at[0].st[TP_U]),
                              at[0].st[TP_V] + TP_RAY_STEP * (at[i].st[TP_V] - at[0].st[TP_V])};
        fragment->stencil_ray[i] =
            mirrored_sight(source, st, stencil_point(source, i, TP_RAY_STEP));
    }
}

static tp_vec3 plane_of(const tp_ref_facet *facet)
{
    const tp_vec3 first = facet->corners[0].vertex.position;
    return tp_cross(tp_normalise(tp_sub(facet->corners[1].vertex.position, first)),
                    tp_normalise(tp_sub(facet->corners[2].vertex.position, first)));
}

tp_fragment tp_fragment_of(const tp_fragment_source *source, const tp_style *style)
{
    static void (*const adders[TP_SHADE_COUNT])(tp_fragment *, const tp_fragment_source *) = {
        [TP_SHADE_GAUSSIAN] = add_curvature, [TP_SHADE_MEAN] = add_curvature,
        [TP_SHADE_ZEBRA] = add_reflections,  [TP_SHADE_LEVEL] = add_level,
        [TP_SHADE_CHECKER] = add_parameters, [TP_SHADE_TEXTURE] = add_parameters,
        [TP_SHADE_UNLIT] = add_parameters,
    };
    const tp_ref_patch *patch = source->facet->patch;
    const tp_vec3 to_eye = toward_eye(source->view, source->centre);
    tp_fragment fragment = {
        .style = style,
        .surface = patch->surface,
        .patch = patch->index,
        .model_normal = source->blend.normal,
        .normal = tp_shade_facing(tp_view_rotate(source->view, source->blend.normal),
                                  plane_of(source->facet), to_eye),
        .to_eye = to_eye,
        .footprint = source->footprint,
    };
    tp_ref_patch_uv(patch, source->blend.st, fragment.uv);
    if (adders[style->shade]) {
        adders[style->shade](&fragment, source);
    }
    return fragment;
}

double tp_fragment_wire(const tp_fragment_source *source)
{
    tp_ref_blended at[TP_STENCIL_SIZE];
    blend_stencil(source, at);
    double slope[3];
    for (int k = 0; k < 3; k++) {
        slope[k] = hypot(at[1].shares[k] - at[0].shares[k], at[2].shares[k] - at[0].shares[k]);
    }
    return tp_shade_wire(at[0].shares, slope);
}
