#include "reference/raster.h"

#include <float.h>

typedef struct {
    const tp_view *view;
    double rounding;
    tp_ref_hit_user visit;
    void *user;
    const tp_ref_vertex *vertex[3]; /* `st` holds the shares of the facet's last two corners */
    tp_pixel pixel[3];
    double winding; /* 1 or -1 */
    /* Neighbouring patches round their common edge differently, so every triangle reaches this
     * many pixels beyond its edges. */
    double reach;
    double edge_reach[3]; /* the same in the units of edge_function */
} screen_triangle;

tp_ref_vertex tp_ref_near_crossing(const tp_view *view, const tp_ref_vertex *kept,
                                   const tp_ref_vertex *cut)
{
    const double share = (kept->position.z - view->near) / (kept->position.z - cut->position.z);
    tp_ref_vertex crossing = tp_ref_vertex_between(kept, cut, share);
    crossing.position.z = view->near;
    return crossing;
}

double tp_ref_segment_distance(tp_pixel a, tp_pixel b, tp_pixel p, double *share)
{
    const tp_vec3 along = {b.x - a.x, b.y - a.y, 0};
    const tp_vec3 offset = {p.x - a.x, p.y - a.y, 0};
    const double projection = tp_dot(offset, along);
    *share = projection > 0 ? fmin(projection / tp_dot(along, along), 1) : 0;
    return tp_length(tp_sub(offset, tp_scale(along, *share)));
}

bool tp_ref_pixel_range(double low, double high, int count, int range[2])
{
    if (!(low <= count - 0.5 && high >= 0.5)) {
        return false;
    }
    range[0] = low > 0 ? (int)ceil(low - 0.5) : 0;
    range[1] = high < count ? (int)(high - 0.5) : count - 1;
    return range[0] <= range[1];
}

/* Twice the area between p and the edge opposite a corner; positive inside the triangle. */
static double edge_function(const screen_triangle *triangle, int corner, tp_pixel p)
{
    const tp_pixel a = triangle->pixel[(corner + 1) % 3];
    const tp_pixel b = triangle->pixel[(corner + 2) % 3];
    return triangle->winding * ((b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x));
}

/* The corners' shares of p, or of the nearest point of an edge if that is within reach. */
static bool screen_shares(const screen_triangle *triangle, tp_pixel p, double shares[3])
{
    for (int k = 0; k < 3; k++) {
        shares[k] = edge_function(triangle, k, p);
        if (shares[k] < -triangle->edge_reach[k]) {
            return false;
        }
    }
    if (shares[0] >= 0 && shares[1] >= 0 && shares[2] >= 0) {
        return true;
    }
    for (int k = 0; k < 3; k++) {
        const int next = (k + 1) % 3;
        if (tp_ref_segment_distance(triangle->pixel[k], triangle->pixel[next], p, &shares[next]) <=
            triangle->reach) {
            shares[k] = 1 - shares[next];
            shares[(k + 2) % 3] = 0;
            return true;
        }
    }
    return false;
}

static void draw_pixel(const screen_triangle *triangle, int x, int y)
{
    double shares[3];
    if (!screen_shares(triangle, (tp_pixel){x + 0.5, y + 0.5}, shares)) {
        return;
    }
    tp_vec4 sum = {0};
    for (int k = 0; k < 3; k++) {
        const tp_ref_vertex *vertex = triangle->vertex[k];
        const double depth = vertex->position.z;
        sum = tp_add_scaled(sum, triangle->view->ortho ? shares[k] : shares[k] / depth,
                            (tp_vec4){vertex->st[0], vertex->st[1], depth, 1});
    }
    const tp_vec3 blended = tp_affine(sum);
    triangle->visit(triangle->user,
                    &(tp_ref_hit){.x = x,
                                  .y = y,
                                  .pixel = (size_t)y * (size_t)triangle->view->width + (size_t)x,
                                  .depth = blended.z,
                                  .shares = {1 - blended.x - blended.y, blended.x, blended.y}});
}

