/* Measures a seam at samples along it, and classes it by the worst. */
#include "seams/continuity.h"

#include "measure/differential.h"
#include "scene/span.h"

static const double degrees_per_radian = 180 / TP_PI;

/* Normals this close always count as one; rounding may excuse up to the second. */
static const double smooth_degrees = 0.1;
static const double excusable_degrees = 1;

/* However coarse the rounding, things that differ by this share of the patch are not the same. */
static const double largest_share = 0.01;

/* From the palette of Okabe and Ito, which the colour-blind can tell apart; warm is rough. */
static const struct {
    const char *name;
    float colour[3];
} classes[TP_SEAM_CLASS_COUNT] = {
    [TP_SEAM_OPEN] = {"open", {0.84F, 0.27F, 0.0F}}, [TP_SEAM_G0] = {"G0", {0.94F, 0.89F, 0.26F}},
    [TP_SEAM_G1] = {"G1", {0.0F, 0.62F, 0.45F}},     [TP_SEAM_C1] = {"C1", {0.34F, 0.71F, 0.91F}},
    [TP_SEAM_C2] = {"C2", {0.0F, 0.30F, 0.70F}},
};

const char *tp_continuity_name(tp_continuity continuity)
{
    return classes[continuity].name;
}

const float *tp_continuity_colour(tp_continuity continuity)
{
    return classes[continuity].colour;
}

typedef struct {
    const tp_seam_side *side;
    tp_bezier_patch net;
    const tp_arc *path;
    tp_bezier_curve arc;
    int across;
    double sense;
    double pace; /* its parameter per unit of one that crosses from the first side to the second */
} flank;

typedef struct {
    tp_differential at;
    tp_vec3 first, second; /* derivatives by the crossing parameter */
    double breadth;        /* of the patch at right angles to the edge, going by the derivative */
} reading;

typedef struct {
    double gap, angle;
    double jumps[2]; /* in the first and the second derivative */
    double speed;    /* the largest first derivative */
    bool creased;
} findings;

static double span_width(const tp_scene *scene, tp_edge_id id)
{
    double domain[2][2];
    tp_object_patch_domain(&scene->surfaces.items[id.surface], id.patch, domain);
    const double *range = domain[tp_edge_across(id.edge)];
    return fmax(range[1] - range[0], 1e-30);
}

static bool is_within_axis(const tp_seam *seam)
{
    const tp_edge_id a = seam->sides[0].id;
    const tp_edge_id b = seam->sides[1].id;
    return a.surface == b.surface && tp_edge_across(a.edge) == tp_edge_across(b.edge);
}

static void make_flank(flank *made, const tp_scene *scene, const tp_seam *seam, int number)
{
    made->side = &seam->sides[number];
    const tp_edge_id id = made->side->id;
    made->across = tp_edge_across(id.edge);
    tp_edge_net(scene, id, &made->net);
    made->path = tp_edge_path(scene, id);
    made->sense = tp_seam_sense(scene, made->side);
    tp_bezier_patch_path(&made->net, made->path, &made->arc);
    made->pace = tp_edge_end(id.edge) == number ? -1 : 1;
    if (is_within_axis(seam)) {
        made->pace *=
            fmin(1, span_width(scene, seam->sides[1 - number].id) / span_width(scene, id));
    }
}

static reading read_flank(const flank *side, double t)
{
    const tp_uv st = tp_arc_at(side->path, t);
    const int u = side->across == TP_U;
    const int v = 1 - u;
    reading found = {.at = tp_bezier_patch_differential(&side->net, st.at[TP_U], st.at[TP_V])};
    const tp_vec3 outward = found.at.partial[u][v];
    found.first = tp_scale(outward, side->pace);
    found.second = tp_scale(found.at.partial[u + u][v + v], side->pace * side->pace);
    found.breadth = tp_length(tp_cross(outward, tp_normalise(found.at.partial[v][u])));
    return found;
}

double tp_seam_sense(const tp_scene *scene, const tp_seam_side *side)
{
    return tp_edge_path(scene, side->id)->keeps_left == (side->range[1] > side->range[0]) ? 1 : -1;
}

static double along(const tp_seam_side *side, double share)
{
    return side->range[0] + share * (side->range[1] - side->range[0]);
}

