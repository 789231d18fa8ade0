#include "app/options/shared.h"

#include "base/image.h"
#include "formula/statements.h"
#include "io/load.h"
#include "ops/reinterpret.h"
#include "view/detail.h"

#include <string.h>

enum { MOST_SAMPLES = 64, MOST_COPIES = 2000 };

static const double default_tolerance = 0.5;

static const char *format_name(unsigned index)
{
    return tp_format_name(index);
}

static const char *basis_name(unsigned index)
{
    if (index == 0) {
        return "file";
    }
    return index <= TP_REINTERPRET_COUNT ? tp_basis_name(tp_reinterpret_bases[index - 1]) : NULL;
}

static const option_spec input_table[] = {
    {.name = "format",
     .value = "NAME",
     .help = "the file's format, whatever its content suggests",
     .parse = parse_text,
     .offset = offsetof(input_settings, format),
     .choice = format_name},
    {.name = "formula",
     .value = "LINES",
     .help = "take this formula in place of FILE, with ; between its lines",
     .parse = parse_text,
     .offset = offsetof(input_settings, formula),
     .operand = FORMULA_SOURCE},
    {.name = "accuracy",
     .value = "SHARE",
     .help = "fit formulas within this share of their size",
     .parse = parse_number,
     .offset = offsetof(input_settings, accuracy),
     .min = TP_FINEST_ACCURACY,
     .max = TP_COARSEST_ACCURACY},
    {.name = "basis",
     .value = "NAME",
     .help = "read the same control meshes in this basis, which changes the shape",
     .preset = "file",
     .parse = parse_choice,
     .offset = offsetof(input_settings, basis),
     .choice = basis_name},
    {.name = "lattice",
     .value = "FILE",
     .help = "deform the model by the lattice in this .patch file",
     .parse = parse_text,
     .offset = offsetof(input_settings, lattice)},
    {.name = "frame",
     .value = "N",
     .help = "draw the frame of a RIB file that has this number",
     .parse = parse_text,
     .offset = offsetof(input_settings, frame)},
    {.name = "loose-curves",
     .help = "draw the curves that a STEP or IGES file has beside its faces",
     .parse = parse_flag,
     .offset = offsetof(input_settings, loose_curves)},
    {.name = "strict",
     .help = "treat warnings about the file as errors",
     .parse = parse_flag,
     .offset = offsetof(input_settings, strict)},
    {0},
};

bool input_is_formula(const input_settings *input, const char *source)
{
    return input->formula && strcmp(source, FORMULA_SOURCE) == 0;
}

static bool finish_input(void *settings, tp_error *error)
{
    const char *frame = ((const input_settings *)settings)->frame;
    return frame == NULL ||
           (*frame != '\0' && strlen(frame) <= 9 && frame[strspn(frame, "0123456789")] == '\0') ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "--frame %.40s: expected a whole number from 0 to 999999999", frame);
}

const option_group input_options = {
    .title = "Input", .options = input_table, .finish = finish_input};

static const option_spec field_table[] = {
    {.name = "copies",
     .value = "N",
     .help = "draw a field of N x N copies, each 1/N the size",
     .preset = "1",
     .parse = parse_integer,
     .min = 1,
     .max = MOST_COPIES},
    {0},
};

const option_group field_options = {.title = "Field", .options = field_table};

static const char *camera_name(unsigned index)
{
    static const char *const names[] = {
        [CAMERA_DEFAULT] = "default", [CAMERA_FIT] = "fit", [CAMERA_FILE] = "file"};
    return index < TP_COUNT(names) ? names[index] : NULL;
}

