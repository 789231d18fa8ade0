#include "io/rib/state/camera.h"

#include "io/rib/state/arguments.h"

#include <string.h>

enum { LEFT, RIGHT, BOTTOM, TOP };

/* What stands before Projection acts on the screen, and the camera's transformation starts anew. */
bool tp_rib_projection(tp_rib_machine *machine)
{
    if (machine->in_world) {
        return true;
    }
    tp_rib_options *options = &machine->options;
    const tp_matrix *screen = &machine->state.transform;
    options->screen_is_mirrored ^=
        screen->at[0][0] * screen->at[1][1] < screen->at[0][1] * screen->at[1][0];
    options->screen_scale = hypot(screen->at[0][1], screen->at[1][1]);
    machine->state.transform = tp_identity;
    const tp_rib_symbol *kind = tp_rib_peek_string(machine);
    machine->request.values.first += kind != NULL;
    options->is_perspective = kind != NULL && tp_rib_text_is(kind->text, "perspective");
    options->has_projection =
        options->is_perspective || (kind != NULL && tp_rib_text_is(kind->text, "orthographic"));
    tp_rib_array fov;
    options->fov_degrees =
        tp_rib_find_parameter(machine, "fov", &fov) && fov.count > 0 ? fov.items[0] : 90;
    return true;
}

bool tp_rib_screen_window(tp_rib_machine *machine)
{
    machine->options.has_window = true;
    return tp_rib_take_numbers(machine, "its sides", 4, machine->options.window);
}

/* These two only shape the picture, so a faulty one costs no more than its effect. */
bool tp_rib_format(tp_rib_machine *machine)
{
    double sizes[3];
    if (tp_rib_take_numbers(machine, "its sizes", 2, sizes) && sizes[0] > 0 && sizes[1] > 0) {
        const bool has_ratio =
            tp_rib_take_numbers(machine, "its ratio", 1, sizes + 2) && sizes[2] > 0;
        memcpy(machine->options.resolution, sizes, sizeof machine->options.resolution);
        machine->options.format_aspect = sizes[0] / sizes[1] * (has_ratio ? sizes[2] : 1);
    }
    return true;
}

bool tp_rib_frame_aspect_ratio(tp_rib_machine *machine)
{
    double aspect = 0;
    machine->options.aspect = tp_rib_take_numbers(machine, "its ratio", 1, &aspect) ? aspect : 0;
    return true;
}

/* The sides of the picture, at a depth of 1. Unless a window is given, the shorter runs from -1
 * to 1. */
static void find_window(const tp_rib_options *options, double window[4])
{
    const double of_format = options->format_aspect > 0 ? options->format_aspect : 4.0 / 3;
    const double aspect = options->aspect > 0 ? options->aspect : of_format;
    const double usual[4] = {-fmax(aspect, 1), fmax(aspect, 1), -fmax(1 / aspect, 1),
                             fmax(1 / aspect, 1)};
    const double scale = (options->is_perspective ? tan(options->fov_degrees * TP_PI / 360) : 1) /
                         (options->screen_scale > 0 ? options->screen_scale : 1);
    for (size_t i = 0; i < 4; i++) {
        window[i] = scale * (options->has_window ? options->window[i] : usual[i]);
    }
}

bool tp_rib_screen_space(const tp_rib_machine *machine, const char *name, tp_matrix *to_camera)
{
    const tp_rib_options *options = &machine->options;
    double window[4];
    find_window(options, window);
    if (tp_rib_text_is(name, "screen")) {
        const double scale = options->is_perspective ? tan(options->fov_degrees * TP_PI / 360) : 1;
        *to_camera = tp_matrix_scale_and_shift((tp_vec3){scale, scale, 1}, (tp_vec3){0, 0, 1});
        return true;
    }
    const bool in_pixels = tp_rib_text_is(name, "raster");
    const double usual[2] = {in_pixels ? 640 : 1, in_pixels ? 480 : 1};
    const double *sizes = in_pixels && options->format_aspect > 0 ? options->resolution : usual;
    *to_camera = tp_matrix_scale_and_shift((tp_vec3){(window[RIGHT] - window[LEFT]) / sizes[0],
                                                     (window[BOTTOM] - window[TOP]) / sizes[1], 1},
                                           (tp_vec3){window[LEFT], window[TOP], 1});
    return in_pixels || tp_rib_text_is(name, "ndc");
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

static tp_file_camera describe_camera(const tp_rib_options *options, const tp_matrix *to_world)
{
    double window[4];
    find_window(options, window);
    const tp_vec4 middle = {(window[LEFT] + window[RIGHT]) / 2, (window[BOTTOM] + window[TOP]) / 2,
                            0, 0};
    const double lean = options->is_perspective;
    const tp_vec4 eye =
        tp_matrix_apply(to_world, tp_add_scaled((tp_vec4){0, 0, 0, 1}, 1 - lean, middle));
    const tp_vec3 forward =
        tp_xyz(tp_matrix_apply(to_world, tp_add_scaled((tp_vec4){0, 0, 1, 0}, lean, middle)));
    const tp_vec3 up =
        tp_xyz(tp_matrix_apply(to_world, (tp_vec4){0, (window[TOP] - window[BOTTOM]) / 2, 0, 0}));
    const tp_file_camera camera = {tp_affine(eye), tp_normalise(forward), tp_normalise(up),
                                   tp_length(up) /
                                       (options->is_perspective ? tp_length(forward) : 1),
                                   !options->is_perspective};
    const bool is_usable =
        tp_length(camera.eye) <= TP_LARGEST_NUMBER && isnormal(camera.half_height) &&
        tp_length(tp_cross(camera.forward, camera.up)) > 1e-3 &&
        (camera.ortho || (options->fov_degrees > 0 && options->fov_degrees < 180));
    return is_usable ? camera : (tp_file_camera){0};
}

void tp_rib_place_camera(tp_rib_machine *machine)
{
    tp_scene *scene = machine->reader->scene;
    const tp_rib_options *options = &machine->options;
    const double *window = options->window;
    tp_matrix to_world;
    machine->world_to_camera = machine->state.transform;
    const double determinant = tp_matrix_invert(machine->world_to_camera, &to_world);
    const bool window_is_mirrored =
        (window[LEFT] > window[RIGHT]) != (window[BOTTOM] > window[TOP]);
    scene->left_handed = (determinant < 0) == (options->screen_is_mirrored != window_is_mirrored);
    scene->up = nearest_up(&machine->world_to_camera);
    scene->camera = options->has_projection && determinant != 0
                        ? describe_camera(options, &to_world)
                        : (tp_file_camera){0};
    bool is_placed = false;
    for (size_t i = 0; i < 16; i++) {
        is_placed =
            is_placed || machine->world_to_camera.at[i / 4][i % 4] != tp_identity.at[i / 4][i % 4];
    }
    scene->up_is_usual = !is_placed && !options->has_projection;
}
