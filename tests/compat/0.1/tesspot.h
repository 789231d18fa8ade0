/* The declarations of libtesspot 0.1.0, as programs were compiled against them. Never edit them. */
#ifndef TESTS_COMPAT_0_1_TESSPOT_H
#define TESTS_COMPAT_0_1_TESSPOT_H

#include <stdbool.h>
#include <stddef.h>

#define TP_API

#define TP_PARAMS(type, ...) (&(type){.size = sizeof(type), __VA_ARGS__})

typedef enum {
    TP_ERROR_NONE,
    TP_ERROR_INPUT,
    TP_ERROR_OUTPUT,
    TP_ERROR_MEMORY,
    TP_ERROR_GL
} tp_error_kind;

typedef struct {
    tp_error_kind kind;
    char file[1024];
    size_t line;
    char message[1024];
} tp_error;
TP_API const char *tp_version(void);

typedef struct tp_model tp_model;

typedef struct {
    size_t size;
    const char *format;
    const char *name;
    void (*warn)(void *user, const tp_error *warning);
    void *user;
} tp_load_params;
TP_API tp_model *tp_model_create(tp_error *error);
TP_API tp_model *tp_model_load(const char *source, const tp_load_params *params, tp_error *error);
TP_API tp_model *tp_model_load_memory(const void *bytes, size_t count, const tp_load_params *params,
                                      tp_error *error);
TP_API void tp_model_destroy(tp_model *model);
TP_API bool tp_model_save(const tp_model *model, const char *path, tp_error *error);

typedef enum { TP_SHAPE_SURFACE, TP_SHAPE_CURVE, TP_SHAPE_TRIANGLE, TP_SHAPE_COONS } tp_shape_kind;

typedef struct tp_shape {
    size_t size;
    tp_shape_kind kind;
    int stride;
    bool rational;
    bool closed[2];
    const double *points;
    size_t count[2];
    const char *basis[2];
    int degree[2];
    int step[2];
    const double *matrix[2];
    const double *knots[2];
    double range[2][2];
    double tuning[2][3];
    const struct tp_shape *borders[4];
    const char *name;
    const float *colour;
} tp_shape;
TP_API bool tp_model_add(tp_model *model, const tp_shape *shape, tp_error *error);
TP_API bool tp_model_get(const tp_model *model, size_t index, tp_shape *shape, tp_error *error);

typedef struct {
    size_t size;
    double min[3], max[3];
    size_t count[3];
    const double *points;
} tp_lattice_params;
TP_API bool tp_model_set_lattice(tp_model *model, const tp_lattice_params *params, tp_error *error);

typedef struct {
    size_t size;
    size_t surfaces, curves, patches;
    double min[3], max[3];
} tp_model_info;
TP_API bool tp_model_describe(const tp_model *model, tp_model_info *info, tp_error *error);

typedef struct {
    size_t size;
    size_t index;
    double u, v;
    double position[3];
    double derivative[4][4][3];
    double normal[3];
    double gaussian_curvature, mean_curvature, principal_curvatures[2];
    double tangent[3], binormal[3];
    double curvature, torsion;
} tp_point_info;
TP_API bool tp_model_evaluate(const tp_model *model, size_t index, double u, double v,
                              tp_point_info *point, tp_error *error);
TP_API bool tp_model_nearest(const tp_model *model, size_t first, size_t count,
                             const double place[3], tp_point_info *point, tp_error *error);
TP_API bool tp_model_length(const tp_model *model, size_t index, double *length, tp_error *error);
TP_API bool tp_model_at_length(const tp_model *model, size_t index, double length,
                               tp_point_info *point, tp_error *error);

typedef enum {
    TP_OPERATION_PIECES,
    TP_OPERATION_SPLIT,
    TP_OPERATION_INSERT_KNOT,
    TP_OPERATION_RAISE_DEGREE,
    TP_OPERATION_CHANGE_BASIS,
    TP_OPERATION_QUADRATIC_THROUGH,
    TP_OPERATION_QUADRATICS,
    TP_OPERATION_FLATTEN
} tp_operation_kind;

typedef struct {
    size_t size;
    size_t first, count;
    tp_operation_kind kind;
    bool only_u, only_v;
    double parameter, tolerance;
    const char *basis;
    int degree, step;
    const double *matrix;
    double tuning[3];
} tp_operation_params;
TP_API tp_model *tp_model_apply(const tp_model *model, const tp_operation_params *params,
                                tp_error *error);

typedef struct tp_painter tp_painter;

typedef struct {
    size_t size;
    int x, y, width, height;
    double eye[3], target[3];
    double up[3];
    double fov_degrees;
    double near_plane, far_plane;
    bool ortho;
    bool wireframe;
    bool linear_light;
    const char *shade;
    double curvature_range;
    double line_width;
    double tolerance;
    double level;
} tp_draw_params;
TP_API tp_painter *tp_painter_create(const tp_model *model, tp_error *error);
TP_API void tp_painter_destroy(tp_painter *painter);
TP_API bool tp_painter_draw(tp_painter *painter, const tp_draw_params *params, tp_error *error);
TP_API bool tp_painter_matrix(tp_painter *painter, const tp_draw_params *params, double matrix[16],
                              tp_error *error);

#endif
