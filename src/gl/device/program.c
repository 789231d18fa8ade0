#include "gl/device/program.h"

#include "base/array.h"
#include "base/embedded.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

extern const tp_embedded_file tp_shader_files[];

enum { MAX_INCLUDE_DEPTH = 8, MAX_LOG = 800 };

static const struct {
    const char *extension;
    GLenum stage;
} stages[] = {
    {".vert", GL_VERTEX_SHADER},          {".tesc", GL_TESS_CONTROL_SHADER},
    {".tese", GL_TESS_EVALUATION_SHADER}, {".geom", GL_GEOMETRY_SHADER},
    {".frag", GL_FRAGMENT_SHADER},
};

static size_t list_length(const char *const *list, size_t capacity)
{
    size_t length = 0;
    while (length < capacity && list[length]) {
        length++;
    }
    return length;
}

/* Its text, or NULL. */
static const char *find_file(const char *name, size_t length, tp_error *error)
{
    for (const tp_embedded_file *file = tp_shader_files; file->name; file++) {
        if (strlen(file->name) == length && strncmp(file->name, name, length) == 0) {
            return file->bytes;
        }
    }
    tp_error_set(error, TP_ERROR_GL, "the shader file %.*s is not listed in glsl/meson.build",
                 (int)length, name);
    return NULL;
}

/* Without its comment, which may have letters that GLSL 4.10 does not allow even there. */
static size_t code_length(const char *line, size_t length)
{
    size_t end = 0;
    while (end < length && strncmp(line + end, "//", 2) != 0) {
        end++;
    }
    return end;
}

static bool write_expanded(FILE *out, const char *file, tp_error *error)
{
    static const char directive[] = "#include \"";
    /* The next line of each file that is being read, the innermost last. */
    const char *rest[MAX_INCLUDE_DEPTH] = {find_file(file, strlen(file), error)};
    size_t depth = 1;
    while (depth > 0) {
        const char *line = rest[depth - 1];
        if (!line) {
            return false;
        }
        if (*line == '\0') {
            depth--;
            continue;
        }
        const size_t length = strcspn(line, "\n");
        rest[depth - 1] = line + length + (line[length] == '\n' ? 1 : 0);

        const char *word = line + strspn(line, " \t");
        if (strncmp(word, directive, strlen(directive)) != 0) {
            fprintf(out, "%.*s\n", (int)code_length(line, length), line);
        } else if (depth < MAX_INCLUDE_DEPTH) {
            const char *name = word + strlen(directive);
            rest[depth++] = find_file(name, strcspn(name, "\"\n"), error);
        } else {
            return TP_FAIL(error, TP_ERROR_GL, "the includes of %s nest too deeply", file);
        }
    }
    return true;
}

char *tp_program_source(const tp_program_recipe *recipe, const char *file, tp_error *error)
{
    char *source = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&source, &size);
    if (!out) {
        (void)TP_FAIL_MEMORY(error);
        return NULL;
    }
    fputs("#version 410 core\n", out);
    for (size_t i = 0; i < list_length(recipe->defines, TP_MAX_DEFINES); i++) {
        fprintf(out, "#define %s\n", recipe->defines[i]);
    }
    bool ok = write_expanded(out, file, error);
    const bool truncated = ferror(out) != 0;
    if (fclose(out) != 0 || truncated) {
        ok = TP_FAIL_MEMORY(error);
    }
    if (!ok) {
        free(source);
        return NULL;
    }
    return source;
}

static GLenum stage_of(const char *file)
{
    const char *extension = strrchr(file, '.');
    for (size_t i = 0; extension && i < TP_COUNT(stages); i++) {
        if (strcmp(extension, stages[i].extension) == 0) {
            return stages[i].stage;
        }
    }
    return GL_NONE;
}

static bool attach(GLuint program, const tp_program_recipe *recipe, const char *file,
                   tp_error *error)
{
    const GLenum stage = stage_of(file);
    if (stage == GL_NONE) {
        return TP_FAIL(error, TP_ERROR_GL, "the extension of %s names no shader stage", file);
    }
    char *source = tp_program_source(recipe, file, error);
    if (!source) {
        return false;
    }
    const GLuint shader = glCreateShader(stage);
    const GLchar *text = source;
    glShaderSource(shader, 1, &text, NULL);
    free(source);
    glCompileShader(shader);

    GLint compiled = GL_FALSE;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (compiled) {
        glAttachShader(program, shader);
    } else {
        char log[MAX_LOG] = "";
        glGetShaderInfoLog(shader, sizeof log, NULL, log);
        tp_error_set(error, TP_ERROR_GL, "the driver could not compile %s: %s", file, log);
    }
    glDeleteShader(shader); /* an attached one lives as long as its program */
    return compiled;
}

static bool link_stages(GLuint program, const tp_program_recipe *recipe, tp_error *error)
{
    const size_t captured = list_length(recipe->captured, TP_MAX_CAPTURED);
    if (captured > 0) {
        glTransformFeedbackVaryings(program, (GLsizei)captured, recipe->captured,
                                    GL_INTERLEAVED_ATTRIBS);
    }
    glLinkProgram(program);
    GLint linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        char log[MAX_LOG] = "";
        glGetProgramInfoLog(program, sizeof log, NULL, log);
        return TP_FAIL(error, TP_ERROR_GL, "the driver could not link the shaders: %s", log);
    }
    return true;
}

GLuint tp_program_build(const tp_program_recipe *recipe, tp_error *error)
{
    const GLuint program = glCreateProgram();
    bool ok = true;
    for (size_t i = 0; ok && i < list_length(recipe->files, TP_MAX_STAGES); i++) {
        ok = attach(program, recipe, recipe->files[i], error);
    }
    if (!ok || !link_stages(program, recipe, error)) {
        glDeleteProgram(program);
        return 0;
    }
    return program;
}
