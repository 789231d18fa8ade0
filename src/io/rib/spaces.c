#include "io/rib/spaces.h"

#include "io/rib/arguments.h"
#include "io/rib/requests.h"

static bool apply_to(tp_rib_machine *machine, const tp_matrix *base)
{
    const tp_rib_type *type = machine->request.name->type;
    double numbers[16];
    tp_matrix matrix = tp_identity;
    if (!tp_rib_take_numbers(machine, "its transformation", type->number_count, numbers) ||
        !tp_rib_take_end(machine)) {
        return false;
    }
    if (machine->rehearsing) {
        return true;
    }
    if (type->make_matrix && !type->make_matrix(numbers, &matrix)) {
        return TP_RIB_FAIL(machine, "%s has an axis of no length or an angle out of range",
                           type->name);
    }
    machine->state.transform = tp_matrix_product(&matrix, base);
    return true;
}

bool tp_rib_concatenate(tp_rib_machine *machine)
{
    return apply_to(machine, &machine->state.transform);
}

bool tp_rib_set_transform(tp_rib_machine *machine)
{
    return apply_to(machine, &machine->calls[machine->call_count - 1].origin);
}

bool tp_rib_name_space(tp_rib_machine *machine)
{
    const tp_rib_symbol *name = NULL;
    tp_rib_meaning *meaning =
        tp_rib_take_string(machine, "a name", &name) ? tp_rib_meaning_of(machine, name) : NULL;
    if (!meaning) {
        return false;
    }
    meaning->is_space = true;
    meaning->space = machine->state.transform;
    meaning->space_is_in_world = machine->in_world;
    return true;
}

static bool enter_from_camera(tp_rib_machine *machine, const tp_matrix *to_camera)
{
    tp_matrix camera_to_world = tp_identity;
    if (!machine->rehearsing && tp_matrix_invert(machine->world_to_camera, &camera_to_world) == 0) {
        return TP_RIB_FAIL(machine, "the camera's transformation has no inverse");
    }
    machine->state.transform = tp_matrix_product(to_camera, &camera_to_world);
    return true;
}

bool tp_rib_enter_space(tp_rib_machine *machine)
{
    const tp_rib_symbol *name = NULL;
    const tp_rib_meaning *meaning =
        tp_rib_take_string(machine, "a name", &name) ? tp_rib_meaning_of(machine, name) : NULL;
    if (!meaning) {
        return false;
    }
    if (meaning->is_space && meaning->space_is_in_world) {
        machine->state.transform = meaning->space;
    } else if (meaning->is_space || tp_rib_text_is(name->text, "camera")) {
        return enter_from_camera(machine, meaning->is_space ? &meaning->space : &tp_identity);
    } else if (tp_rib_text_is(name->text, "world")) {
        machine->state.transform = tp_identity;
    } else if (!tp_rib_text_is(name->text, "object")) {
        return TP_RIB_FAIL(machine,
                           "there is no coordinate system \"%.40s\", expected \"world\", "
                           "\"camera\", \"object\" or one that CoordinateSystem has named",
                           name->text);
    }
    return true;
}

/* What stands before Projection acts on the screen, and the camera's transformation starts anew. */
bool tp_rib_projection(tp_rib_machine *machine)
{
    if (!machine->in_world) {
        const tp_matrix *screen = &machine->state.transform;
        machine->screen_is_mirrored ^=
            screen->at[0][0] * screen->at[1][1] < screen->at[0][1] * screen->at[1][0];
        machine->state.transform = tp_identity;
    }
    return true;
}

bool tp_rib_screen_window(tp_rib_machine *machine)
{
    double sides[4];
    if (!tp_rib_take_numbers(machine, "its sides", TP_COUNT(sides), sides)) {
        return false;
    }
    machine->window_is_mirrored = (sides[0] > sides[1]) != (sides[2] > sides[3]);
    return true;
}

/*
 * The axis nearest to the camera's own up. A camera that looks steeply down leans its up toward
 * the horizon, but seldom rolls: so an axis that leans sideways counts for less.
 */
static tp_vec3 nearest_up(const tp_matrix *to_camera)
{
    tp_vec3 up = {0, 1, 0};
    double best = -INFINITY;
    for (int i = 0; i < 3; i++) {
        const double *row = to_camera->at[i];
        const tp_vec3 seen = tp_normalise((tp_vec3){row[0], row[1], row[2]});
        const double score = fabs(seen.y) - 2 * fabs(seen.x);
        if (score > best) {
            const double *axis = tp_identity.at[i];
            const double sign = seen.y < 0 ? -1 : 1;
            /* Adding to zero turns -0 into 0. */
            up = tp_add((tp_vec3){0}, tp_scale((tp_vec3){axis[0], axis[1], axis[2]}, sign));
            best = score;
        }
    }
    return up;
}

void tp_rib_place_camera(tp_rib_machine *machine)
{
    tp_scene *scene = machine->reader->scene;
    tp_matrix inverse;
    machine->world_to_camera = machine->state.transform;
    const bool mirrors = tp_matrix_invert(machine->world_to_camera, &inverse) < 0;
    scene->left_handed = mirrors == (machine->screen_is_mirrored != machine->window_is_mirrored);
    scene->up = nearest_up(&machine->world_to_camera);
}
