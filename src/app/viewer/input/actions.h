/* What keys do. Each takes the number in its row of the table of keys, if it needs one. */
#ifndef TP_APP_VIEWER_INPUT_ACTIONS_H
#define TP_APP_VIEWER_INPUT_ACTIONS_H

#include "app/viewer/state/state.h"

typedef void viewer_action(viewer_state *state, int argument);

typedef enum { SIDE_FRONT = 1, SIDE_RIGHT, SIDE_TOP, SIDE_CORNER } model_side;

viewer_action act_fit;
viewer_action act_view_side; /* a model_side, or its negative for the opposite one */
viewer_action act_toggle_ortho;
viewer_action act_step_up; /* 1 or -1 */

viewer_action act_refine; /* 1 or -1 */
viewer_action act_toggle_adaptive, act_next_spacing, act_toggle_freeze;

viewer_action act_step_shade;     /* 1 or -1 */
viewer_action act_toggle_overlay; /* a tp_overlay */
viewer_action act_next_basis, act_toggle_status, act_toggle_help;

viewer_action act_step_file; /* 1 or -1 */
viewer_action act_reload, act_screenshot, act_copy_command, act_quit;
viewer_action act_back;  /* closes or cancels one thing; with none left, quits */
viewer_action act_reply; /* a files_answer */

viewer_action act_toggle_editing, act_save;
viewer_action act_constrain;    /* an edit_constraint */
viewer_action act_scale_weight; /* 1 or -1 */
viewer_action act_new, act_start_curve, act_delete_point, act_toggle_closed;
viewer_action act_step_curve_basis, act_step_degree; /* 1 or -1, as are the next four */
viewer_action act_step_tension, act_step_continuity, act_step_bias, act_step_t;
viewer_action act_grow_lattice, act_remove_lattice;
viewer_action act_step_history; /* -1 undoes, 1 redoes */

viewer_action act_toggle_scenery;                 /* a scenery_item */
viewer_action act_step_section, act_move_section; /* 1 or -1 */
viewer_action act_toggle_snap, act_toggle_panel, act_toggle_fullscreen;
viewer_action act_scroll; /* the list of keys, or else the panel, by so many rows */

enum { CLICKED_PART = -1 };

viewer_action act_hide_part, act_isolate_part, act_frame_part; /* its number, or CLICKED_PART */
viewer_action act_show_parts;

viewer_action act_ask; /* a prompt_kind */
viewer_action act_accept_name, act_cancel_name, act_erase_letter, act_complete_name;

/* Turns the camera to a scene, which may be a part of the model. */
void frame_scene(viewer_state *state, const tp_scene *scene, tp_vec3 to_eye);

#endif
