#include "gl/device/driver.h"

#include "gl/device/trial.h"

#include <epoxy/gl.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static int integer(GLenum name)
{
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

static bool has_timer(void)
{
    GLint bits = 0;
    glGetQueryiv(GL_TIME_ELAPSED, GL_QUERY_COUNTER_BITS, &bits);
    return bits > 0;
}

/* In any letter case: virgl names its host's driver in capitals. */
static bool mentions(const char *name, const char *word)
{
    for (; name != NULL && *name != '\0'; name++) {
        if (strncasecmp(name, word, strlen(word)) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_mesa_software(const char *renderer)
{
    return mentions(renderer, "llvmpipe") || mentions(renderer, "softpipe");
}

bool tp_driver_is_software(const char *renderer)
{
    return is_mesa_software(renderer) || mentions(renderer, "swiftshader") ||
           mentions(renderer, "software renderer") || mentions(renderer, "basic render");
}

/*
 * llvmpipe allocates and frees megabytes for each draw. glibc hands those back to the system, and
 * faults them in again, until it has seen one larger block freed.
 */
static void keep_heap_pages(void)
{
    enum { LARGE_BLOCK = 31 * 1024 * 1024 };
    void *volatile block = malloc(LARGE_BLOCK);
    free(block);
}

tp_driver tp_driver_query(void)
{
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    if (is_mesa_software(renderer)) {
        keep_heap_pages();
    }
    return (tp_driver){
        .max_buffer_texels = (size_t)integer(GL_MAX_TEXTURE_BUFFER_SIZE),
        /* The name saves the trial where it would take longest. */
        .needs_small_draws = is_mesa_software(renderer) || tp_trial_draw() == TP_TRIAL_FAILED,
        /* A software driver has no GPU, whose time could be told apart from the host's. */
        .has_true_timer = has_timer() && !tp_driver_is_software(renderer),
    };
}

bool tp_driver_check_texels(const tp_driver *driver, size_t texels, tp_error *error)
{
    return texels <= driver->max_buffer_texels ||
           TP_FAIL(error, TP_ERROR_GL,
                   "the model does not fit this driver's buffer textures of %zu texels; try "
                   "--renderer cpu",
                   driver->max_buffer_texels);
}

bool tp_driver_check(const char *doing, tp_error *error)
{
    const GLenum code = glGetError();
    if (code == GL_OUT_OF_MEMORY) {
        return TP_FAIL(error, TP_ERROR_MEMORY, "OpenGL ran out of memory while %s", doing);
    }
    return code == GL_NO_ERROR ||
           TP_FAIL(error, TP_ERROR_GL, "OpenGL error 0x%04x while %s", code, doing);
}
