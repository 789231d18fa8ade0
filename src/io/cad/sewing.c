#include "io/cad/sewing.h"

#include "scene/span.h"
#include "scene/transform.h"
#include "scene/trim_loops.h"
#include "seams/search.h"
#include "seams/volume.h"

/* Of the diagonal of a group: faces this near may meet. */
static const double widest_gap = 1e-4;

typedef struct {
    tp_scene *scene;
    uint32_t last_shell;
    TP_ARRAY(size_t) loose; /* surfaces */
    tp_scene group;         /* it only borrows them */
} sewing;

bool tp_turn_face(tp_object *face, tp_error *error)
{
    const tp_rectangle plane = {{{-INFINITY, -INFINITY}}, {{INFINITY, INFINITY}}};
    const tp_rectangle mirrored = {{{1, 0}}, {{0, 1}}};
    tp_trim *trim = face->trim;
    face->trim = NULL;
    const bool ok = tp_object_refresh(face, error) && tp_object_reverse(face, error) &&
                    (trim == NULL || (tp_trim_copy(&face->trim, trim, plane, error) &&
                                      tp_trim_normalise(face->trim, mirrored, error)));
    tp_trim_release(trim);
    return ok;
}

static bool gather(sewing *work, const size_t *numbers, size_t count)
{
    tp_scene *group = &work->group;
    group->surfaces.count = group->patch_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (!TP_PUSH(group->surfaces, work->scene->surfaces.items[numbers[i]])) {
            return false;
        }
        group->patch_count += tp_object_patch_count(&group->surfaces.items[i]);
    }
    const float gap = (float)(widest_gap * tp_box_diagonal(tp_scene_rough_box(group)));
    for (size_t i = 0; i < count; i++) {
        group->surfaces.items[i].gap = fmaxf(group->surfaces.items[i].gap, gap);
    }
    return true;
}

/* Each face keeps only as wide a gap as it needs, with room for what the samples have missed. */
static void take_gaps(const sewing *work, const size_t *numbers, tp_seams *seams)
{
    for (size_t i = 0; i < seams->list.count; i++) {
        tp_seam *seam = &seams->list.items[i];
        seam->continuity = seam->paired ? TP_SEAM_G0 : TP_SEAM_OPEN;
        for (size_t side = 0; seam->paired && side < 2; side++) {
            tp_object *face = &work->scene->surfaces.items[numbers[seam->sides[side].id.surface]];
            face->gap = fmaxf(face->gap, (float)(2 * seam->gap));
        }
    }
}

static bool take_roles(sewing *work, const size_t *numbers, const tp_part_role *roles, size_t count,
                       tp_error *error)
{
    const uint32_t first_shell = work->last_shell + 1;
    for (size_t i = 0; i < count; i++) {
        tp_object *face = &work->scene->surfaces.items[numbers[i]];
        face->is_solid = roles[i].is_closed;
        if (roles[i].is_closed) {
            face->shell = first_shell + roles[i].part;
            work->last_shell = face->shell > work->last_shell ? face->shell : work->last_shell;
        }
        if (roles[i].is_backward &&
            !(tp_turn_face(face, error) && tp_object_refresh(face, error))) {
            return false;
        }
    }
    return true;
}

static bool sew_group(sewing *work, const size_t *numbers, size_t count, tp_error *error)
{
    tp_seams seams = {0};
    tp_part_role *roles = calloc(count + 1, sizeof *roles);
    bool ok = ((roles != NULL && gather(work, numbers, count)) || TP_FAIL_MEMORY(error)) &&
              tp_seams_find(&seams, &work->group, error);
    if (ok) {
        take_gaps(work, numbers, &seams);
        ok = (tp_find_part_roles(&work->group, &seams, roles) || TP_FAIL_MEMORY(error)) &&
             take_roles(work, numbers, roles, count, error);
    }
    tp_seams_free(&seams);
    free(roles);
    return ok;
}

/* Returns how many groups they are in. */
static size_t list_loose(sewing *work, bool *ok)
{
    const tp_object *faces = work->scene->surfaces.items;
    size_t groups = 0;
    work->loose.count = 0;
    for (size_t i = 0; *ok && i < work->scene->surfaces.count; i++) {
        work->last_shell = faces[i].shell > work->last_shell ? faces[i].shell : work->last_shell;
        if (!faces[i].is_solid) {
            groups += work->loose.count == 0 ||
                      faces[work->loose.items[work->loose.count - 1]].shell != faces[i].shell;
            *ok = TP_PUSH(work->loose, i);
        }
    }
    return groups;
}

bool tp_sew(tp_scene *scene, tp_error *error)
{
    sewing work = {.scene = scene};
    tp_object *faces = scene->surfaces.items;
    bool listed = true;
    bool ok = true;
    (void)list_loose(&work, &listed);
    for (size_t first = 0, end = 0; listed && ok && first < work.loose.count; first = end) {
        const size_t *loose = work.loose.items;
        while (end < work.loose.count && faces[loose[end]].shell == faces[loose[first]].shell) {
            end++;
        }
        ok = sew_group(&work, loose + first, end - first, error);
    }
    if (ok && list_loose(&work, &listed) > 1 && listed) {
        for (size_t i = 0; i < work.loose.count; i++) {
            faces[work.loose.items[i]].shell = faces[work.loose.items[0]].shell;
        }
        ok = sew_group(&work, work.loose.items, work.loose.count, error);
    }
    TP_FREE(work.loose);
    TP_FREE(work.group.surfaces);
    return ok && (listed || TP_FAIL_MEMORY(error));
}
