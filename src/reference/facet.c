#include "reference/facet.h"

#include "bezier/degree.h"

tp_ref_blended tp_ref_facet_blend(const tp_ref_facet *facet, const double shares[3])
{
    tp_ref_blended blend = {0};
    double sum = 0;
    for (int k = 0; k < 3; k++) {
        blend.shares[k] = shares[k] / facet->corners[k].weight;
        sum += blend.shares[k];
    }
    for (int k = 0; k < 3; k++) {
        const tp_ref_corner *corner = &facet->corners[k];
        blend.shares[k] = sum != 0 ? blend.shares[k] / sum : 1.0 / 3;
        blend.st[TP_U] += blend.shares[k] * corner->vertex.st[TP_U];
        blend.st[TP_V] += blend.shares[k] * corner->vertex.st[TP_V];
        blend.normal = tp_add(blend.normal, tp_scale(corner->normal, blend.shares[k]));
    }
    blend.normal = tp_normalise(blend.normal);
    return blend;
}

tp_ref_blended tp_ref_facet_sample(const tp_ref_facet *facet, const double shares[3])
{
    tp_ref_blended blend = tp_ref_facet_blend(facet, shares);
    if (facet->exact_normals) {
        const tp_vec3 exact = tp_ref_patch_normal(facet->patch, blend.st, NULL);
        blend.normal = tp_dot(exact, exact) > 0 ? exact : blend.normal;
    }
    return blend;
}

tp_ref_blended tp_ref_facet_blend_at(const tp_ref_facet *facet, const tp_view *view, tp_pixel pixel)
{
    /* Each corner's offset from the pixel, not divided by its depth, so that it may lie behind the
     * eye. Its share is the area that the other two span. */
    tp_pixel offsets[3];
    for (int k = 0; k < 3; k++) {
        const tp_vec3 corner = tp_scale(facet->corners[k].vertex.position, 1 / view->distance);
        const double divisor = view->ortho ? 1 / view->distance : corner.z;
        offsets[k] = (tp_pixel){(view->centre_x - pixel.x) * divisor + view->focal * corner.x,
                                (view->centre_y - pixel.y) * divisor - view->focal * corner.y};
    }
    double shares[3];
    for (int k = 0; k < 3; k++) {
        const tp_pixel a = offsets[(k + 1) % 3];
        const tp_pixel b = offsets[(k + 2) % 3];
        shares[k] = a.x * b.y - a.y * b.x;
    }
    return tp_ref_facet_blend(facet, shares);
}