static const option_spec camera_table[] = {
    {.name = "size",
     .value = "WxH",
     .help = "size in pixels",
     .preset = "1280x720",
     .parse = parse_size,
     .offset = offsetof(camera_settings, size),
     .min = 1,
     .max = TP_MAX_PICTURE_SIDE},
    {.name = "camera",
     .value = "NAME",
     .help = "fit frames the model, and file takes the file's own, as the viewer does by default",
     .parse = parse_choice,
     .offset = offsetof(camera_settings, source),
     .choice = camera_name},
    {.name = "eye",
     .value = "X,Y,Z",
     .help = "where the camera stands; without it, the model is framed",
     .parse = parse_point,
     .offset = offsetof(camera_settings, eye)},
    {.name = "target",
     .value = "X,Y,Z",
     .help = "what the camera looks at; without it, the model's centre",
     .parse = parse_point,
     .offset = offsetof(camera_settings, target)},
    {.name = "up",
     .value = "AXIS",
     .help = "x, y, z, -x, -y, -z, X,Y,Z or auto; without it, what the file says, or z",
     .parse = parse_direction,
     .offset = offsetof(camera_settings, up)},
    {.name = "fov",
     .value = "DEG",
     .help = "vertical field of view (default: 35)",
     .parse = parse_number,
     .offset = offsetof(camera_settings, fov_degrees),
     .min = 0.001,
     .max = 179},
    {.name = "ortho",
     .help = "project orthographically, at the scale that the target has",
     .parse = parse_flag,
     .offset = offsetof(camera_settings, ortho)},
    {.name = "near",
     .value = "D",
     .help = "cut away what is nearer to the eye than this",
     .parse = parse_positive,
     .offset = offsetof(camera_settings, near)},
    {0},
};

static bool finish_camera(void *settings, tp_error *error)
{
    camera_settings *camera = settings;
    camera->has_fov = camera->fov_degrees > 0;
    camera->fov_degrees = camera->has_fov ? camera->fov_degrees : 35;
    const picture_size size = camera->size;
    return (double)size.width * size.height <= TP_MAX_PICTURE_PIXELS ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "--size %dx%d is too large: expected at most %d pixels in all", size.width,
                   size.height, TP_MAX_PICTURE_PIXELS);
}

const option_group camera_options = {
    .title = "Camera", .options = camera_table, .finish = finish_camera};

static const char *spacing_name(unsigned index)
{
    return tp_spacing_name((tp_spacing)index);
}

static const char *normals_name(unsigned index)
{
    return tp_normals_name((tp_normals)index);
}

static const option_spec detail_table[] = {
    {.name = "level",
     .value = "N",
     .help = "segments along every edge of every patch",
     .preset = "adaptive",
     .parse = parse_level,
     .offset = offsetof(tp_detail, level),
     .min = 1,
     .max = TP_MAX_LEVEL},
    {.name = "tolerance",
     .value = "PX",
     .help = "largest error on the screen when the level is adaptive (default: 0.5)",
     .parse = parse_number,
     .offset = offsetof(tp_detail, tolerance),
     .min = 0.05,
     .max = 1000},
    {.name = "spacing",
     .value = "NAME",
     .help = "how an edge is divided",
     .preset = "equal",
     .parse = parse_choice,
     .offset = offsetof(tp_detail, spacing),
     .choice = spacing_name},
    {.name = "normals",
     .value = "NAME",
     .help = "what lights a pixel; auto is exact, except at a fixed --level",
     .preset = "auto",
     .parse = parse_choice,
     .offset = offsetof(tp_detail, normals),
     .choice = normals_name},
    {0},
};

static bool finish_detail(void *settings, tp_error *error)
{
    tp_detail *detail = settings;
    if (detail->tolerance == 0) {
        detail->tolerance = default_tolerance;
    } else if (detail->level > 0) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "--level and --tolerance conflict: expected a uniform level or an adaptive "
                       "tolerance, not both");
    }
    return true;
}

const option_group detail_options = {
    .title = "Detail", .options = detail_table, .finish = finish_detail};

static const char *shade_name(unsigned index)
{
    return tp_shade_name((tp_shade)index);
}

static const char *overlay_name(unsigned index)
{
    return tp_overlay_name((tp_overlay)(1U << index));
}

