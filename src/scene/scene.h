/* A scene holds surfaces exactly as their file gave them. */
#ifndef TP_SCENE_SCENE_H
#define TP_SCENE_SCENE_H

#include "base/array.h"
#include "base/error.h"
#include "base/vec.h"
#include "bezier/lattice.h"
#include "scene/basis.h"
#include <stdint.h>

enum { TP_MAX_PATCHES = 4000000 };

/* Leaves room to square lengths and areas in double precision. */
#define TP_LARGEST_NUMBER 1e70

enum { TP_BORDER_COUNT = 4 };

/* What each one does is a row of the table in scene/form.c. */
typedef enum {
    TP_FORM_MESH,
    /*
     * A Bézier triangle of degree d, with rows of d + 1, d, ... 1 points. Both axes are one Bézier
     * piece of degree d. Along the first row u runs from 0 to 1, and v = 1 is the last point:
     * the barycentric coordinates are ((1 - u)(1 - v), u (1 - v), v).
     */
    TP_FORM_TRIANGLE,
    /*
     * The bilinearly blended patch of its borders. It has no points, and tp_scene_add makes each
     * axis a linear B-spline whose knots are the joints of the two borders along it.
     */
    TP_FORM_COONS,
    TP_FORM_CURVE, /* along axis[TP_U]; tp_scene_add makes the other one point of degree 0 */
    TP_FORM_COUNT,
} tp_form;

typedef struct tp_object {
    char *name; /* may be NULL */
    tp_form form;
    tp_axis axis[2];
    tp_vec4 *points; /* u runs fastest */
    /* TP_FORM_COONS: four curves, at v = 0, v = 1, u = 0 and u = 1, each running from 0 to 1.
     * tp_scene_add turns round any that runs backwards. */
    struct tp_object *borders;
    /* Without it every w is 1 and there is no denominator, whatever the basis sums to. */
    bool rational;
    bool is_solid; /* its shell is closed, and du × dv points out of the material */
    bool has_colour;
    float colour[3];      /* sRGB, 0 to 1 */
    struct tp_trim *trim; /* NULL keeps the whole surface; see scene/trim.h */
    /* From a file that knows its topology; otherwise 0. Faces are joined only within one shell, and
     * across a gap up to this wide. */
    uint32_t shell;
    float gap;
    tp_vec4 *solved; /* private to src/scene: a natural spline as a B-spline */
} tp_object;

/* The camera that a file asks for. Zero is none. */
typedef struct {
    tp_vec3 eye, forward, up; /* the directions have unit length */
    /* Half the height of its picture: at a distance of 1, or at any if it is orthographic. */
    double half_height;
    bool ortho;
} tp_file_camera;

/* A formula that some of a scene's objects were fitted to. */
typedef struct {
    char *text;       /* its lines as they were typed, each with its line end */
    const char *kind; /* static */
    bool gives_curves;
    size_t first, count; /* of its curves or surfaces, when it was read */
    uint64_t hashes[2];  /* of the first of those and of all, which tell whether they were edited */
    double size, error;  /* in model units */
} tp_scene_formula;

/* Zero is the empty scene. It owns its surfaces, and they own their arrays (from malloc). */
typedef struct tp_scene {
    TP_ARRAY(tp_object) surfaces;
    TP_ARRAY(tp_object) curves; /* tp_scene_add puts each TP_FORM_CURVE here */
    size_t patch_count;
    TP_ARRAY(tp_scene_formula) formulas;
    tp_lattice lattice; /* deforms every surface and curve */
    tp_vec3 up;         /* what the file says is up; zero when it does not say */
    bool up_is_usual;   /* that is only the custom of its format */
    tp_file_camera camera;
    bool left_handed; /* with x to the right and y up, z points away from the eye */
    char unit[16];    /* a CAD file's own; the scene is then in millimetres. Otherwise empty. */
} tp_scene;

/* Counts the surfaces, and then the curves. */
static inline const tp_object *tp_scene_object(const tp_scene *scene, size_t number)
{
    const size_t surfaces = scene->surfaces.count;
    return number < surfaces ? &scene->surfaces.items[number]
                             : &scene->curves.items[number - surfaces];
}

/* A control point of the scene, by its surface and its place in that surface's points. */
typedef struct {
    size_t surface, point;
} tp_point_id;

/* Both leave it zeroed. */
void tp_axis_free(tp_axis *axis);
void tp_object_free(tp_object *object);

/*
 * Checks a surface again and renews its private data, in linear time. Call it after editing the
 * points, knots or borders of a surface in a scene, and keep the scene's patch_count right if the
 * spans change. After a failure the surface must not be used until a refresh succeeds.
 */
bool tp_object_refresh(tp_object *object, tp_error *error);

/* Checks the surface and moves it into the scene. On failure it is freed. Either way it is left
 * zeroed. The error has no position: the reader adds that. */
bool tp_scene_add(tp_scene *scene, tp_object *object, tp_error *error);

/* Counts the faces of its shell from 1, up to this surface. */
size_t tp_face_number(const tp_scene *scene, size_t surface);

/* Every surface belongs to a solid. */
bool tp_scene_is_solid(const tp_scene *scene);

/* Leaves the empty scene. */
void tp_scene_clear(tp_scene *scene);

#endif
