#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include <stb_image.h>

#include "io/image/write.h"
#include "io/output/new_file.h"
#include "io/output/output.h"
#include "scratch.h"

static bool write_text(FILE *stream, const void *text, tp_error *error)
{
    (void)error;
    fputs(text, stream);
    return true;
}

static void save(const char *path, const char *text)
{
    tp_error error;
    assert_ok(tp_output_write(path, write_text, text, &error), error);
}

static void assert_holds(int descriptor, const char *expected)
{
    char text[16] = "";
    assert_true(read(descriptor, text, sizeof text - 1) > 0);
    close(descriptor);
    assert_string_equal(text, expected);
}

static void a_png_reads_back_as_it_was(void **state)
{
    (void)state;
    uint8_t rgba[3 * 2 * 4];
    for (size_t i = 0; i < sizeof rgba; i++) {
        rgba[i] = (uint8_t)(i * 11);
    }
    tp_error error;
    assert_ok(tp_png_write("a.png", &(tp_image){3, 2, rgba}, &error), error);
    int width = 0, height = 0;
    uint8_t *back = stbi_load("a.png", &width, &height, NULL, 4);
    require(back && width == 3 && height == 2, "not a PNG of 3 by 2");
    assert_memory_equal(back, rgba, sizeof rgba);
    stbi_image_free(back);
    unlink("a.png");
}

static bool write_until_interrupted(FILE *stream, const void *text, tp_error *error)
{
    return write_text(stream, text, error) && fflush(stream) == 0 && raise(SIGKILL) == 0;
}

/* Leaving the scratch folder fails if anything else stays behind in it. */
static void an_interrupted_write_leaves_the_old_file_and_no_other(void **state)
{
    (void)state;
    save("file", "old");
    const pid_t child = fork();
    if (child == 0) {
        tp_error error;
        _exit(tp_output_write("file", write_until_interrupted, "half", &error));
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFSIGNALED(status));
    assert_holds(open("file", O_RDONLY), "old");
    unlink("file");
}

static void a_failed_write_leaves_the_old_file(void **state)
{
    (void)state;
    save("file", "old");
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){.rlim_cur = 4, .rlim_max = usual.rlim_max});
    tp_error error;
    const bool written = tp_output_write("file", write_text, "too long", &error);
    setrlimit(RLIMIT_FSIZE, &usual);
    assert_false(written);
    assert_int_equal(error.kind, TP_ERROR_OUTPUT);
    assert_string_equal(error.file, "file");
    assert_holds(open("file", O_RDONLY), "old");
    assert_false(tp_output_write("missing/file", write_text, "x", &error));
    assert_false(tp_output_write(".", write_text, "x", &error));
    unlink("file");
}

static void links_and_permissions_survive(void **state)
{
    (void)state;
    assert_int_equal(symlink("file", "link"), 0);
    save("link", "first");
    chmod("file", 0640);
    save("link", "second");
    assert_holds(open("file", O_RDONLY), "second");
    struct stat status;
    assert_int_equal(stat("file", &status), 0);
    assert_int_equal(status.st_mode & 0777U, 0640);
    unlink("file");
    assert_int_equal(symlink("link", "file"), 0);
    tp_error error;
    assert_false(tp_output_write("link", write_text, "loop", &error));
    unlink("file");
    unlink("link");
}

static void a_pipe_is_written_not_replaced(void **state)
{
    (void)state;
    assert_int_equal(mkfifo("pipe", 0600), 0);
    const int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    save("pipe", "through");
    assert_holds(reader, "through");
    unlink("pipe");
}

/* A program that is killed while it writes must not leave an empty file under the name. */
static bool write_unseen(const char *path, const void *text, tp_error *error)
{
    assert_int_not_equal(access("a-2.txt", F_OK), 0);
    return text ? tp_output_write(path, write_text, text, error) : TP_FAIL_MEMORY(error);
}

static void a_new_file_takes_a_free_name_only_when_it_is_whole(void **state)
{
    (void)state;
    save("a.txt", "mine");
    tp_new_file file = {.stem = "a", .extension = "txt", .write = write_unseen};
    char path[PATH_MAX];
    tp_error error;
    assert_false(tp_new_file_write(&file, path, &error));
    file.content = "new";
    assert_ok(tp_new_file_write(&file, path, &error), error);
    assert_string_equal(path, "a-2.txt");
    assert_holds(open("a.txt", O_RDONLY), "mine");
    assert_holds(open("a-2.txt", O_RDONLY), "new");
    unlink("a.txt");
    unlink("a-2.txt");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_png_reads_back_as_it_was),
        scratch_test(a_failed_write_leaves_the_old_file),
        scratch_test(an_interrupted_write_leaves_the_old_file_and_no_other),
        scratch_test(links_and_permissions_survive),
        scratch_test(a_new_file_takes_a_free_name_only_when_it_is_whole),
        scratch_test(a_pipe_is_written_not_replaced),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
