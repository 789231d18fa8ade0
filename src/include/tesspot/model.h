/* Loading, building, measuring and saving curves and surfaces. None of this needs OpenGL. */
#ifndef TESSPOT_MODEL_H
#define TESSPOT_MODEL_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Shapes, and perhaps a lattice that deforms them all. An `index` counts from 0 through the
 * surfaces and then the curves. Parameters run from 0 to 1 over a whole shape.
 */
typedef struct tp_model tp_model;

typedef struct {
    size_t size;
    const char *format; /* a name that --format takes; NULL tells it from the content */
    const char *name;   /* stands for bytes in memory in messages */
    /* Hears, during the call and on its thread, of what the file holds but the model leaves out. */
    void (*warn)(void *user, const tp_error *warning);
    void *user;
    bool loose_curves; /* keeps the curves that a STEP or IGES file has beside its faces */
    bool has_frame;
    size_t frame;    /* the number of a RIB file's frame; without it, the first picture */
    double accuracy; /* of formulas, from 1e-12 to 0.01 of their size; 0 leaves it to each */
} tp_load_params;

/*
 * Each of these gives a new model, which the caller destroys. `source` is a path or, where there is
 * no such file, the name of a bundled model such as "teapot". `params` may be NULL.
 */
TP_API tp_model *tp_model_create(tp_error *error);
TP_API tp_model *tp_model_load(const char *source, const tp_load_params *params, tp_error *error);
TP_API tp_model *tp_model_load_memory(const void *bytes, size_t count, const tp_load_params *params,
                                      tp_error *error);

/* Takes NULL too. */
TP_API void tp_model_destroy(tp_model *model);

/* Writes a .patch file that reads back bit for bit, whole or not at all. */
TP_API bool tp_model_save(const tp_model *model, const char *path, tp_error *error);

typedef enum {
    TP_SHAPE_SURFACE,
    TP_SHAPE_CURVE,
    TP_SHAPE_TRIANGLE, /* Bézier, with rows of count[0], count[0] - 1, ... 1 points */
    TP_SHAPE_COONS     /* has `borders`, and no points */
} tp_shape_kind;

/* Pairs are for u and v. A curve and a triangle use only the first of each. */
typedef struct tp_shape {
    size_t size;
    tp_shape_kind kind;
    int stride;    /* numbers to a point: 2 (z is 0), 3 or 4; 0 stands for 3 */
    bool rational; /* points are x·w, y·w, z·w, w; otherwise a fourth number is passed over */
    bool closed[2];
    const double *points; /* u runs fastest */
    size_t count[2];
    /* "bezier" (also NULL), "bspline", "catmull-rom", "hermite", "kochanek-bartels", "beta",
     * "natural", "centripetal", "chordal" or "matrix". */
    const char *basis[2];
    int degree[2];           /* up to 15; 0 stands for one Bézier piece, or else for 3 */
    int step[2];             /* "matrix": points from one span to the next */
    const double *matrix[2]; /* "matrix": (degree + 1)² numbers, in rows for t^degree ... t, 1 */
    const double *knots[2];  /* "bspline": count + degree + 1 numbers; NULL is uniform */
    double range[2][2];      /* the knot values between which it runs; 0, 0 is all of it */
    double tuning[2][3]; /* "kochanek-bartels": tension, continuity, bias. "beta": bias, tension. */
    const struct tp_shape *borders[4]; /* curves at v = 0, v = 1, u = 0 and u = 1 */
    const char *name;                  /* may be NULL */
    const float *colour;               /* three sRGB values from 0 to 1, or NULL */
} tp_shape;

/* Checks the shape and adds a copy. A new surface moves the index of every curve up by one. */
TP_API bool tp_model_add(tp_model *model, const tp_shape *shape, tp_error *error);

/* The shape before any deformation, with a stride of 4. Its pointers hold until the model changes.
 * tp_model_add takes it as it is, a Coons patch with its borders too. */
TP_API bool tp_model_get(const tp_model *model, size_t index, tp_shape *shape, tp_error *error);

/* A closed loop of curves on a surface, with u in x and v in y. Straight lines close any gaps. */
typedef struct {
    const tp_shape *const *curves;
    size_t count;
    bool is_hole;
} tp_loop;

/*
 * Replaces the trim of a surface with copies of these loops; none removes it. A point is kept if it
 * lies inside an odd number of them. If the first is a hole, the surface's border counts as one.
 */
TP_API bool tp_model_trim(tp_model *model, size_t index, const tp_loop *loops, size_t count,
                          tp_error *error);

typedef struct {
    size_t size;
    size_t loops;   /* that the surface has */
    size_t curves;  /* of the loop that was asked for; 0 if there is no such loop */
    size_t is_hole; /* 0 or 1 */
} tp_loop_info;

TP_API bool tp_model_get_loop(const tp_model *model, size_t index, size_t loop, tp_loop_info *info,
                              tp_error *error);

/* As tp_model_get. */
TP_API bool tp_model_get_trim_curve(const tp_model *model, size_t index, size_t loop, size_t curve,
                                    tp_shape *shape, tp_error *error);

/* A trivariate Bézier volume. At rest its points divide the box evenly. */
typedef struct {
    size_t size;
    double min[3], max[3]; /* all zero is the box round the model, as it is then */
    size_t count[3];       /* 1 to 8 along x, y and z */
    const double *points;  /* x, y, z of each; x runs fastest, then y. NULL is at rest. */
} tp_lattice_params;