static const option_spec style_table[] = {
    {.name = "shade",
     .value = "MODE",
     .help = "how surfaces are coloured (default: lit)",
     .parse = parse_choice,
     .offset = offsetof(style_settings, style.shade),
     .choice = shade_name},
    {.name = "texture",
     .value = "IMAGE",
     .help = "a picture to map by each surface's (u, v); implies --shade texture",
     .parse = parse_text,
     .offset = offsetof(style_settings, texture_path)},
    {.name = "curvature-range",
     .value = "K",
     .help = "the curvature scale runs from -K to K; without it, it suits the model",
     .parse = parse_positive,
     .offset = offsetof(style_settings, style.curvature_range)},
    {.name = "no-legend",
     .help = "leave out the colour scale",
     .parse = parse_flag,
     .offset = offsetof(style_settings, no_legend)},
    {.name = "overlay",
     .value = "NAME[,NAME]",
     .help = "lines over the surfaces and curves",
     .parse = parse_choices,
     .offset = offsetof(style_settings, style.overlays),
     .choice = overlay_name},
    {.name = "wireframe",
     .help = "short for --overlay wireframe",
     .parse = parse_bit,
     .offset = offsetof(style_settings, style.overlays),
     .bit = TP_OVERLAY_WIREFRAME},
    {.name = "control-net",
     .help = "short for --overlay control-net",
     .parse = parse_bit,
     .offset = offsetof(style_settings, style.overlays),
     .bit = TP_OVERLAY_CONTROL_NET},
    {.name = "t",
     .value = "T",
     .help = "where the frame and casteljau overlays stand, from 0 to 1 along each curve",
     .preset = "0.5",
     .parse = parse_number,
     .offset = offsetof(style_settings, style.t),
     .max = 1},
    {.name = "line-width",
     .value = "PX",
     .help = "width of curves (default: 2.5)",
     .parse = parse_number,
     .offset = offsetof(style_settings, style.line_width),
     .min = 0.1,
     .max = 100},
    {.name = "background",
     .value = "COLOUR",
     .help = "#RRGGBB, R,G,B from 0 to 1, a name such as white, or transparent",
     .parse = parse_colour,
     .offset = offsetof(style_settings, style.background)},
    {.name = "msaa",
     .value = "N",
     .help = "samples per pixel, or as many as the driver has; 1 is off",
     .preset = "4",
     .parse = parse_integer,
     .offset = offsetof(style_settings, samples),
     .min = 1,
     .max = MOST_SAMPLES},
    {0},
};

static void start_style(void *settings)
{
    *(style_settings *)settings =
        (style_settings){.style.shade = TP_SHADE_COUNT, .style.background = TP_DEFAULT_BACKGROUND};
}

static bool finish_style(void *settings, tp_error *error)
{
    style_settings *look = settings;
    if (look->style.shade == TP_SHADE_COUNT) {
        look->style.shade = look->texture_path ? TP_SHADE_TEXTURE : TP_SHADE_LIT;
    }
    return !tp_shade_needs_texture(look->style.shade) || look->texture_path ||
           TP_FAIL(error, TP_ERROR_INPUT, "--shade %s has no image: expected --texture IMAGE",
                   tp_shade_name(look->style.shade));
}

const option_group style_options = {
    .title = "Style", .options = style_table, .start = start_style, .finish = finish_style};

static const char *renderer_name(unsigned index)
{
    static const char *const names[RENDERER_COUNT] = {[RENDERER_GL] = "gl", [RENDERER_CPU] = "cpu"};
    return index < RENDERER_COUNT ? names[index] : NULL;
}

static const option_spec renderer_table[] = {
    {.name = "renderer",
     .value = "NAME",
     .help = "tessellation shaders or the software reference",
     .preset = "gl",
     .parse = parse_choice,
     .choice = renderer_name},
    {0},
};

const option_group renderer_options = {.title = "Renderer", .options = renderer_table};

static bool parse_device(const option_spec *option, const char *text, void *field, tp_error *error)
{
    int number = 0;
    const bool ok = parse_integer(option, text, &number, error);
    *(device_choice *)field = (device_choice){true, (size_t)number};
    return ok;
}

static const option_spec device_table[] = {
    {.name = "device",
     .value = "N",
     .help = "draw on this one of 'tesspot devices' (default: a GPU, if there is one)",
     .parse = parse_device,
     .max = 99},
    {0},
};

const option_group device_options = {.title = "Device", .options = device_table};

static const option_spec json_table[] = {
    {.name = "json", .help = "print one JSON object on standard output", .parse = parse_flag},
    {0},
};

const option_group json_options = {.title = "Report", .options = json_table};
