#include "app/viewer/input/controls.h"

#include <stdio.h>
#include <string.h>

/* In points. */
enum {
    MARGIN = 10,
    PADDING = 6,
    ROW_HEIGHT = 19,
    BAR_WIDTH = 12,
    LINK_WIDTH = 36,
    BUTTON_HEIGHT = 28,
    BUTTON_WIDTH = 116
};

static const char *const headings[SECTION_COUNT] = {
    [IN_FILE] = "File",         [IN_VIEW] = "View",       [IN_DETAIL] = "Detail",
    [IN_OVERLAYS] = "Overlays", [IN_SCENERY] = "Scenery", [IN_PARTS] = "Parts"};

static int pixels(const viewer_state *state, double points)
{
    return (int)lround(points * state->scale);
}

static bool holds(text_box box, tp_pixel place)
{
    return place.x >= box.x && place.x < box.x + box.width && place.y >= box.y &&
           place.y < box.y + box.height;
}

static bool is_folded(const viewer_state *state, panel_section section)
{
    return (state->panel.turned >> section & 1U) != (section == IN_SCENERY);
}

static void act_fold(viewer_state *state, int argument)
{
    state->panel.turned ^= 1U << (unsigned)argument;
}

/* Of the sections before `end`, without the parts themselves. */
static size_t count_fixed_rows(const viewer_state *state, panel_section end)
{
    size_t count = end - IN_FILE;
    for (size_t i = 0; keys_row(i); i++) {
        const panel_section section = keys_row(i)->control.section;
        count += section != IN_NO_SECTION && section < end && !is_folded(state, section);
    }
    return count;
}

static size_t count_rows(const viewer_state *state)
{
    return count_fixed_rows(state, SECTION_COUNT) +
           (is_folded(state, IN_PARTS) ? 0 : state->parts.listed.count);
}

static size_t rows_in_view(const viewer_state *state)
{
    const int room = state->settings.camera.size.height - 2 * pixels(state, MARGIN + PADDING);
    const size_t most =
        (size_t)fmin(fmax(floor((double)room / pixels(state, ROW_HEIGHT)), 1), MOST_CONTROLS / 3.0);
    return count_rows(state) < most ? count_rows(state) : most;
}

static size_t last_top(const viewer_state *state)
{
    return count_rows(state) - rows_in_view(state);
}

typedef struct {
    const viewer_state *state;
    control_layout *layout;
    size_t row, top, end;
} filler;

/* NULL for a row that is out of view. */
static control *add_row(filler *page, control_kind kind, viewer_action *act, int argument)
{
    const size_t row = page->row++;
    if (row < page->top || row >= page->end) {
        return NULL;
    }
    const viewer_state *state = page->state;
    const text_box plate = page->layout->plate;
    const int height = pixels(state, ROW_HEIGHT), padding = pixels(state, PADDING);
    control *made = &page->layout->items[page->layout->count++];
    memset(made, 0, sizeof *made);
    made->kind = kind;
    made->box = (text_box){plate.x + padding, plate.y + padding + (int)(row - page->top) * height,
                           plate.width - padding - pixels(state, BAR_WIDTH), height};
    made->act = act;
    made->argument = argument;
    return made;
}

static void describe(control *made, const viewer_state *state, const key_row *row)
{
    (void)snprintf(made->label, sizeof made->label, "%s", row->control.label);
    (void)snprintf(made->key, sizeof made->key, "%s", row->keys[0].name);
    if (row->control.read) {
        made->shown = row->control.read(state, row->keys[0].argument);
    }
}

static void add_section(filler *page, panel_section section)
{
    control *made = add_row(page, CONTROL_HEADING, act_fold, (int)section);
    if (made) {
        (void)snprintf(made->label, sizeof made->label, "%s", headings[section]);
        made->is_marked = is_folded(page->state, section);
    }
    if (made && section == IN_PARTS) {
        (void)snprintf(made->key, sizeof made->key, "%zu", page->state->parts.listed.count);
    }
    for (size_t i = 0; keys_row(i) && !is_folded(page->state, section); i++) {
        const key_row *row = keys_row(i);
        made = row->control.section == section
                   ? add_row(page, CONTROL_ROW, row->act, row->keys[0].argument)
                   : NULL;
        if (made) {
            describe(made, page->state, row);
        }
    }
}

static void add_part(filler *page, size_t part, bool is_clicked)
{
    static const struct {
        const char *label;
        viewer_action *act;
    } links[] = {{"fit", act_frame_part}, {"only", act_isolate_part}};
    control *row = add_row(page, CONTROL_ROW, act_hide_part, (int)part);
    if (!row) {
        return;
    }
    parts_name(&page->state->parts, part, row->label, sizeof row->label);
    row->shown =
        (reading){.is_switch = true, .is_on = !page->state->parts.all.items[part].is_hidden};
    row->is_marked = is_clicked;
    for (size_t i = 0; i < TP_COUNT(links); i++) {
        control *link = &page->layout->items[page->layout->count++];
        const int width = pixels(page->state, LINK_WIDTH);
        row->box.width -= width;
        *link = (control){.kind = CONTROL_LINK,
                          .box = {row->box.x + row->box.width, row->box.y, width, row->box.height},
                          .act = links[i].act,
                          .argument = (int)part};
        (void)snprintf(link->label, sizeof link->label, "%s", links[i].label);
    }
}

static void find_hovered(const viewer_state *state, control_layout *layout)
{
    layout->hovered = state->mouse.drag == DRAG_NONE ? 0 : layout->count;
    while (layout->hovered < layout->count &&
           !holds(layout->items[layout->hovered].box, state->mouse.place)) {
        layout->hovered++;
    }
}