/* `noise` is what rounding can do to a first derivative. */
static void take_sample(findings *worst, const flank flanks[2], bool in_step, double share,
                        double noise)
{
    const reading a = read_flank(&flanks[0], along(flanks[0].side, share));
    double t = along(flanks[1].side, share);
    if (!in_step) {
        (void)tp_bezier_curve_distance(&flanks[1].arc, a.at.point, &t);
    }
    const reading b = read_flank(&flanks[1], t);
    worst->gap = fmax(worst->gap, tp_length(tp_sub(a.at.point, b.at.point)));
    worst->jumps[0] = fmax(worst->jumps[0], tp_length(tp_sub(a.first, b.first)));
    worst->jumps[1] = fmax(worst->jumps[1], tp_length(tp_sub(a.second, b.second)));
    worst->speed = fmax(worst->speed, fmax(tp_length(a.first), tp_length(b.first)));

    /* At a pinched corner the normal is rounding, or depends on the way that one comes. */
    const double breadth = fmin(a.breadth, b.breadth);
    if ((share == 0 || share == 1) &&
        (a.at.degenerate || b.at.degenerate || breadth < 10 * noise)) {
        return;
    }
    const tp_vec3 other = tp_scale(b.at.normal, -flanks[0].sense * flanks[1].sense);
    const double angle = degrees_per_radian * atan2(tp_length(tp_cross(a.at.normal, other)),
                                                    tp_dot(a.at.normal, other) + 0.0);
    const double excuse = fmin(degrees_per_radian * noise / breadth, excusable_degrees);
    worst->angle = fmax(worst->angle, angle);
    worst->creased = worst->creased || angle > fmax(smooth_degrees, excuse);
}

/* Where the basis alone makes the joint, rounding the points cannot have spoilt it. */
static bool is_made_by_basis(const tp_scene *scene, const tp_seam *seam)
{
    const tp_edge_id id = seam->sides[0].id;
    const tp_axis *axis = &scene->surfaces.items[id.surface].axis[tp_edge_across(id.edge)];
    return is_within_axis(seam) && axis->degree > 1 && tp_axis_is_uniform(axis) &&
           axis->basis != TP_BASIS_MATRIX && tp_axis_step(axis) == 1;
}

static void measure(tp_seam *seam, const tp_scene *scene, double tolerance)
{
    flank flanks[2];
    make_flank(&flanks[0], scene, seam, 0);
    make_flank(&flanks[1], scene, seam, 1);
    const double degree =
        fmax(flanks[0].net.degree[flanks[0].across], flanks[1].net.degree[flanks[1].across]);
    /* A trim crosses the parameters, so there are no derivatives across it to compare. */
    const bool is_trim =
        flanks[0].path->edge == TP_INSIDE_PATCH || flanks[1].path->edge == TP_INSIDE_PATCH;
    const int steps = is_trim ? 4 : 2 + 2 * (int)fmax(flanks[0].arc.degree, flanks[1].arc.degree);
    const double widest = fmaxf(scene->surfaces.items[seam->sides[0].id.surface].gap,
                                scene->surfaces.items[seam->sides[1].id.surface].gap);
    findings worst = {0};
    for (int i = 0; i <= steps; i++) {
        take_sample(&worst, flanks, seam->in_step, (double)i / steps, degree * tolerance);
    }
    seam->gap = worst.gap;
    seam->angle_degrees = worst.angle;

    const double noise = degree * tolerance * (is_made_by_basis(scene, seam) ? 1e-5 : 1);
    const double limit = largest_share * worst.speed;
    const double size = fmax(worst.speed, tp_bezier_curve_rough_length(&flanks[0].arc));
    if (worst.gap > fmax(fmin(tolerance, largest_share * size), 2 * widest)) {
        seam->continuity = TP_SEAM_OPEN;
    } else if (worst.creased) {
        seam->continuity = TP_SEAM_G0;
    } else if (!seam->in_step || is_trim || worst.jumps[0] > fmin(2 * noise, limit)) {
        seam->continuity = TP_SEAM_G1;
    } else {
        const bool bends_alike = worst.jumps[1] <= fmin(4 * degree * noise, limit);
        seam->continuity = bends_alike ? TP_SEAM_C2 : TP_SEAM_C1;
    }
}

void tp_seams_measure(tp_seams *seams, const tp_scene *scene)
{
    for (size_t i = 0; i < seams->list.count; i++) {
        if (seams->list.items[i].paired) {
            measure(&seams->list.items[i], scene, seams->tolerance);
        }
    }
}

tp_seam_summary tp_seams_summarise(const tp_seams *seams)
{
    tp_seam_summary sum = {0};
    for (size_t i = 0; i < seams->list.count; i++) {
        const tp_seam *seam = &seams->list.items[i];
        sum.counts[seam->continuity]++;
        if (!seam->paired) {
            continue;
        }
        sum.gaps += seam->continuity == TP_SEAM_OPEN;
        if (!sum.worst_gap || seam->gap > sum.worst_gap->gap) {
            sum.worst_gap = seam;
        }
        if (!sum.worst_angle || seam->angle_degrees > sum.worst_angle->angle_degrees) {
            sum.worst_angle = seam;
        }
    }
    return sum;
}

void tp_seams_free(tp_seams *seams)
{
    TP_FREE(seams->list);
}