/* Replaces the model's lattice. NULL removes it. */
TP_API bool tp_model_set_lattice(tp_model *model, const tp_lattice_params *params, tp_error *error);

/* Every count is 0 if the model has none. The points hold until the model changes. */
TP_API bool tp_model_get_lattice(const tp_model *model, tp_lattice_params *lattice,
                                 tp_error *error);

typedef struct {
    size_t size;
    size_t surfaces, curves, patches;
    double min[3], max[3]; /* of the shapes, not of their control points; 0 when there are none */
    double up[3];          /* as the file says; zero if it does not, and then z is drawn as up */
    size_t left_handed; /* 1 if z points away from an eye that has x to its right and y up, or else
                           0 */
} tp_model_info;

/* This and the measurements below see the shapes as the lattice deforms them. */
TP_API bool tp_model_describe(const tp_model *model, tp_model_info *info, tp_error *error);

/* No member is NaN: at a pole or a cusp they are limits, or 0 where there is none. */
typedef struct {
    size_t size;
    size_t index;
    double u, v;
    double position[3];
    double derivative[4][4][3]; /* [i][j] is taken i times by u and j times by v, for i + j <= 3 */
    double normal[3];           /* unit: along dS/du × dS/dv, or a curve's principal normal */
    /* Surfaces. Positive where it bends toward the normal; the greater principal one is first. */
    double gaussian_curvature, mean_curvature, principal_curvatures[2];
    /* Curves. Where z is constant the binormal is +z, and the curvature has a sign. */
    double tangent[3], binormal[3];
    double curvature, torsion;
    size_t trimmed_away; /* 1 where a trim cuts the point off its surface, or else 0 */
} tp_point_info;

/* On a curve v must be 0, and the time grows with the number of its spans. */
TP_API bool tp_model_evaluate(const tp_model *model, size_t index, double u, double v,
                              tp_point_info *point, tp_error *error);

/* The point nearest to `place` on `count` shapes from `first` on; a count of 0 is all the rest. */
TP_API bool tp_model_nearest(const tp_model *model, size_t first, size_t count,
                             const double place[3], tp_point_info *point, tp_error *error);

/* The first point of any surface on the ray, and how far along it that lies, in lengths of
 * `direction`. A miss is no failure: the distance is then INFINITY, and `point` stays as it was. */
TP_API bool tp_model_intersect(const tp_model *model, const double origin[3],
                               const double direction[3], double *distance, tp_point_info *point,
                               tp_error *error);

/* The arc length of a curve, to 1e-9 of itself, and the point that lies so far along it. */
TP_API bool tp_model_length(const tp_model *model, size_t index, double *length, tp_error *error);
TP_API bool tp_model_at_length(const tp_model *model, size_t index, double length,
                               tp_point_info *point, tp_error *error);

typedef struct {
    size_t size;
    double
        deviation; /* the most that it strays from the surfaces; 0 is 1/2000 of the model's size */
    size_t level;  /* in its place, 1 to 4096 segments along every edge of every patch */
    /* The caller's arrays, and how many vertices and triangles they have room for. Any may be NULL.
     */
    size_t vertex_room, triangle_room;
    double *positions; /* three numbers to a vertex */
    float *normals;    /* three, of unit length */
    float *parameters; /* two: u and v */
    unsigned *corners; /* three vertices to a triangle, anticlockwise round its normals */
    size_t *surfaces;  /* one to a triangle: the index of the first surface of its part */
} tp_mesh_params;

typedef struct {
    size_t size;
    size_t vertices, triangles;
} tp_mesh_info;

/*
 * Makes triangles of all the surfaces, with trims and without cracks. A part is a run of surfaces
 * of one name and colour. Vertices at one place have the same bits.
 *
 * Call it without arrays to learn the counts, and then with them: the same parameters give the same
 * mesh. It fails if an array has too little room.
 */
TP_API bool tp_model_triangulate(const tp_model *model, const tp_mesh_params *params,
                                 tp_mesh_info *info, tp_error *error);

typedef enum {
    /* These leave the shape where it is, but for rounding. */
    TP_OPERATION_PIECES,       /* one Bézier shape for each patch or span */
    TP_OPERATION_SPLIT,        /* at `parameter` */
    TP_OPERATION_INSERT_KNOT,  /* at `parameter`; the result is a B-spline */
    TP_OPERATION_RAISE_DEGREE, /* to `degree` */
    TP_OPERATION_CHANGE_BASIS, /* to `basis`; one shape for each span if one cannot hold them all */
    /* These take curves only, and change them. */
    TP_OPERATION_QUADRATIC_THROUGH, /* through its three points, at 0, `parameter` and 1 */
    TP_OPERATION_QUADRATICS,        /* two for each cubic span */
    TP_OPERATION_FLATTEN            /* a polyline within `tolerance` of the deformed curve */
} tp_operation_kind;

typedef struct {
    size_t size;
    size_t first, count; /* the shapes to work on; a count of 0 is all the rest */
    tp_operation_kind kind;
    bool only_u, only_v; /* with neither, both directions of a surface */
    double parameter, tolerance;
    /* As in tp_shape. */
    const char *basis;
    int degree, step;
    const double *matrix;
    double tuning[3];
} tp_operation_params;

/* A new model of what the chosen shapes become. It keeps the lattice, except when flattening. */
TP_API tp_model *tp_model_apply(const tp_model *model, const tp_operation_params *params,
                                tp_error *error);

#ifdef __cplusplus
}
#endif

#endif
