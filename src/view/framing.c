/* Placing a camera so that points sampled from the shape fill the picture. */
#include "view/framing.h"

#include "view/samples.h"

/* The share of the picture's width or height that the shape takes. */
static const double fill = 0.86;

/* As a share of the size: room for coordinates that a file has rounded. */
static const double thickest_plane = 1e-4;

static bool is_empty(const tp_scene *scene)
{
    return scene->patch_count == 0 && scene->curves.count == 0;
}

typedef struct {
    double count;
    tp_vec3 sum, products[3];
} moments;

static void add_moments(tp_vec3 sample, void *context)
{
    moments *all = context;
    all->count++;
    all->sum = tp_add(all->sum, sample);
    all->products[0] = tp_add(all->products[0], tp_scale(sample, sample.x));
    all->products[1] = tp_add(all->products[1], tp_scale(sample, sample.y));
    all->products[2] = tp_add(all->products[2], tp_scale(sample, sample.z));
}

/* Zero unless the shape is nearly flat. Then the rows of its covariance span its plane. */
static tp_vec3 flat_normal(const tp_sampler *from)
{
    moments all = {0};
    tp_visit_samples(from, add_moments, &all);
    const tp_vec3 mean = tp_scale(all.sum, 1 / fmax(all.count, 1));
    const tp_vec3 rows[3] = {tp_sub(all.products[0], tp_scale(all.sum, mean.x)),
                             tp_sub(all.products[1], tp_scale(all.sum, mean.y)),
                             tp_sub(all.products[2], tp_scale(all.sum, mean.z))};
    tp_vec3 normal = {0};
    for (int i = 0; i < 3; i++) {
        const tp_vec3 across = tp_cross(rows[i], rows[(i + 1) % 3]);
        normal = tp_length(across) > tp_length(normal) ? across : normal;
    }
    /* The determinant is the product of the three variances, the normal's length about that of
     * the two larger; so this compares the least variance with the middle one. */
    const double determinant = tp_dot(rows[0], tp_cross(rows[1], rows[2]));
    const double trace = rows[0].x + rows[1].y + rows[2].z;
    const bool flat = determinant * trace < 0.05 * tp_dot(normal, normal);
    return flat ? tp_normalise(normal) : (tp_vec3){0};
}

/* The x axis, or the y axis if need be, made square to a unit vector. */
static tp_vec3 square_to(tp_vec3 unit)
{
    const tp_vec3 axis = fabs(unit.x) < 0.9 ? (tp_vec3){1, 0, 0} : (tp_vec3){0, 1, 0};
    return tp_normalise(tp_sub(axis, tp_scale(unit, tp_dot(axis, unit))));
}

static void widen_box(tp_vec3 sample, void *context)
{
    *(tp_box *)context = tp_box_with(*(tp_box *)context, sample);
}

static bool lies_across(const tp_sampler *from, tp_vec3 normal)
{
    tp_sampler turned = *from;
    turned.axes[2] = normal;
    tp_box box = tp_box_empty();
    tp_visit_samples(&turned, widen_box, &box);
    return box.max.z - box.min.z <= thickest_plane;
}

/* The normal of the plane that holds a model of curves only, or else zero. A straight line lies in
 * many, so the planes of the axes come first. */
static tp_vec3 drawing_normal(const tp_sampler *from, tp_vec3 flat)
{
    const tp_vec3 normals[] = {{0, 0, 1}, {0, 1, 0}, {1, 0, 0}, flat};
    const bool only_curves = from->scene->patch_count == 0 && !is_empty(from->scene);
    for (size_t i = 0; only_curves && i < TP_COUNT(normals); i++) {
        if (lies_across(from, normals[i])) {
            return normals[i];
        }
    }
    return (tp_vec3){0};
}

static tp_vec3 usual_view(const tp_sampler *from, tp_vec3 up)
{
    const tp_vec3 right = square_to(up);
    const tp_vec3 front = tp_scale(tp_cross(right, up), from->scene->left_handed ? -1 : 1);
    const tp_vec3 usual =
        tp_normalise(tp_add(tp_add(tp_scale(right, 2), tp_scale(front, 8)), tp_scale(up, 4)));
    const tp_vec3 normal = flat_normal(from);
    const tp_vec3 face_on = drawing_normal(from, normal);
    if (tp_length(face_on) > 0) {
        return tp_scale(face_on, copysign(1, tp_dot(usual, face_on)));
    }
    const double facing = tp_dot(usual, normal);
    return fabs(facing) > 0.4 ? usual : tp_add(usual, tp_scale(normal, copysign(0.8, facing)));
}

/* Four planes that lean as the sides of the view do, pushed in until they touch the shape. */
typedef struct {
    double slope[2];    /* across, up */
    double reach[2][2]; /* [across, up][positive, negative side] */
    tp_box box;
} wedge;

