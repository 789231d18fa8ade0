/*
 * Drawing a model into the caller's own OpenGL context, of version 4.1 or later.
 *
 * State. Every call restores all the bindings and switches that it touches, and none of the
 * caller's affects the picture: not the viewport, the scissor or stencil test, masks, blending,
 * GL_FRAMEBUFFER_SRGB or clip control. OpenGL leaves these exceptions:
 *   - errors that were pending are taken and dropped;
 *   - queries that are running count the library's draws, and conditional rendering governs them;
 *   - the program in use is bound anew, which resets its subroutine uniforms, and ends it if it has
 *     been deleted;
 *   - transform feedback must be paused or ended, or the call fails.
 *
 * Threads. A painter belongs to the context that was current when it was made. Use it from one
 * thread at a time, with that context current. With no context, calls fail with TP_ERROR_GL.
 */
#ifndef TESSPOT_DRAW_H
#define TESSPOT_DRAW_H

#include "model.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A model on the GPU, with the programs and buffers that draw it. */
typedef struct tp_painter tp_painter;

typedef struct {
    size_t size;
    int x, y, width, height; /* the rectangle to draw in, as for glViewport; it needs a size */

    /* As gluLookAt. With the eye and the target both zero, the model is framed. */
    double eye[3], target[3];
    double up[3];       /* zero stands for what the file says, or else z */
    double fov_degrees; /* vertical; 0 stands for 35 */
    /* As for gluPerspective or glOrtho. Both 0 fits them round the model. */
    double near_plane, far_plane;
    bool ortho; /* shows at every depth what the perspective shows at the target */

    bool wireframe;
    bool linear_light; /* writes linear values, for a float buffer; otherwise sRGB values */
    /* "lit" (also NULL), "normal", "patch", "uv", "gaussian", "mean", "zebra", "level" or
     * "checker". */
    const char *shade;
    double curvature_range; /* at the ends of the colour scale; 0 stands for 1 */
    double line_width;      /* of curves, up to 100 pixels; 0 stands for 2.5 */

    double tolerance; /* the largest error, from 0.05 to 1000 pixels; 0 stands for 0.5 */
    double level;     /* in its place, 1 to 4096 segments along every edge of every patch */

    /* "blended" (also NULL) lights each pixel by the normals at its triangle's corners. "exact"
     * takes the surface's own normal there, which costs more, and shows ripples finer than the
     * mesh. */
    const char *normals;

    /* The caller's own matrices, by columns as OpenGL takes them. With a projection they replace
     * the camera above, and either of the others may be NULL. The projection is one that glFrustum
     * or glOrtho could make, perhaps mirrored, or with its far plane at infinity. The model is
     * uploaded anew whenever they stretch it unevenly in another way than before. */
    const double *model_matrix, *view_matrix, *projection_matrix;
} tp_draw_params;

/* The model must outlive the painter. It may change between calls, and is then uploaded again. */
TP_API tp_painter *tp_painter_create(const tp_model *model, tp_error *error);

/* Takes NULL too. Without a current context it frees only the host's memory. */
TP_API void tp_painter_destroy(tp_painter *painter);

/*
 * Draws over what the first draw buffer of the bound framebuffer holds, with as many samples as
 * that has. It clears nothing. The model hides its own far parts even without a depth buffer.
 *
 * Depth is tested by GL_LESS and written as OpenGL does by default, from 0 at the near plane to 1
 * at the far one: at a distance z ahead, far (z - near) / (z (far - near)), or (z - near) /
 * (far - near) if orthographic. Curves stand a few pixel sizes nearer than they are, and blend at
 * their edges, so draw opaque things first.
 */
TP_API bool tp_painter_draw(tp_painter *painter, const tp_draw_params *params, tp_error *error);

/* The matrix from the model to clip space that such a draw stands for, by columns as OpenGL takes
 * it. What the caller draws with it meets the model in the right place. It makes no GL call. */
TP_API bool tp_painter_matrix(tp_painter *painter, const tp_draw_params *params, double matrix[16],
                              tp_error *error);

#ifdef __cplusplus
}
#endif

#endif
