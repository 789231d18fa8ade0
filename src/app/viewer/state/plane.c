#include "app/viewer/state/plane.h"

#include "editor/lists.h"
#include "scene/form.h"

static const double fill = 0.8;     /* of the window, so that outer points can be dragged further */
static const double empty_half = 3; /* half the height that is shown of an empty plane */

static void extend_box(void *context, handle grip, tp_vec3 position)
{
    (void)grip;
    tp_box *box = context;
    *box = tp_box_with(*box, position);
}

bool plane_holds(const document *file)
{
    const tp_scene *scene = &file->own.scene;
    bool is_flat = file->edit && scene->surfaces.count == 0;
    for (size_t i = 0; is_flat && i < scene->curves.count; i++) {
        const tp_object *curve = &scene->curves.items[i];
        for (size_t k = 0; is_flat && k < tp_object_point_count(curve); k++) {
            is_flat = curve->points[k].z == 0;
        }
    }
    return is_flat || file->is_picture;
}

bool plane_is_faced(const document *file, const tp_camera *camera)
{
    const tp_vec3 sight = tp_normalise(tp_sub(camera->target, camera->eye));
    return hypot(sight.x, sight.y) < 1e-9 && plane_holds(file);
}

tp_camera plane_camera(const document *file, const camera_settings *settings)
{
    const tp_scene *scene = &file->own.scene;
    tp_box box = document_model(file)->bounds;
    visit_handles(scene, extend_box, &box);
    const bool is_empty = box.min.x > box.max.x;
    const tp_vec3 centre = is_empty ? (tp_vec3){0} : tp_box_centre(box);
    const tp_vec3 half = is_empty ? (tp_vec3){0} : tp_sub(box.max, centre);
    const double needed = fmax(half.y, half.x * settings->size.height / settings->size.width);
    const double distance =
        (needed > 0 ? needed / fill : empty_half) / tan(settings->fov_degrees * TP_PI / 360);
    /* A picture has y down the page, and so is seen from behind. */
    const double up = file->is_picture ? -1 : 1;
    return (tp_camera){.eye = {centre.x, centre.y, (scene->left_handed ? -up : up) * distance},
                       .target = {centre.x, centre.y, 0},
                       .up = {0, up, 0},
                       .fov_degrees = settings->fov_degrees,
                       .ortho = true,
                       .near = settings->near,
                       .left_handed = scene->left_handed};
}