static void widen_wedge(tp_vec3 sample, void *context)
{
    wedge *fit = context;
    const double offsets[2] = {sample.x, sample.y};
    for (int k = 0; k < 2; k++) {
        fit->reach[k][0] = fmax(fit->reach[k][0], offsets[k] - fit->slope[k] * sample.z);
        fit->reach[k][1] = fmax(fit->reach[k][1], -offsets[k] - fit->slope[k] * sample.z);
    }
    fit->box = tp_box_with(fit->box, sample);
}

/* The samples that an eye sees furthest to each side. */
typedef struct {
    tp_vec3 eye;
    struct {
        double slope, nearness;
    } outermost[2][2];
} outline;

static void widen_outline(tp_vec3 sample, void *context)
{
    outline *seen = context;
    const double nearness = 1 / (sample.z - seen->eye.z);
    const double offsets[2] = {sample.x - seen->eye.x, sample.y - seen->eye.y};
    for (int k = 0; k < 2; k++) {
        for (int side = 0; side < 2; side++) {
            const double slope = (side == 0 ? nearness : -nearness) * offsets[k];
            if (seen->outermost[k][side].nearness == 0 || slope > seen->outermost[k][side].slope) {
                seen->outermost[k][side].slope = slope;
                seen->outermost[k][side].nearness = nearness;
            }
        }
    }
}

/* The wedge centres the shape only in the direction in which it fits tightly. */
static tp_vec3 centre_outline(const tp_sampler *from, tp_vec3 eye)
{
    outline seen = {.eye = eye};
    tp_visit_samples(from, widen_outline, &seen);
    double shift[2];
    for (int k = 0; k < 2; k++) {
        shift[k] = (seen.outermost[k][0].slope - seen.outermost[k][1].slope) /
                   (seen.outermost[k][0].nearness + seen.outermost[k][1].nearness);
    }
    return (tp_vec3){eye.x + shift[0], eye.y + shift[1], eye.z};
}

/* Gives the eye and the target's depth in the sampler's coordinates. */
static tp_vec3 fit_eye(const tp_sampler *from, const tp_camera *camera, double aspect,
                       double *depth)
{
    const double slope = fill * tan(camera->fov_degrees * TP_PI / 360);
    wedge fit = {.slope = {slope * aspect, slope},
                 .reach = {{-INFINITY, -INFINITY}, {-INFINITY, -INFINITY}},
                 .box = tp_box_empty()};
    tp_visit_samples(from, widen_wedge, &fit);
    if (is_empty(from->scene) || tp_box_diagonal(fit.box) == 0) {
        *depth = 0;
        return (tp_vec3){0, 0, -1};
    }
    const tp_vec3 middle = tp_box_centre(fit.box);
    const double least = 0.01 * tp_box_diagonal(fit.box);
    *depth = middle.z;
    if (camera->ortho) {
        const tp_vec3 half = tp_sub(fit.box.max, middle);
        const double distance = fmax(half.x / fit.slope[0], half.y / fit.slope[1]);
        return (tp_vec3){middle.x, middle.y, middle.z - fmax(distance, least)};
    }
    tp_vec3 eye = {(fit.reach[0][0] - fit.reach[0][1]) / 2, (fit.reach[1][0] - fit.reach[1][1]) / 2,
                   fit.box.min.z - least};
    for (int k = 0; k < 2; k++) {
        eye.z = fmin(eye.z, -(fit.reach[k][0] + fit.reach[k][1]) / (2 * fit.slope[k]));
    }
    return centre_outline(from, eye);
}

static tp_vec3 to_model(const tp_sampler *from, tp_vec3 p)
{
    const tp_vec3 across = tp_add(tp_scale(from->axes[0], p.x), tp_scale(from->axes[1], p.y));
    return tp_add(from->centre, tp_scale(tp_add(across, tp_scale(from->axes[2], p.z)), from->size));
}

void tp_camera_frame(tp_camera *camera, const tp_scene *scene, tp_vec3 to_eye, double aspect)
{
    tp_sampler from = tp_sampler_make(scene);
    /* An up that is of no use still gives a finite camera, for tp_view_make to explain. */
    const tp_vec3 up = tp_length(camera->up) > 0 ? tp_normalise(camera->up) : (tp_vec3){0, 0, 1};
    const tp_vec3 back = tp_length(to_eye) > 0 ? to_eye : usual_view(&from, up);
    const tp_vec3 forward = tp_scale(tp_normalise(back), -1);
    const tp_vec3 right = tp_cross(forward, up);
    from.axes[0] = tp_length(right) > 1e-9 ? tp_normalise(right) : square_to(forward);
    from.axes[1] = tp_cross(from.axes[0], forward);
    from.axes[2] = forward;

    double depth = 0;
    const tp_vec3 eye = fit_eye(&from, camera, aspect, &depth);
    camera->eye = to_model(&from, eye);
    camera->target = to_model(&from, (tp_vec3){eye.x, eye.y, depth});
}
