/* Patches are halved until each piece is small on the screen. Of the centres of the pieces, each
 * cell of the picture keeps the nearest. */
#include "overlay/normals.h"

#include "measure/differential.h"
#include "measure/edge.h"
#include "overlay/trace.h"
#include "scene/span.h"

#include <stdlib.h>

enum { CELL_PIXELS = 16, PIECE_PIXELS = 48, PIN_PIXELS = 24, MOST_PIECES = 200000 };

static const tp_pen front_pen = {{0.10F, 0.50F, 0.95F}, 1.4F, TP_PEN_SOLID};
static const tp_pen back_pen = {{0.90F, 0.35F, 0.05F}, 1.4F, TP_PEN_SOLID};
static const float foot_width = 3.5F;

typedef struct {
    bool used;
    double depth;
    tp_vec3 foot, normal;
} pin;

typedef struct {
    const tp_view *view;
    size_t columns, rows;
    pin *cells;
    int pieces_left; /* in this patch */
    tp_outline outline;
} pinboard;

static void offer_centre(const pinboard *board, const tp_bezier_patch *piece, tp_vec3 seen)
{
    const tp_view *view = board->view;
    const tp_pixel pixel = tp_view_project(view, seen);
    if (!(seen.z >= view->near && pixel.x >= 0 && pixel.x < view->width && pixel.y >= 0 &&
          pixel.y < view->height)) {
        return;
    }
    pin *cell = &board->cells[(size_t)(pixel.y / CELL_PIXELS) * board->columns +
                              (size_t)(pixel.x / CELL_PIXELS)];
    if (!cell->used || seen.z < cell->depth) {
        *cell = (pin){.used = true, .depth = seen.z};
        cell->normal = tp_bezier_patch_normal(piece, 0.5, 0.5, &cell->foot);
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than TP_MAX_SUBDIVISION_DEPTH */
static void visit_piece(pinboard *board, const tp_bezier_patch *piece, tp_rectangle part, int depth)
{
    const tp_view *view = board->view;
    if (--board->pieces_left < 0 ||
        tp_is_out_of_view(piece->points, tp_bezier_patch_point_count(piece), view, 0)) {
        return;
    }
    const tp_vec3 centre = tp_affine(tp_bezier_patch_at(piece, 0.5, 0.5));
    double lengths[2] = {0, 0};
    for (int direction = TP_U; direction <= TP_V; direction++) {
        tp_bezier_curve middle;
        tp_bezier_patch_isoline(piece, 1 - direction, 0.5, &middle);
        lengths[direction] = tp_bezier_curve_rough_length(&middle);
    }
    const int longer = lengths[TP_V] > lengths[TP_U] ? TP_V : TP_U;
    const tp_vec3 seen = tp_view_to_eye(view, centre);
    if (lengths[longer] <= PIECE_PIXELS * tp_view_pixel_size(view, tp_length(seen))) {
        if (tp_outline_holds(board->outline, tp_uv_between(part.low, part.high, 0.5))) {
            offer_centre(board, piece, seen);
        }
        return;
    }
    for (int half = 0; half < 2 && depth < TP_MAX_SUBDIVISION_DEPTH; half++) {
        tp_bezier_patch inner;
        tp_bezier_patch_copy(&inner, piece);
        tp_bezier_patch_restrict(&inner, longer, 0.5 * half, 0.5 * (half + 1));
        visit_piece(board, &inner, tp_rectangle_half(part, longer, half), depth + 1);
    }
}

static bool draw_pin(tp_strokes *strokes, const pin *at, const tp_view *view)
{
    const tp_vec3 sight = view->ortho ? view->forward : tp_sub(at->foot, view->eye);
    const bool faces_eye = tp_dot(at->normal, sight) <= 0;
    const double length = PIN_PIXELS * tp_view_pixel_size(view, at->depth);
    const tp_vec3 tip = tp_add(at->foot, tp_scale(at->normal, faces_eye ? length : -length));
    const tp_stroke shaft = {{at->foot, tip}, faces_eye ? front_pen : back_pen};
    tp_stroke foot = {{at->foot, at->foot}, shaft.pen};
    foot.pen.width = foot_width;
    return TP_PUSH(*strokes, shaft) && TP_PUSH(*strokes, foot);
}

bool tp_normals_draw(tp_strokes *strokes, const tp_scene *scene, const tp_view *view)
{
    pinboard board = {.view = view,
                      .columns = (size_t)view->width / CELL_PIXELS + 1,
                      .rows = (size_t)view->height / CELL_PIXELS + 1};
    board.cells = calloc(board.columns * board.rows, sizeof *board.cells);
    bool ok = board.cells != NULL;
    tp_bezier_patch net;
    for (tp_walk walk = {.scene = scene}; ok && tp_walk_next(&walk, &net);) {
        board.pieces_left = MOST_PIECES;
        board.outline = walk.outline;
        visit_piece(&board, &net, TP_UNIT_SQUARE, 0);
    }
    for (size_t i = 0; ok && i < board.columns * board.rows; i++) {
        const pin *at = &board.cells[i];
        ok = tp_length(at->normal) == 0 || draw_pin(strokes, at, view);
    }
    free(board.cells);
    return ok;
}
