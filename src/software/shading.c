#include "software/shading.h"

#include "base/colour.h"
#include "bezier/degree.h"
#include "view/ramp.h"
#include "view/texture.h"

/* A soft box, fixed to the camera. */
typedef struct {
    tp_vec3 direction, colour;
    double half_width, half_height; /* tangents of the angles */
    double glare;                   /* how much brighter its mirror image is than its light */
} soft_box;

enum { KEY, FILL, RIM };
enum { ZEBRA_STRIPES = 24, CHECKER_SQUARES = 8 };

static const soft_box lights[] = {
    [KEY] = {{-0.74, 0.40, -0.54}, {1.38, 1.27, 1.10}, 0.27, 1.15, 46.0},
    [FILL] = {{0.96, -0.20, -0.196}, {0.09, 0.12, 0.18}, 0.11, 0.95, 50.0},
    [RIM] = {{0.48, 0.60, 0.64}, {0.42, 0.58, 0.90}, 0.50, 0.45, 6.0},
};
static const tp_vec3 sky = {0.085, 0.100, 0.135};
static const tp_vec3 ground = {0.060, 0.036, 0.022};
static const tp_vec3 porcelain = {0.86, 0.77, 0.64};

static double smoothstep(double from, double to, double value)
{
    const double t = tp_saturate((value - from) / (to - from));
    return t * t * (3 - 2 * t);
}

static tp_vec3 tint(tp_vec3 a, tp_vec3 b)
{
    return (tp_vec3){a.x * b.x, a.y * b.y, a.z * b.z};
}

tp_vec3 tp_shade_facing(tp_vec3 normal, tp_vec3 plane, tp_vec3 to_eye)
{
    const tp_vec3 seen_side =
        tp_add(to_eye, tp_scale(tp_normalise(plane), tp_dot(plane, to_eye) < 0 ? -1 : 1));
    return tp_scale(normal, tp_dot(normal, seen_side) < 0 ? -1 : 1);
}

static tp_vec3 surroundings(tp_vec3 direction)
{
    return tp_colour_mix(ground, sky, smoothstep(-0.6, 0.6, direction.y));
}

static double diffuse(const soft_box *light, tp_vec3 normal)
{
    const double wrapped = fmax(tp_dot(normal, light->direction) + 0.3, 0) / 1.3;
    return wrapped * wrapped;
}

static double mirrored(const soft_box *light, tp_vec3 ray)
{
    const tp_vec3 across = tp_normalise((tp_vec3){light->direction.z, 0, -light->direction.x});
    const tp_vec3 up = tp_cross(light->direction, across);
    const double ahead = tp_dot(ray, light->direction);
    if (ahead < 1e-3) {
        return 0;
    }
    const double x = tp_dot(ray, across) / (ahead * light->half_width);
    const double y = tp_dot(ray, up) / (ahead * light->half_height);
    const double panel = 1 - smoothstep(0.55, 1.25, sqrt(x * x * x * x + y * y * y * y));
    const double falloff = 0.65 + 0.5 * y;
    const double halo = 0.025 / (1 + 0.5 * (x * x + y * y));
    return light->glare * (panel * falloff * falloff + halo);
}

static double tone_map(double light)
{
    return fmin((1 - exp(-1.25 * light)) / 0.976, 1);
}

static tp_vec3 shade_lit(const tp_fragment *fragment)
{
    const tp_object *surface = fragment->surface;
    const tp_vec3 albedo = surface->has_colour ? tp_colour_from_srgb(surface->colour) : porcelain;
    const tp_vec3 normal = fragment->normal;
    const double cosine = tp_dot(normal, fragment->to_eye);
    const tp_vec3 ray = tp_sub(tp_scale(normal, 2 * cosine), fragment->to_eye);

    tp_vec3 body = surroundings(normal);
    tp_vec3 glaze = tp_scale(surroundings(ray), 2);
    for (size_t i = 0; i < TP_COUNT(lights); i++) {
        body = tp_add(body, tp_scale(lights[i].colour, diffuse(&lights[i], normal)));
        glaze = tp_add(glaze, tp_scale(lights[i].colour, mirrored(&lights[i], ray)));
    }
    const double fresnel = 0.045 + 0.6 * pow(1 - tp_saturate(cosine), 5);
    const tp_vec3 light = tp_colour_mix(tint(albedo, body), glaze, fresnel);
    return (tp_vec3){tone_map(light.x), tone_map(light.y), tone_map(light.z)};
}

static tp_vec3 shade_normal(const tp_fragment *fragment)
{
    const tp_vec3 colour = tp_scale(tp_add(fragment->model_normal, (tp_vec3){1, 1, 1}), 0.5);
    return tint(colour, colour);
}

/* Enough light to show the form without hiding a colour that carries meaning. */
static double matte_light(const tp_fragment *fragment)
{
    return 0.25 + 0.4 * fmax(tp_dot(fragment->normal, fragment->to_eye), 0) +
           0.4 * fmax(tp_dot(fragment->normal, lights[KEY].direction), 0);
}

static tp_vec3 matte(tp_vec3 colour, const tp_fragment *fragment)
{
    return tp_scale(tint(colour, colour), matte_light(fragment));
}

static tp_vec3 shade_patch(const tp_fragment *fragment)
{
    const size_t patch = fragment->patch;
    return matte((tp_vec3){tp_patch_hue(patch, 0), tp_patch_hue(patch, 1), tp_patch_hue(patch, 2)},
                 fragment);
}

