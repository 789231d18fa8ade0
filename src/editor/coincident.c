#include "editor/coincident.h"

/* Of the model's size or the coordinates: one unit in the sixth digit, with room for rounding. */
static const double printing_error = 1.01e-5;

/* Of the list's own size, so that small detail far from the origin is not taken for one point. */
static const double largest_share = 1e-3;

static double largest_coordinate(tp_vec3 a)
{
    return fmax(fabs(a.x), fmax(fabs(a.y), fabs(a.z)));
}

static void extend_box(void *context, handle grip, tp_vec3 position)
{
    (void)grip;
    tp_box *box = context;
    *box = tp_box_with(*box, position);
}

static double tolerance_at(const tp_scene *scene, handle grip)
{
    tp_box all = tp_box_empty();
    tp_box own = tp_box_empty();
    visit_handles(scene, extend_box, &all);
    visit_list_handles(scene, grip.point.list, extend_box, &own);
    /* The border of a Coons patch may be a single point, which says nothing of the scale. */
    const double own_size = tp_box_diagonal(own) > 0 ? tp_box_diagonal(own) : tp_box_diagonal(all);
    const double size =
        fmax(tp_box_diagonal(all), largest_coordinate(handle_position(scene, grip)));
    return fmin(printing_error * size, largest_share * own_size);
}

typedef struct {
    const tp_scene *scene;
    handle_group *group;
    bool tangents, ok;
    tp_vec3 anchor, arm;
    double tolerance;
} gathering;

static bool coincide(const gathering *job, tp_vec3 a, tp_vec3 b)
{
    return largest_coordinate(tp_sub(a, b)) <= job->tolerance;
}

static void consider(void *context, handle grip, tp_vec3 position)
{
    gathering *job = context;
    if (handle_is_tangent(grip) != job->tangents) {
        return;
    }
    const tp_vec3 anchor = job->tangents ? handle_anchor_position(job->scene, grip) : position;
    if (!coincide(job, anchor, job->anchor)) {
        return;
    }
    const tp_vec3 arm = tp_sub(position, anchor);
    const group_member member = {grip, tp_dot(arm, job->arm) < 0 ? -1 : 1};
    if (coincide(job, tp_scale(arm, member.sense), job->arm)) {
        job->ok = job->ok && TP_PUSH(*job->group, member);
    }
}

bool group_gather(handle_group *group, const tp_scene *scene, handle grip)
{
    group->count = 0;
    if (is_in_lattice(grip.point)) {
        const group_member alone = {grip, 1};
        return TP_PUSH(*group, alone);
    }
    const tp_vec3 anchor = handle_anchor_position(scene, grip);
    gathering job = {.scene = scene,
                     .group = group,
                     .tangents = handle_is_tangent(grip),
                     .ok = true,
                     .anchor = anchor,
                     .arm = tp_sub(handle_position(scene, grip), anchor),
                     .tolerance = tolerance_at(scene, grip)};
    visit_handles(scene, consider, &job);
    return job.ok;
}
