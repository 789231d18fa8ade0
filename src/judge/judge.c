#include "judge/judge.h"

#include "judge/coverage.h"
#include "judge/curve_judge.h"
#include "judge/heat_map.h"
#include "judge/inspect.h"
#include "view/detail.h"

#include <stdlib.h>

static tp_ref_spot spot_for(const tp_ref_finding *finding, double limit)
{
    if (finding->wrong_normal || finding->wrong_depth || finding->wrong_trim) {
        return (tp_ref_spot){.mark = TP_REF_MARK_WRONG_SAMPLE};
    }
    if (finding->position_px > limit) {
        return (tp_ref_spot){.mark = TP_REF_MARK_BEYOND_LIMIT};
    }
    const double share = limit > 0 ? finding->position_px / limit : 0;
    return (tp_ref_spot){TP_REF_MARK_MEASURED, (uint8_t)(UINT8_MAX * share)};
}

static void tally_finding(tp_verdict *verdict, const tp_ref_finding *finding, int x, int y)
{
    verdict->covered_pixels++;
    verdict->mean_error_px +=
        (finding->position_px - verdict->mean_error_px) / (double)verdict->covered_pixels;
    if (verdict->covered_pixels == 1 || finding->position_px > verdict->max_error_px) {
        verdict->max_error_px = finding->position_px;
        verdict->worst_x = x;
        verdict->worst_y = y;
    }
    verdict->max_normal_error_deg = fmax(verdict->max_normal_error_deg, finding->normal_degrees);
    verdict->max_depth_error_px = fmax(verdict->max_depth_error_px, finding->depth_px);
    verdict->wrong_normal_pixels += finding->wrong_normal;
    verdict->wrong_depth_pixels += finding->wrong_depth;
    verdict->wrong_trim_pixels += finding->wrong_trim;
}

static void inspect_samples(const tp_reference *reference, const tp_view *view,
                            const tp_probe *drawn, double limit, tp_verdict *verdict,
                            tp_ref_spot *spots)
{
    size_t i = 0;
    for (int y = 0; y < drawn->height; y++) {
        for (int x = 0; x < drawn->width; x++, i++) {
            if (drawn->samples[i].patch != TP_NO_PATCH) {
                const tp_ref_finding finding =
                    tp_ref_inspect(reference, view, &drawn->samples[i], x, y);
                tally_finding(verdict, &finding, x, y);
                spots[i] = spot_for(&finding, limit);
            }
        }
    }
}

/* A pixel that has a surface too counts once for each, and shows the worse. */
static void inspect_curves(const tp_reference *reference, const tp_view *view,
                           const tp_probe *drawn, double limit, tp_verdict *verdict,
                           tp_ref_spot *spots)
{
    size_t i = 0;
    for (int y = 0; drawn->curves && y < drawn->height; y++) {
        for (int x = 0; x < drawn->width; x++, i++) {
            if (drawn->curves[i].drawn) {
                const tp_ref_finding finding =
                    tp_ref_inspect_curve(reference, view, &drawn->curves[i], x, y);
                const tp_ref_spot spot = spot_for(&finding, limit);
                tally_finding(verdict, &finding, x, y);
                if (spot.mark > spots[i].mark ||
                    (spot.mark == spots[i].mark && spot.heat > spots[i].heat)) {
                    spots[i] = spot;
                }
            }
        }
    }
}

static void tally_losses(const uint8_t *losses, size_t count, tp_verdict *verdict,
                         tp_ref_spot *spots)
{
    for (size_t i = 0; i < count; i++) {
        verdict->crack_pixels += losses[i] == TP_REF_LOSS_CRACK;
        verdict->border_pixels += losses[i] == TP_REF_LOSS_BORDER;
        verdict->outline_pixels += losses[i] == TP_REF_LOSS_OUTLINE;
        if (losses[i] == TP_REF_LOSS_CRACK) {
            spots[i].mark = TP_REF_MARK_CRACK;
        } else if (losses[i] != TP_REF_LOSS_NONE && spots[i].mark < TP_REF_MARK_EXCUSED) {
            spots[i].mark = TP_REF_MARK_EXCUSED;
        }
    }
}

/* A picture beyond the limit fails anyway; what its error explains is not also called a crack. */
static tp_ref_leeway leeway_for(const tp_verdict *verdict, double limit)
{
    return (tp_ref_leeway){
        .across = fmax(limit, verdict->max_error_px),
        .seals = limit,
        .in_depth = fmax(TP_DEPTH_ALLOWANCE * limit, verdict->max_depth_error_px),
    };
}

bool tp_judge(const tp_reference *reference, const tp_view *view, const tp_probe *drawn,
              double max_error_px, tp_verdict *verdict, tp_image *heat_map, tp_error *error)
{
    *verdict = (tp_verdict){0};
    if (drawn->width != view->width || drawn->height != view->height) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the picture is %dx%d, expected the view's %dx%d",
                       drawn->width, drawn->height, view->width, view->height);
    }
    if (!(max_error_px >= 0)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the error limit is %g, expected 0 or more",
                       max_error_px);
    }
    const size_t count = (size_t)view->width * (size_t)view->height;
    tp_ref_spot *spots = calloc(count, sizeof *spots);
    uint8_t *losses = calloc(count, sizeof *losses);
    bool judged = (spots && losses) || TP_FAIL_MEMORY(error);
    if (judged) {
        inspect_samples(reference, view, drawn, max_error_px, verdict, spots);
        judged = tp_ref_find_losses(reference, view, drawn, leeway_for(verdict, max_error_px),
                                    losses, error);
    }
    if (judged) {
        inspect_curves(reference, view, drawn, max_error_px, verdict, spots);
        tp_ref_find_gaps(reference, view, drawn, leeway_for(verdict, max_error_px), losses);
        tally_losses(losses, count, verdict, spots);
        verdict->passed = verdict->max_error_px <= max_error_px && verdict->crack_pixels == 0 &&
                          verdict->wrong_normal_pixels == 0 && verdict->wrong_depth_pixels == 0 &&
                          verdict->wrong_trim_pixels == 0;
        judged = !heat_map || tp_ref_heat_map(spots, view->width, view->height, heat_map, error);
    }
    free(spots);
    free(losses);
    return judged;
}

double tp_judge_max_error(const tp_reference *reference, const tp_view *view, const tp_probe *drawn)
{
    double worst = 0;
    const tp_sample *sample = drawn->samples;
    for (int y = 0; y < drawn->height; y++) {
        for (int x = 0; x < drawn->width; x++, sample++) {
            if (sample->patch != TP_NO_PATCH) {
                worst = fmax(worst, tp_ref_position_error(reference, view, sample, x, y));
            }
            const tp_curve_sample *line =
                drawn->curves ? &drawn->curves[sample - drawn->samples] : NULL;
            if (line && line->drawn) {
                worst = fmax(worst, tp_ref_inspect_curve(reference, view, line, x, y).position_px);
            }
        }
    }
    return worst;
}
