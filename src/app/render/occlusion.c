/* Each point of a coarse grid asks a spiral of its neighbours how far they rise above its tangent
 * plane. The spiral turns from point to point, and a mean over 4 × 4 points takes that noise out.
 */
#include "app/render/occlusion.h"

enum { TAPS = 12, TURNS = 4, GRID_ROWS = 360 };

static const double strength = 1.9, darkest = 0.7, least_sine = 0.15;

typedef struct {
    const float *depths;
    const tp_view *view;
    double reach; /* in distances of the target, as the depths are */
    int stride, columns, rows;
    float *values;
    double taps[TURNS * TURNS][TAPS][2];
} occluder;

static double pixel_size(const occluder *work, double depth)
{
    return (work->view->ortho ? 1 / work->view->distance : depth) / work->view->focal;
}

static float depth_at(const occluder *work, int x, int y)
{
    const tp_view *view = work->view;
    return x >= 0 && y >= 0 && x < view->width && y < view->height
               ? work->depths[(ptrdiff_t)y * view->width + x]
               : INFINITY;
}

static tp_vec3 point_at(const occluder *work, int x, int y)
{
    const double depth = depth_at(work, x, y), size = pixel_size(work, depth);
    return (tp_vec3){(x + 0.5 - work->view->centre_x) * size,
                     (y + 0.5 - work->view->centre_y) * size, depth};
}

/* From the neighbour that is more likely on the same surface. */
static tp_vec3 slope_at(const occluder *work, int x, int y, int across, int down)
{
    const tp_vec3 here = point_at(work, x, y);
    const tp_vec3 ahead = tp_sub(point_at(work, x + across, y + down), here),
                  behind = tp_sub(here, point_at(work, x - across, y - down));
    return fabs(ahead.z) < fabs(behind.z) ? ahead : behind;
}

static float occlusion_at(const occluder *work, int x, int y, int turn)
{
    const tp_vec3 here = point_at(work, x, y);
    const tp_vec3 normal =
        tp_normalise(tp_cross(slope_at(work, x, y, 0, 1), slope_at(work, x, y, 1, 0)));
    if (!isfinite(normal.z)) {
        return 0;
    }
    const double pixels = fmin(work->reach / pixel_size(work, here.z), 0.1 * work->view->height);
    const double reach = 2 * pixels * pixel_size(work, here.z);
    double sum = 0;
    for (int i = 0; i < TAPS; i++) {
        const double *tap = work->taps[turn][i];
        const tp_vec3 way =
            tp_sub(point_at(work, x + (int)(pixels * tap[0]), y + (int)(pixels * tap[1])), here);
        const double length = tp_length(way);
        if (length > 0 && length < reach) {
            sum += fmax(tp_dot(way, normal) / length - least_sine, 0) *
                   (1 - length * length / (reach * reach));
        }
    }
    return (float)(sum / TAPS);
}

static double mean_round(const occluder *work, int x, int y)
{
    const double depth = depth_at(work, x, y), near = 12 * work->stride * pixel_size(work, depth);
    const int first[2] = {(x + work->stride / 2) / work->stride - TURNS / 2,
                          (y + work->stride / 2) / work->stride - TURNS / 2};
    double sum = 0;
    int count = 0;
    for (int row = first[1]; row < first[1] + TURNS; row++) {
        for (int column = first[0]; column < first[0] + TURNS; column++) {
            if (fabs(depth_at(work, column * work->stride, row * work->stride) - depth) < near) {
                sum += work->values[(ptrdiff_t)row * work->columns + column];
                count++;
            }
        }
    }
    return count > 0 ? sum / count : 0;
}

static void lay_spirals(occluder *work)
{
    const double golden_angle = TP_PI * (3 - sqrt(5));
    for (int i = 0; i < TURNS * TURNS * TAPS; i++) {
        const double radius = (i + 0.5) / (TURNS * TURNS * TAPS);
        double *tap = work->taps[i * 7 % (TURNS * TURNS)][i / (TURNS * TURNS)];
        tap[0] = radius * cos(i * golden_angle);
        tap[1] = radius * sin(i * golden_angle);
    }
}

bool occlusion_shade(const float *depths, const tp_view *view, tp_box bounds, tp_image *shade,
                     tp_error *error)
{
    occluder work = {.depths = depths,
                     .view = view,
                     .reach = 0.07 * tp_box_diagonal(bounds) / view->distance,
                     .stride = (view->height + GRID_ROWS - 1) / GRID_ROWS};
    work.columns = (view->width + work.stride - 1) / work.stride;
    work.rows = (view->height + work.stride - 1) / work.stride;
    work.values = calloc((size_t)work.columns * (size_t)work.rows, sizeof *work.values);
    *shade = (tp_image){view->width, view->height,
                        work.values ? calloc((size_t)view->width * (size_t)view->height, 4) : NULL};
    lay_spirals(&work);
    for (int i = 0; shade->rgba && i < work.columns * work.rows; i++) {
        const int column = i % work.columns, row = i / work.columns;
        if (isfinite(depth_at(&work, column * work.stride, row * work.stride))) {
            work.values[i] = occlusion_at(&work, column * work.stride, row * work.stride,
                                          row % TURNS * TURNS + column % TURNS);
        }
    }
    for (ptrdiff_t i = 0; shade->rgba && i < (ptrdiff_t)view->width * view->height; i++) {
        if (isfinite(depths[i])) {
            const double dark =
                strength * mean_round(&work, (int)(i % view->width), (int)(i / view->width));
            shade->rgba[4 * i + 3] = (uint8_t)lrint(255 * fmin(dark, darkest));
        }
    }
    free(work.values);
    return shade->rgba != NULL || TP_FAIL_MEMORY(error);
}
