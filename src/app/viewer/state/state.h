/* What the viewer shows. Input changes it, and the display follows it. No SDL and no GL. */
#ifndef TP_APP_VIEWER_STATE_STATE_H
#define TP_APP_VIEWER_STATE_STATE_H

#include "app/viewer/state/curve_pick.h"
#include "app/viewer/state/document.h"
#include "app/viewer/state/parts.h"
#include "measure/pick.h"

/* Bits, so that a key can belong to several. */
typedef enum {
    MODE_LOOK = 1 << 0,
    MODE_EDIT = 1 << 1,
    MODE_ASK = 1 << 2,
    MODE_TYPE = 1 << 3
} viewer_mode;

/* The steps that would lose unsaved edits. */
typedef enum { LEAVE_NOTHING, LEAVE_TO_QUIT, LEAVE_TO_RELOAD, LEAVE_TO_FILE } leaving;

typedef enum {
    DRAG_NONE,
    DRAG_ORBIT,
    DRAG_PAN,
    DRAG_ZOOM,
    DRAG_POINT,
    DRAG_SECTION,
    DRAG_SCROLL
} drag_kind;

/* What a name is asked for. */
typedef enum {
    ASK_NOTHING,
    ASK_TO_OPEN,
    ASK_TO_SAVE,
    ASK_TO_EXPORT,
    ASK_FOR_PICTURE,
    ASK_FOR_PART
} prompt_kind;

typedef struct {
    prompt_kind kind;
    bool is_typed;   /* otherwise it is left to the desktop's file dialog */
    bool is_fresh;   /* the text is a suggestion, which typing replaces */
    bool has_warned; /* that the file exists */
    char text[PATH_MAX];
} name_prompt;

enum { PANEL_POINTS = 236 }; /* the width of the side panel */

typedef struct {
    enum { PANEL_IF_ROOM, PANEL_SHOWN, PANEL_HIDDEN } choice;
    unsigned turned; /* a bit for each section that has been folded, or unfolded if it starts so */
    size_t top;      /* the first row that is shown */
} side_panel;

/* What the window has to catch up with. */
typedef struct {
    bool scene, curves, picture, overlay;
    bool texture;   /* of a picture that is the model */
    bool in_motion; /* more pictures are likely to follow at once */
    TP_ARRAY(tp_point_id) points;
    bool screenshot, command, fullscreen;
    char screenshot_path[PATH_MAX]; /* empty for the next free name */
} viewer_needs;

typedef struct {
    TP_ARRAY(document *) files;
    size_t current;
    viewer_settings settings; /* its size is the window's, in device pixels */
    double scale;             /* device pixels to a point of the interface */
    tp_camera camera;
    double resting_level; /* to return to from adaptive */
    bool frozen;
    tp_camera frozen_camera;

    part_list parts;
    side_panel panel;
    name_prompt prompt;
    bool editing, snaps, shows_help, hides_status, quitting;
    size_t help_top; /* the first row, where the window is too small for all */
    leaving question;
    size_t wanted_file;    /* for LEAVE_TO_FILE */
    bool edges_by_default; /* that overlay is on only because this is a CAD file */
    bool has_inspected, inspects_curve;
    bool inspects_cut;  /* the point is on the section plane, within the solid of `inspected` */
    bool has_distance;  /* from the point that was clicked before */
    tp_vec3 clicked[2]; /* the last two points */
    tp_hit inspected;
    curve_hit inspected_curve;
    tp_error notice; /* until the next key or click; an error unless its kind is TP_ERROR_NONE */

    struct {
        drag_kind drag;
        int button;
        tp_pixel place, pressed_at;
        bool is_click; /* it has hardly moved since the press */
    } mouse;
    viewer_needs needs;
} viewer_state;

/* Loads the first source. That it is broken is a failure only if there is no other. Free the state
 * either way. */
bool state_start(viewer_state *state, const char *const *sources, size_t count,
                 const viewer_settings *settings, tp_error *error);
void state_free(viewer_state *state);

document *state_file(const viewer_state *state);
const model *state_model(const viewer_state *state);
viewer_mode state_mode(const viewer_state *state);

bool state_shows_panel(const viewer_state *state);

/* The camera's settings, with the size of the room that the panel leaves round the middle. */
camera_settings state_framing(const viewer_state *state);

/* False unless a point is being inspected. */
bool state_clicked_part(const viewer_state *state, size_t *part);

/* The step of the grid that points snap to, or 0. */
double state_snap(const viewer_state *state);

/* The editor while points are being edited, or NULL. */
editor *state_editor(const viewer_state *state);

/* False when the camera gives no picture. */
bool state_view(const viewer_state *state, const tp_camera *camera, tp_view *view);

/* The settings as they stand, which `render` would need for the same picture. */
viewer_settings state_settings(const viewer_state *state);

void state_resize(viewer_state *state, picture_size size, double scale);

/* Call it after anything that may have changed the editor. */
void state_follow_editor(viewer_state *state);

__attribute__((format(printf, 2, 3))) void state_say(viewer_state *state, const char *format, ...);
void state_complain(viewer_state *state, const tp_error *error);
void state_clear_notice(viewer_state *state);

#endif
