#include "app/viewer/events.h"

#include "app/viewer/input/keys.h"
#include "app/viewer/input/mouse.h"
#include "app/viewer/state/files.h"
#include "app/viewer/state/prompt.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static void press_key(viewer_state *state, const SDL_KeyboardEvent *event)
{
    static const char keypad[] = "Keypad ";
    const SDL_Keycode code = event->keysym.sym;
    const char *name = SDL_GetKeyName(code);
    name += strncmp(name, keypad, strlen(keypad)) == 0 ? strlen(keypad) : 0;
    const char letter[] = {(char)tolower((unsigned char)name[0]), '\0'};
    /* Shift is no part of a digit's or a sign's name: some layouts need it to type them. */
    const bool is_letter = code >= SDLK_a && code <= SDLK_z;
    if (is_letter) {
        name = letter;
    } else if (code == SDLK_SLASH && (event->keysym.mod & KMOD_SHIFT)) {
        name = "?";
    } else if (code == SDLK_RETURN || code == SDLK_ESCAPE) {
        name = code == SDLK_RETURN ? "Enter" : "Esc";
    }
    const unsigned held = event->keysym.mod;
    char whole[64];
    (void)snprintf(whole, sizeof whole, "%s%s%s%s", held & (KMOD_CTRL | KMOD_GUI) ? "Ctrl+" : "",
                   held & KMOD_LALT ? "Alt+" : "", is_letter && (held & KMOD_SHIFT) ? "Shift+" : "",
                   name);
    keys_press(state, whole, event->repeat != 0);
}

static void use_button(viewer_state *state, const window *shown, const SDL_MouseButtonEvent *event,
                       bool shift)
{
    if (event->button > SDL_BUTTON_RIGHT) {
        return;
    }
    const mouse_button button = (mouse_button)event->button;
    const tp_pixel place = window_pixel(shown, event->x, event->y);
    if (event->state == SDL_PRESSED) {
        mouse_press(state, button, place, shift);
    } else {
        mouse_release(state, button, place);
    }
}

static void follow_window(viewer_state *state, const window *shown, const SDL_WindowEvent *event)
{
    if (event->event == SDL_WINDOWEVENT_EXPOSED || event->event == SDL_WINDOWEVENT_SIZE_CHANGED ||
        event->event == SDL_WINDOWEVENT_DISPLAY_CHANGED) {
        state_resize(state, window_size(shown), window_scale(shown));
        state->needs.in_motion |= event->event == SDL_WINDOWEVENT_SIZE_CHANGED;
    }
}

static bool next_is(Uint32 type)
{
    SDL_Event next;
    /* SDL's own marks for the end of a batch come after all these. */
    return SDL_PeepEvents(&next, 1, SDL_PEEKEVENT, SDL_QUIT, SDL_DROPCOMPLETE) == 1 &&
           next.type == type;
}

/* Of a run of movements, turns of the wheel or dropped files, only the last does the work. */
static void handle(viewer_state *state, window *shown, const SDL_Event *event, double *notches)
{
    switch (event->type) {
    case SDL_QUIT:
        files_quit(state);
        break;
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        /* SDL_GetModState is already ahead of the events in the queue. */
        shown->shift_held = (event->key.keysym.mod & KMOD_SHIFT) != 0;
        if (event->type == SDL_KEYDOWN) {
            press_key(state, &event->key);
        }
        break;
    case SDL_TEXTINPUT:
        prompt_type(state, event->text.text);
        break;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        use_button(state, shown, &event->button, shown->shift_held);
        break;
    case SDL_MOUSEMOTION:
        if (!next_is(SDL_MOUSEMOTION)) {
            mouse_move(state, window_pixel(shown, event->motion.x, event->motion.y));
        }
        break;
    case SDL_MOUSEWHEEL:
        *notches += event->wheel.preciseY;
        if (!next_is(SDL_MOUSEWHEEL)) {
            mouse_scroll(state, *notches);
            *notches = 0;
        }
        break;
    case SDL_DROPFILE:
        if (next_is(SDL_DROPFILE)) {
            (void)files_offer(state, event->drop.file);
        } else {
            files_open(state, event->drop.file);
        }
        SDL_free(event->drop.file);
        break;
    case SDL_DROPTEXT:
        SDL_free(event->drop.file);
        break;
    case SDL_WINDOWEVENT:
        follow_window(state, shown, &event->window);
        break;
    default:
        break;
    }
}

void events_take(viewer_state *state, window *shown, int milliseconds)
{
    SDL_Event event;
    if (!SDL_WaitEventTimeout(&event, milliseconds)) {
        return;
    }
    double notches = 0;
    const viewer_mode mode = state_mode(state);
    /* A screenshot or a command is of this moment, and a prompt must be ready for what is typed. */
    do {
        handle(state, shown, &event, &notches);
    } while (!state->quitting && !state->needs.screenshot && !state->needs.command &&
             (state_mode(state) == MODE_TYPE) == (mode == MODE_TYPE) && SDL_PollEvent(&event));
    if (notches != 0) {
        mouse_scroll(state, notches);
    }
}
