#include "tables.h"

#include <stdio.h>
#include <unistd.h>

/* More than pinholes and the model's own gaps explain. */
enum { MOST_LOST_PIXELS = 200 };

static void print_processor(void)
{
    char line[256], name[256] = "an unknown processor";
    FILE *file = fopen("/proc/cpuinfo", "r");
    if (file) {
        while (fgets(line, sizeof line, file) &&
               sscanf(line, "model name : %255[^\n]", name) != 1) {
        }
        fclose(file);
    }
    printf("%s, %ld cores", name, sysconf(_SC_NPROCESSORS_ONLN));
}

void print_machine(void)
{
    printf("%s, OpenGL %s, on ", (const char *)glGetString(GL_RENDERER),
           (const char *)glGetString(GL_VERSION));
    print_processor();
    printf(".\n%d × %d, sRGB, one sample, normal shading.\n", WIDTH, HEIGHT);
}

/* NULL for an entry whose time counts. */
static const char *fault_of(const entry *entered)
{
    if (entered->lost_pixels > MOST_LOST_PIXELS) {
        return "loses geometry";
    }
    return entered->error_px > ERROR_LIMIT_PX ? "not within the error limit" : NULL;
}

void print_result(const result *outcome)
{
    const entry *ours = &outcome->entries[0];
    printf("\n### %s\n\n%zu patches; medians of %zu rounds.\n\n", outcome->title,
           ours->chosen.work->set.patches.count, outcome->rounds);
    puts("| renderer | triangles | frame, ms | ratio | error, px | lost pixels | setting |\n"
         "| --- | ---: | ---: | ---: | ---: | ---: | --- |");
    for (size_t i = 0; i < outcome->count; i++) {
        const entry *row = &outcome->entries[i];
        char text[SETTING_LENGTH];
        row->who->describe(&row->chosen, text);
        printf("| %s%s | %zu | %.1f | %.2f | %.3f | %zu | %s", row->who->name,
               row->chosen.work == ours->chosen.work ? "" : ", that teapot alone", row->triangles,
               row->frame_ms, row->frame_ms / ours->frame_ms, row->error_px, row->lost_pixels,
               text);
        if (fault_of(row)) {
            printf("; **%s**", fault_of(row));
        }
        puts(" |");
    }
    fflush(stdout);
}
