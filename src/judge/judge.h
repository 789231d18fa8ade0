/* Holds what a renderer drew against the exact surface, pixel by pixel. */
#ifndef TP_JUDGE_JUDGE_H
#define TP_JUDGE_JUDGE_H

#include "base/image.h"
#include "reference/reference.h"
#include "view/probe.h"

typedef struct {
    bool passed;
    size_t covered_pixels;
    double max_error_px, mean_error_px;
    int worst_x, worst_y;
    double max_normal_error_deg;
    double max_depth_error_px;  /* along the line of sight, in pixel sizes at that depth */
    size_t wrong_normal_pixels; /* further off than blending exact normals can explain */
    size_t wrong_depth_pixels;  /* further off than a flat triangle on the surface can explain */
    size_t wrong_trim_pixels;   /* drawn, though a trim cuts them away */
    size_t crack_pixels;        /* lost between patches that meet, with a patch, or of a curve */
    size_t border_pixels;       /* lost within the limit of an open border or a trim */
    size_t outline_pixels;      /* lost within the limit of a silhouette or the near plane */
} tp_verdict;

/* Passes within `max_error_px`, with no crack and no wrong normal, depth or trim. `heat_map` may be
 * NULL. False only when it could not judge. */
bool tp_judge(const tp_reference *reference, const tp_view *view, const tp_probe *drawn,
              double max_error_px, tp_verdict *verdict, tp_image *heat_map, tp_error *error);

/* Only the largest position error, in pixels, which needs no second picture. */
double tp_judge_max_error(const tp_reference *reference, const tp_view *view,
                          const tp_probe *drawn);

#endif
