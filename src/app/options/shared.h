/* The options that several commands share, each group with the settings that it fills. */
#ifndef TP_APP_OPTIONS_SHARED_H
#define TP_APP_OPTIONS_SHARED_H

#include "app/device/headless.h"
#include "app/options/values.h"
#include "view/style.h"

#define FORMULA_SOURCE "<formula>"

typedef struct {
    const char *format;  /* NULL tells it from the content */
    const char *lattice; /* a file whose lattice goes on the model; may be NULL */
    const char *frame;   /* the digits of its number; may be NULL */
    const char *formula; /* the lines that FORMULA_SOURCE stands for; may be NULL */
    double accuracy;     /* of formulas; 0 leaves it to each */
    bool strict, loose_curves;
    unsigned basis; /* 0 keeps the file's; otherwise 1 + an index into tp_reinterpret_bases */
} input_settings;

/* Whether the source is the text of --formula, and no file. */
bool input_is_formula(const input_settings *input, const char *source);

/* By default only the viewer takes the camera of a file. */
typedef enum { CAMERA_DEFAULT, CAMERA_FIT, CAMERA_FILE } camera_source;

typedef struct {
    picture_size size;
    unsigned source; /* a camera_source */
    optional_vec3 eye, target;
    optional_vec3 up; /* given as zero, it is chosen by how the model would stand */
    double fov_degrees;
    bool has_fov; /* otherwise that is the default */
    double near;  /* 0 chooses one */
    bool ortho;
} camera_settings;

typedef struct {
    bool grid, shadow, occlusion, triad;
} scenery_settings;

typedef struct {
    tp_style style;
    scenery_settings scenery;
    int samples;
    const char *texture_path; /* may be NULL */
    bool no_legend;
} style_settings;

typedef enum { RENDERER_GL, RENDERER_CPU, RENDERER_COUNT } renderer_kind;

extern const option_group input_options;    /* input_settings */
extern const option_group field_options;    /* int: copies along each side */
extern const option_group camera_options;   /* camera_settings */
extern const option_group detail_options;   /* tp_detail */
extern const option_group style_options;    /* style_settings */
extern const option_group scenery_options;  /* style_settings too */
extern const option_group renderer_options; /* renderer_kind */
extern const option_group device_options;   /* device_choice */
extern const option_group json_options;     /* bool */

#endif