/* Narrows the row to the triangle first, or long thin ones would cost their whole bounding box. */
static void draw_row(const screen_triangle *triangle, int y, const int columns[2])
{
    double low = columns[0];
    double high = columns[1] + 1;
    for (int k = 0; k < 3 && high - low > 4; k++) {
        const double rate =
            triangle->winding * (triangle->pixel[(k + 1) % 3].y - triangle->pixel[(k + 2) % 3].y);
        const double at_zero =
            edge_function(triangle, k, (tp_pixel){0, y + 0.5}) + 2 * triangle->edge_reach[k];
        if (rate > 0) {
            low = fmax(low, -at_zero / rate);
        } else if (rate < 0) {
            high = fmin(high, -at_zero / rate);
        }
    }
    int range[2];
    if (tp_ref_pixel_range(low, high, triangle->view->width, range)) {
        for (int x = range[0]; x <= range[1]; x++) {
            draw_pixel(triangle, x, y);
        }
    }
}

/* False for a triangle so thin that rounding would decide its shares; its neighbours cover it. */
static bool set_up_edges(screen_triangle *triangle)
{
    triangle->winding = 1;
    const double area = edge_function(triangle, 0, triangle->pixel[0]);
    triangle->winding = area < 0 ? -1 : 1;
    for (int k = 0; k < 3; k++) {
        const tp_pixel a = triangle->pixel[(k + 1) % 3];
        const tp_pixel b = triangle->pixel[(k + 2) % 3];
        triangle->edge_reach[k] = triangle->reach * (fabs(b.x - a.x) + fabs(b.y - a.y));
        if (!(fabs(area) > triangle->edge_reach[k] / 8)) {
            return false;
        }
    }
    return true;
}

static void draw_triangle(screen_triangle *triangle)
{
    const tp_view *view = triangle->view;
    tp_box box = tp_box_empty();
    for (int k = 0; k < 3; k++) {
        const tp_vec3 position = triangle->vertex[k]->position;
        const tp_pixel pixel = tp_view_project(view, position);
        triangle->pixel[k] = pixel;
        box = tp_box_with(box, (tp_vec3){pixel.x, pixel.y, position.z});
    }
    const double extent = box.max.x - box.min.x + box.max.y - box.min.y;
    const double rounding =
        triangle->rounding / tp_view_pixel_size(view, box.min.z) + DBL_EPSILON * extent;
    const double reach = fmin(1e-9 + 16 * rounding, 0.01);
    triangle->reach = reach;
    int columns[2];
    int rows[2];
    if (tp_ref_pixel_range(box.min.x - reach, box.max.x + reach, view->width, columns) &&
        tp_ref_pixel_range(box.min.y - reach, box.max.y + reach, view->height, rows) &&
        set_up_edges(triangle)) {
        for (int y = rows[0]; y <= rows[1]; y++) {
            draw_row(triangle, y, columns);
        }
    }
}

void tp_ref_rasterise(const tp_view *view, const tp_ref_facet *facet, tp_ref_hit_user visit,
                      void *user)
{
    const tp_ref_vertex corners[3] = {
        {{0, 0}, facet->corners[0].vertex.position},
        {{1, 0}, facet->corners[1].vertex.position},
        {{0, 1}, facet->corners[2].vertex.position},
    };
    tp_ref_vertex clipped[4];
    size_t count = 0;
    for (int k = 0; k < 3; k++) {
        const tp_ref_vertex *from = &corners[k];
        const tp_ref_vertex *to = &corners[(k + 1) % 3];
        const bool kept = from->position.z >= view->near;
        if (kept) {
            clipped[count++] = *from;
        }
        if (kept != (to->position.z >= view->near)) {
            clipped[count++] =
                kept ? tp_ref_near_crossing(view, from, to) : tp_ref_near_crossing(view, to, from);
        }
    }
    for (size_t k = 2; k < count; k++) {
        screen_triangle triangle = {
            .view = view,
            .rounding = facet->patch->rounding,
            .visit = visit,
            .user = user,
            .vertex = {&clipped[0], &clipped[k - 1], &clipped[k]},
        };
        draw_triangle(&triangle);
    }
}
