/* Numbers, tokens, encodings and compression. */
#include <iconv.h>
#include <zlib.h>

#include "io/core/input.h"
#include "io/core/parse_number.h"
#include "io/core/tokenizer.h"
#include "scratch.h"

static void assert_scans_as(const char *text, double expected)
{
    double value = NAN;
    const char *end = tp_number_scan(text, '.', &value);
    require(end && *end == '\0' && value == expected, "%s gave %.17g", text, value);
}

static void numbers_may_be_spelled_in_many_ways(void **state)
{
    (void)state;
    assert_scans_as("1.", 1);
    assert_scans_as("+.5", 0.5);
    assert_scans_as("1D-3", 1e-3);
    assert_scans_as("\u22122.5E\u22121", -0.25);
    assert_scans_as("1e-99999999999999999999999", 0);
    assert_scans_as("1e99999999999999999999999", INFINITY);
    double value = 0;
    assert_null(tp_number_scan("-.e1", '.', &value));
    assert_null(tp_number_scan("nan", '.', &value));
}

static void numbers_round_as_the_c_library_does(void **state)
{
    (void)state;
    uint64_t seed = 1;
    char text[1024];
    for (int i = 0; i < 20000; i++) {
        const double range = i % 3 ? 60 : 1070;
        const double value =
            ldexp(random_between(&seed, -1, 1), (int)random_between(&seed, -range, range * 0.9));
        snprintf(text, sizeof text, "%.*g", 1 + i % 25, value);
        assert_scans_as(text, strtod(text, NULL));
    }
    /* Halfway between two doubles, and then tipped by a digit 900 places down. */
    snprintf(text, sizeof text, "9007199254740993.%0900d", 0);
    assert_scans_as(text, 9007199254740992.0);
    snprintf(text, sizeof text, "9007199254740993.%0900d", 1);
    assert_scans_as(text, 9007199254740994.0);
}

/* Lists the tokens: a line's first has its line number, and each a letter for its kind. */
static void assert_tokens(const tp_syntax *syntax, const char *text, const char *expected)
{
    static const char kinds[] = "  wyq!";
    char listing[256] = "";
    FILE *stream = fmemopen(listing, sizeof listing, "w");
    require(stream, "no stream");
    tp_tokenizer tokens;
    tp_tokenizer_start(&tokens, text, syntax);
    for (const tp_token *t = &tokens.token; t->kind != TP_TOKEN_END;
         tp_tokenizer_advance(&tokens)) {
        if (t->starts_line) {
            fprintf(stream, "%zu:", t->line);
        }
        if (t->kind == TP_TOKEN_NUMBER) {
            fprintf(stream, "%g ", t->number);
        } else {
            fprintf(stream, "%c(%.*s) ", kinds[t->kind], (int)t->length, t->text);
        }
    }
    fclose(stream);
    assert_string_equal(listing, expected);
}

static void each_format_has_its_syntax(void **state)
{
    (void)state;
    const tp_syntax plain = {.comments = {"#", "//"}};
    assert_tokens(&plain, "\ufeff1#x\r\n2;\t3//y\r\r4\u00a0a/b 5x 1e999",
                  "1:1 2:2 3 4:4 w(a/b) w(5x) !(1e999) ");
    const tp_syntax rich = {.symbols = "[]", .strings = true, .continuation = true};
    assert_tokens(&rich, "P\"a \\\" #\"[1\\ \r\n2]\n\"x\r\ny\"\n#\"z",
                  "1:w(P) q(a \\\" #) y([) 1 2 y(]) 3:q(x\r\ny) 5:w(#) !(\"z) ");
}

static void commas_are_decimal_only_where_that_is_plain(void **state)
{
    (void)state;
    const tp_syntax plain = {0};
    assert_tokens(&plain, "1,5 0 -2,25e1", "1:1.5 0 -22.5 ");
    assert_tokens(&plain, "\"1,5\",\"0\",\"2,5\"", "1:1.5 0 2.5 ");
    assert_tokens(&plain, "1,2,3\n1,5;2;3,5", "1:1 2 3 2:1.5 2 3.5 ");
    assert_tokens(&plain, "4,4\n1,5,2", "1:4 4 2:1 5 2 ");
    assert_tokens(&plain, "1,5 2\n1.5 2 3", "1:1 5 2 2:1.5 2 3 ");
}

static void every_encoding_gives_the_same_text(void **state)
{
    (void)state;
    static const char *const encodings[] = {"UTF-8",    "ISO-8859-1", "UTF-16",
                                            "UTF-16LE", "UTF-16BE",   "UTF-32"};
    for (size_t i = 0; i < TP_COUNT(encodings); i++) {
        char source[] = "# Bézier\n1 2 3", bytes[128];
        char *in = source, *out = bytes;
        size_t left = strlen(source), room = sizeof bytes;
        iconv_t converter = iconv_open(encodings[i], "UTF-8");
        assert_int_equal(iconv(converter, &in, &left, &out, &room), 0);
        iconv_close(converter);
        tp_text text = {0};
        tp_error error;
        assert_ok(tp_input_from_memory(&text, bytes, sizeof bytes - room, &error), error);
        assert_string_equal(text.items + (strncmp(text.items, "\ufeff", 3) ? 0 : 3), source);
        TP_FREE(text);
    }
}

static void assert_file_refused(off_t size, const char *cause)
{
    assert_int_equal(truncate("file", size), 0);
    tp_text text = {0};
    tp_error error;
    assert_false(tp_input_from_file(&text, "file", &error));
    require(strstr(error.message, cause), "%s", error.message);
}

static void gzip_is_read_whole_or_refused(void **state)
{
    (void)state;
    for (int member = 0; member < 2; member++) {
        gzFile file = gzopen("file", "ab");
        gzputs(file, "1 2 3\n");
        gzclose(file);
    }
    tp_text text = {0};
    tp_error error;
    assert_ok(tp_input_from_file(&text, "file", &error), error);
    assert_string_equal(text.items, "1 2 3\n1 2 3\n");
    TP_FREE(text);
    assert_file_refused(20, "damaged gzip");
    assert_file_refused((off_t)TP_MAX_INPUT_BYTES + 1, "1 GiB");
    unlink("file");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_may_be_spelled_in_many_ways),
        cmocka_unit_test(numbers_round_as_the_c_library_does),
        cmocka_unit_test(each_format_has_its_syntax),
        cmocka_unit_test(commas_are_decimal_only_where_that_is_plain),
        cmocka_unit_test(every_encoding_gives_the_same_text),
        scratch_test(gzip_is_read_whole_or_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
