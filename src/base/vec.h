/*
 * Vectors of doubles, which cglm does not offer. Shapes and cameras are held in doubles on the host
 * because a float has seven digits: that is less than files give, and less than a pixel needs once
 * a model is magnified a few thousand times. cglm serves where the host does work in floats.
 */
#ifndef TP_BASE_VEC_H
#define TP_BASE_VEC_H

#include <math.h>
#include <stdbool.h>

#define TP_PI 3.14159265358979323846

typedef struct {
    double x, y, z;
} tp_vec3;

/* A homogeneous point: x, y and z are already multiplied by w. */
typedef struct {
    double x, y, z, w;
} tp_vec4;

typedef struct {
    tp_vec3 min, max;
} tp_box;

static inline tp_vec3 tp_add(tp_vec3 a, tp_vec3 b)
{
    return (tp_vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline tp_vec3 tp_sub(tp_vec3 a, tp_vec3 b)
{
    return (tp_vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline tp_vec3 tp_scale(tp_vec3 a, double factor)
{
    return (tp_vec3){a.x * factor, a.y * factor, a.z * factor};
}

static inline double tp_dot(tp_vec3 a, tp_vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline tp_vec3 tp_cross(tp_vec3 a, tp_vec3 b)
{
    return (tp_vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double tp_length(tp_vec3 a)
{
    return sqrt(tp_dot(a, a));
}

/* The zero vector stays zero. */
static inline tp_vec3 tp_normalise(tp_vec3 a)
{
    const double length = tp_length(a);
    return length > 0 ? tp_scale(a, 1 / length) : a;
}

static inline tp_vec4 tp_add4(tp_vec4 a, tp_vec4 b)
{
    return (tp_vec4){a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w};
}

/* sum + factor * point */
static inline tp_vec4 tp_add_scaled(tp_vec4 sum, double factor, tp_vec4 point)
{
    return (tp_vec4){sum.x + factor * point.x, sum.y + factor * point.y, sum.z + factor * point.z,
                     sum.w + factor * point.w};
}

static inline tp_vec4 tp_scale4(tp_vec4 a, double factor)
{
    return (tp_vec4){a.x * factor, a.y * factor, a.z * factor, a.w * factor};
}

/* Exactly `from` if the share is 0 or the two are equal. */
static inline tp_vec4 tp_lerp4(tp_vec4 from, tp_vec4 to, double share)
{
    return tp_add_scaled(from, share, tp_add_scaled(to, -1, from));
}

static inline tp_vec3 tp_xyz(tp_vec4 point)
{
    return (tp_vec3){point.x, point.y, point.z};
}

/* The place that a homogeneous point stands for. */
static inline tp_vec3 tp_affine(tp_vec4 point)
{
    return (tp_vec3){point.x / point.w, point.y / point.w, point.z / point.w};
}

static inline tp_box tp_box_empty(void)
{
    return (tp_box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

static inline tp_box tp_box_with(tp_box box, tp_vec3 p)
{
    return (tp_box){{fmin(box.min.x, p.x), fmin(box.min.y, p.y), fmin(box.min.z, p.z)},
                    {fmax(box.max.x, p.x), fmax(box.max.y, p.y), fmax(box.max.z, p.z)}};
}

static inline tp_box tp_box_grown(tp_box box, double margin)
{
    const tp_vec3 step = {margin, margin, margin};
    return (tp_box){tp_sub(box.min, step), tp_add(box.max, step)};
}

static inline bool tp_boxes_overlap(tp_box a, tp_box b)
{
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y &&
           a.min.z <= b.max.z && b.min.z <= a.max.z;
}

static inline tp_vec3 tp_box_centre(tp_box box)
{
    return tp_scale(tp_add(box.min, box.max), 0.5);
}

/* How far it reaches from its centre along a direction of unit length. */
static inline double tp_box_reach(tp_box box, tp_vec3 way)
{
    const tp_vec3 half = tp_scale(tp_sub(box.max, box.min), 0.5);
    return fabs(half.x * way.x) + fabs(half.y * way.y) + fabs(half.z * way.z);
}

static inline double tp_box_diagonal(tp_box box)
{
    return tp_length(tp_sub(box.max, box.min));
}

#endif
