#include "gl/device/driver.h"

#include <epoxy/gl.h>
#include <string.h>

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

static bool is_mesa_software(void)
{
    const char *name = (const char *)glGetString(GL_RENDERER);
    return name != NULL && (strstr(name, "llvmpipe") != NULL || strstr(name, "softpipe") != NULL);
}

tp_driver tp_driver_query(void)
{
    tp_driver driver = {
        .limits = {integer(GL_MAX_TESS_GEN_LEVEL), integer(GL_SUBPIXEL_BITS)},
        .max_buffer_texels = (size_t)integer(GL_MAX_TEXTURE_BUFFER_SIZE),
        .max_patches_per_draw = SIZE_MAX,
        .max_vertices_per_draw = SIZE_MAX,
        /* A software driver has no GPU, whose time could be told apart from the host's. */
        .has_true_timer = has_timer() && !is_mesa_software(),
    };
    if (is_mesa_software()) {
        /* Two faults, and neither raises an error: gl_PrimitiveID may start again after 1024
         * indices, and a draw loses the geometry that 16-bit indices cannot reach. Draws of 24
         * patches are also faster than the 64 that this allows, since the driver copies its output
         * anew for each patch. */
        driver.max_patches_per_draw = 24;
        driver.max_vertices_per_draw = UINT16_MAX;
    }
    return driver;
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
