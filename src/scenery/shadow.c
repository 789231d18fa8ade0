/* The model is seen from below, for the height of its underside. What is near the ground then gives
 * a sharp shadow, and what is far from it a wide and faint one. */
#include "scenery/shadow.h"

#include "scene/span.h"

enum { SIDE = TP_SHADOW_SIDE, AREA = SIDE * SIDE, MOST_STEPS = 12 };

/* x and y are in texels, and z in radii. */
typedef struct {
    tp_vec3 place;
    tp_uv uv;
    double cut; /* its height above the section plane */
} vertex;

static vertex vertex_at(const tp_ground *ground, tp_section section, const tp_bezier_patch *net,
                        double u, double v)
{
    const tp_vec3 place = tp_affine(tp_bezier_patch_at(net, u, v));
    const tp_vec3 point = tp_scale(tp_sub(place, ground->middle), 1 / ground->radius);
    const double scale = SIDE / (2 * TP_SHADOW_REACH), middle = (SIDE - 1) / 2.0;
    return (vertex){{middle + scale * tp_dot(point, ground->axes[0]),
                     middle + scale * tp_dot(point, ground->axes[1]), tp_dot(point, ground->up)},
                    {{u, v}},
                    tp_section_height(section, place)};
}

static int texel(double coordinate)
{
    return (int)fmin(fmax(coordinate, 0), SIDE - 1);
}

static void lower_under(float *heights, tp_outline outline, const vertex *a, const vertex *b,
                        const vertex *c)
{
    const tp_vec3 first = tp_sub(b->place, a->place), second = tp_sub(c->place, a->place);
    const double area = tp_cross(first, second).z;
    const tp_box box = tp_box_with(tp_box_with((tp_box){a->place, a->place}, b->place), c->place);
    for (int y = texel(ceil(box.min.y)); area != 0 && y <= texel(box.max.y); y++) {
        for (int x = texel(ceil(box.min.x)); x <= texel(box.max.x); x++) {
            const tp_vec3 offset = {x - a->place.x, y - a->place.y, 0};
            const double s = tp_cross(offset, second).z / area,
                         t = tp_cross(first, offset).z / area;
            const double height = a->place.z + s * first.z + t * second.z;
            const tp_uv uv = {{(1 - s - t) * a->uv.at[0] + s * b->uv.at[0] + t * c->uv.at[0],
                               (1 - s - t) * a->uv.at[1] + s * b->uv.at[1] + t * c->uv.at[1]}};
            if (s >= 0 && t >= 0 && s + t <= 1 && height < heights[y * SIDE + x] &&
                (1 - s - t) * a->cut + s * b->cut + t * c->cut <= 0 &&
                tp_outline_holds(outline, uv)) {
                heights[y * SIDE + x] = (float)height;
            }
        }
    }
}

static void add_patch(float *heights, const tp_ground *ground, tp_section section,
                      const tp_bezier_patch *net, tp_outline outline)
{
    const double size =
        SIDE * tp_box_diagonal(tp_bezier_patch_rough_box(net, tp_box_empty())) / ground->radius;
    const int steps =
        net->degree[TP_U] * net->degree[TP_V] == 1 ? 1 : (int)fmin(1 + sqrt(size) / 2, MOST_STEPS);
    vertex rows[2][MOST_STEPS + 1];
    for (int j = 0; j <= steps; j++) {
        vertex *row = rows[j % 2];
        const vertex *last = rows[1 - j % 2];
        for (int i = 0; i <= steps; i++) {
            row[i] = vertex_at(ground, section, net, (double)i / steps, (double)j / steps);
            if (i > 0 && j > 0) {
                lower_under(heights, outline, &last[i - 1], &last[i], &row[i]);
                lower_under(heights, outline, &last[i - 1], &row[i], &row[i - 1]);
            }
        }
    }
}

/* A box filter along the rows, which writes them as columns. */
static void blur_and_turn(const float *from, float *to, int reach)
{
    for (int y = 0; y < SIDE; y++) {
        float sum = 0;
        for (int x = -reach; x < SIDE; x++) {
            sum += x + reach < SIDE ? from[y * SIDE + x + reach] : 0;
            if (x >= 0) {
                to[x * SIDE + y] = sum / (float)(2 * reach + 1);
            }
            sum -= x - reach >= 0 ? from[y * SIDE + x - reach] : 0;
        }
    }
}

typedef struct {
    float heights[AREA], light[AREA], cover[AREA], turned[AREA];
} maps;

static void darken(maps *work, float below, int reach, float strength)
{
    for (int i = 0; i < AREA; i++) {
        work->cover[i] = fmaxf(1 - work->heights[i] / below, 0);
    }
    for (int pass = 0; pass < 3; pass++) {
        blur_and_turn(work->cover, work->turned, reach);
        blur_and_turn(work->turned, work->cover, reach);
    }
    for (int i = 0; i < AREA; i++) {
        work->light[i] *= 1 - strength * fminf(fmaxf(work->cover[i], 0), 1);
    }
}

bool tp_ground_cast_shadow(tp_ground *ground, const tp_scene *scene, tp_section section)
{
    maps *work = malloc(sizeof *work);
    if (work == NULL) {
        return false;
    }
    for (int i = 0; i < AREA; i++) {
        work->heights[i] = INFINITY;
        work->light[i] = 1;
    }
    tp_walk walk = {.scene = scene};
    tp_bezier_patch net;
    while (tp_walk_next(&walk, &net)) {
        add_patch(work->heights, ground, section, &net, walk.outline);
    }
    darken(work, 0.1F, 1, 0.8F);
    darken(work, 0.5F, 3, 0.7F);
    darken(work, 3, 7, 0.75F);
    for (int i = 0; i < AREA; i++) {
        ground->shadow[i] = (uint8_t)lrintf(255 * (1 - work->light[i]));
    }
    free(work);
    return true;
}
