#include "gl/device/program.h"
#include "support/gl_context.h"

#include <string.h>

static void test_source_has_version_defines_and_nested_includes(void **state)
{
    (void)state;
    tp_error error = {0};
    const tp_program_recipe recipe = {.defines = {"SHADE_LIT", "SIDES 4"}};
    char *source = tp_program_source(&recipe, "surface.frag", &error);
    assert_ok(source, error);
    static const char start[] = "#version 410 core\n#define SHADE_LIT\n#define SIDES 4\n";
    assert_memory_equal(source, start, strlen(start));
    assert_null(strstr(source, "#include"));
    assert_non_null(strstr(source, "vec3 srgb_decode(vec3")); /* two includes deep */
    free(source);
}

static void test_each_fault_names_its_cause(void **state)
{
    (void)state;
    static const struct {
        tp_program_recipe recipe;
        const char *cause;
    } cases[] = {
        {{.files = {"absent.vert"}}, "absent.vert is not listed"},
        {{.files = {"srgb.glsl"}}, "no shader stage"},
        {{.files = {"resolve.vert"}, .defines = {"main 1"}}, "compile resolve.vert"},
        {{.files = {"resolve.vert"}, .captured = {"absent"}}, "could not link"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        tp_error error = {0};
        assert_int_equal(tp_program_build(&cases[i].recipe, &error), 0);
        assert_int_equal(error.kind, TP_ERROR_GL);
        assert_ok(strstr(error.message, cases[i].cause), error);
    }
    assert_int_equal(glGetError(), GL_NO_ERROR);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_source_has_version_defines_and_nested_includes),
        cmocka_unit_test(test_each_fault_names_its_cause),
    };
    return cmocka_run_group_tests(tests, gl_context_setup, gl_context_teardown);
}