static tp_vec3 shade_uv(const tp_fragment *fragment)
{
    const double u = tp_saturate(fragment->uv[TP_U]);
    const double v = tp_saturate(fragment->uv[TP_V]);
    const int cell = (int)fmin(8 * u, 7) + (int)fmin(8 * v, 7);
    const tp_vec3 colour = {0.2 + 0.75 * u, 0.2 + 0.75 * v, 0.55};
    return tp_scale(matte(colour, fragment), cell % 2 == 0 ? 1 : 0.7);
}

/* A colour that is read against a scale or an image: true where the surface faces the eye. */
static tp_vec3 headlit(tp_vec3 colour, const tp_fragment *fragment)
{
    return tp_scale(colour, 0.35 + 0.65 * fabs(tp_dot(fragment->normal, fragment->to_eye)));
}

static tp_vec3 shade_by_scale(const tp_fragment *fragment)
{
    const tp_style *style = fragment->style;
    const tp_vec3 srgb =
        tp_ramp_colour(tp_ramp_of(style->shade), tp_ramp_place(style, fragment->value));
    return headlit(
        (tp_vec3){tp_srgb_decode(srgb.x), tp_srgb_decode(srgb.y), tp_srgb_decode(srgb.z)},
        fragment);
}

/* The mean over so many steps of the stencil of a wave that is 1 from 0 to 1, and -1 from 1 to 2.
 */
static double square_wave(const double phase[TP_STENCIL_SIZE], double steps)
{
    const double width = fmax(steps * hypot(phase[1] - phase[0], phase[2] - phase[0]), 1e-3);
    return (fabs(remainder(phase[0] + width / 2, 2)) - fabs(remainder(phase[0] - width / 2, 2))) /
           width;
}

static tp_vec3 shade_zebra(const tp_fragment *fragment)
{
    double phase[TP_STENCIL_SIZE];
    for (int i = 0; i < TP_STENCIL_SIZE; i++) {
        const double height = fmin(fmax(fragment->stencil_ray[i].y, -1), 1);
        phase[i] = asin(height) * ZEBRA_STRIPES / TP_PI + 0.5;
    }
    return tp_colour_mix((tp_vec3){0.004, 0.004, 0.004}, (tp_vec3){0.92, 0.92, 0.92},
                         0.5 + 0.5 * square_wave(phase, fragment->footprint / TP_RAY_STEP));
}

static tp_vec3 shade_checker(const tp_fragment *fragment)
{
    double wave = 1;
    for (int direction = TP_U; direction <= TP_V; direction++) {
        double phase[TP_STENCIL_SIZE];
        for (int i = 0; i < TP_STENCIL_SIZE; i++) {
            phase[i] = CHECKER_SQUARES * fragment->stencil_uv[i][direction];
        }
        wave *= square_wave(phase, fragment->footprint);
    }
    const tp_vec3 colour =
        tp_colour_mix((tp_vec3){0.86, 0.84, 0.78}, (tp_vec3){0.05, 0.14, 0.30}, 0.5 + 0.5 * wave);
    return tp_scale(colour, matte_light(fragment));
}

static tp_vec4 texture_over(const tp_fragment *fragment, tp_vec4 behind)
{
    const double(*uv)[2] = fragment->stencil_uv;
    const double per_x[2] = {uv[1][TP_U] - uv[0][TP_U], uv[1][TP_V] - uv[0][TP_V]};
    const double per_y[2] = {uv[2][TP_U] - uv[0][TP_U], uv[2][TP_V] - uv[0][TP_V]};
    return tp_texture_sample(fragment->style->texture, uv[0], per_x, per_y, behind);
}

static tp_vec3 shade_texture(const tp_fragment *fragment)
{
    return headlit(tp_affine(texture_over(fragment, (tp_vec4){1, 1, 1, 1})), fragment);
}

tp_vec4 tp_shade_fragment(const tp_fragment *fragment)
{
    if (tp_style_shade(fragment->style) == TP_SHADE_UNLIT) {
        const float *srgb = fragment->style->background;
        return texture_over(fragment, tp_colour_premultiply(tp_colour_from_srgb(srgb), srgb[3]));
    }
    static tp_vec3 (*const shaders[TP_SHADE_COUNT])(const tp_fragment *) = {
        [TP_SHADE_LIT] = shade_lit,           [TP_SHADE_NORMAL] = shade_normal,
        [TP_SHADE_PATCH] = shade_patch,       [TP_SHADE_UV] = shade_uv,
        [TP_SHADE_GAUSSIAN] = shade_by_scale, [TP_SHADE_MEAN] = shade_by_scale,
        [TP_SHADE_ZEBRA] = shade_zebra,       [TP_SHADE_LEVEL] = shade_by_scale,
        [TP_SHADE_CHECKER] = shade_checker,   [TP_SHADE_TEXTURE] = shade_texture,
    };
    return tp_colour_premultiply(shaders[tp_style_shade(fragment->style)](fragment), 1);
}

double tp_shade_wire(const double barycentric[3], const double slope[3])
{
    double ink = 0;
    for (int i = 0; i < 3; i++) {
        const double pixels = fabs(barycentric[i]) / fmax(slope[i], 1e-12);
        const double fade = 1 - 0.75 * smoothstep(0.1, 0.6, slope[i]);
        ink = fmax(ink, (1 - smoothstep(0, 1.1, pixels)) * fade);
    }
    return 1 - 0.88 * ink;
}
