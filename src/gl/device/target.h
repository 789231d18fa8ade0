/* An offscreen sRGB framebuffer with depth and stencil, multisampled if asked. */
#ifndef TP_GL_DEVICE_TARGET_H
#define TP_GL_DEVICE_TARGET_H

#include "base/error.h"
#include "base/image.h"
#include "gl/device/program.h"
#include "view/camera.h"

typedef struct tp_target tp_target;

/* Takes as many of `samples` as the driver has. NULL on failure. */
tp_target *tp_target_create(int width, int height, int samples, tp_error *error);
/* The same with 16-bit samples. Premultiplied in 8 bits, a faint pixel would lose its colour. */
tp_target *tp_target_create_deep(int width, int height, int samples, tp_error *error);
void tp_target_destroy(tp_target *target);

int tp_target_samples(const tp_target *target);

/* Binds it, sets the viewport, turns sRGB encoding and the depth test on, and clears it to
 * `background` (sRGB and alpha). What is drawn into it is linear, with premultiplied alpha. */
void tp_target_begin(tp_target *target, const float background[4]);

/* Resolves it into a new image. */
bool tp_target_read(tp_target *target, tp_image *image, tp_error *error);

/* One for each pixel, top row first, in distances of the view's target; INFINITY where nothing is.
 */
bool tp_target_read_depths(tp_target *target, const tp_view *view, float *depths, tp_error *error);

/* Resolves it into the window's framebuffer, which has the same size. */
void tp_target_present(tp_target *target);

#endif