static text_box track_of(const viewer_state *state, text_box plate)
{
    const int padding = pixels(state, PADDING), width = pixels(state, BAR_WIDTH);
    return (text_box){plate.x + plate.width - width, plate.y + padding, width,
                      plate.height - 2 * padding};
}

static text_box plate_of(const viewer_state *state)
{
    const int width = pixels(state, PANEL_POINTS - MARGIN), margin = pixels(state, MARGIN);
    const int height =
        (int)rows_in_view(state) * pixels(state, ROW_HEIGHT) + 2 * pixels(state, PADDING);
    return state_shows_panel(state) && !state->shows_help
               ? (text_box){state->settings.camera.size.width - margin - width, margin, width,
                            height}
               : (text_box){0};
}

void controls_lay_out_panel(const viewer_state *state, control_layout *layout)
{
    layout->plate = plate_of(state);
    layout->thumb = (text_box){0};
    layout->count = layout->hovered = 0;
    if (layout->plate.width == 0) {
        return;
    }
    filler page = {state, layout,
                   .top = state->panel.top < last_top(state) ? state->panel.top : last_top(state)};
    page.end = page.top + rows_in_view(state);
    for (panel_section section = IN_FILE; section < SECTION_COUNT; section++) {
        add_section(&page, section);
    }
    size_t clicked = SIZE_MAX;
    (void)state_clicked_part(state, &clicked);
    const size_t fixed = page.row;
    for (page.row = page.top > fixed ? page.top : fixed; page.row < page.end;) {
        const size_t part = state->parts.listed.items[page.row - fixed];
        add_part(&page, part, part == clicked);
    }
    if (last_top(state) > 0) {
        const text_box track = layout->thumb = track_of(state, layout->plate);
        layout->thumb.height =
            (int)fmax(pixels(state, 24),
                      track.height * (double)rows_in_view(state) / (double)count_rows(state));
        layout->thumb.y += (int)((track.height - layout->thumb.height) * (double)page.top /
                                 (double)last_top(state));
    }
    find_hovered(state, layout);
}

void controls_lay_out_buttons(const viewer_state *state, control_layout *layout)
{
    layout->count = 0;
    for (size_t i = 0; keys_row(i); i++) {
        const key_row *row = keys_row(i);
        if (row->control.label && row->control.section == IN_NO_SECTION &&
            row->modes == state_mode(state)) {
            control *made = &layout->items[layout->count++];
            *made = (control){.kind = CONTROL_BUTTON,
                              .is_marked = layout->count == 1,
                              .act = row->act,
                              .argument = row->keys[0].argument};
            describe(made, state, row);
        }
    }
    const picture_size size = state->settings.camera.size;
    const int count = (int)layout->count, gap = pixels(state, PADDING);
    const int pitch =
        (int)fmin(pixels(state, BUTTON_WIDTH) + gap, (size.width - gap) / fmax(count, 1));
    layout->plate =
        (text_box){(size.width - count * pitch - gap) / 2, size.height / 2 + pixels(state, 14),
                   count * pitch + gap, pixels(state, BUTTON_HEIGHT) + 2 * gap};
    layout->thumb = (text_box){0};
    for (int i = 0; i < count; i++) {
        layout->items[i].box = (text_box){layout->plate.x + gap + i * pitch, layout->plate.y + gap,
                                          pitch - gap, pixels(state, BUTTON_HEIGHT)};
    }
    find_hovered(state, layout);
}

static bool is_asking(const viewer_state *state)
{
    return (state_mode(state) & (MODE_ASK | MODE_TYPE)) != 0;
}

bool controls_cover(const viewer_state *state, tp_pixel place)
{
    return is_asking(state) || holds(plate_of(state), place);
}

void controls_press(viewer_state *state, tp_pixel place)
{
    state->mouse.place = place;
    /* The list that is being searched stays live. */
    if (state->prompt.kind == ASK_FOR_PART && holds(plate_of(state), place)) {
        state->prompt.kind = ASK_NOTHING;
    }
    control_layout layout;
    (is_asking(state) ? controls_lay_out_buttons : controls_lay_out_panel)(state, &layout);
    if (layout.hovered < layout.count) {
        keys_act(state, layout.items[layout.hovered].act, layout.items[layout.hovered].argument);
    } else if (layout.thumb.height > 0 && holds(track_of(state, layout.plate), place)) {
        state->mouse.drag = DRAG_SCROLL;
        controls_drag_thumb(state, place);
    }
}

static void scroll_to(viewer_state *state, double top)
{
    state->panel.top = (size_t)fmin(fmax(round(top), 0), (double)last_top(state));
    state->needs.overlay = true;
}

void controls_scroll(viewer_state *state, int rows)
{
    scroll_to(state, fmin((double)state->panel.top, (double)last_top(state)) + rows);
}

void controls_scroll_to_parts(viewer_state *state)
{
    state->panel.turned &= ~(1U << IN_PARTS);
    scroll_to(state, (double)count_fixed_rows(state, IN_PARTS));
}

void controls_drag_thumb(viewer_state *state, tp_pixel place)
{
    control_layout layout;
    controls_lay_out_panel(state, &layout);
    const text_box track = track_of(state, layout.plate);
    const double share = (place.y - track.y - layout.thumb.height / 2.0) /
                         fmax(track.height - layout.thumb.height, 1);
    scroll_to(state, share * (double)last_top(state));
}
