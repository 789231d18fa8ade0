#include "app/bench/table.h"

#include <stdio.h>
#include <string.h>

enum { COLUMN_LEVEL, COLUMN_SPACING, FIRST_FIGURE, MOST_COLUMNS = FIRST_FIGURE + FIGURE_COUNT };

typedef struct {
    char text[80];
} cell;

/* Line 0 holds the headings. */
static cell cell_at(const bench_results *results, size_t line, size_t column)
{
    static const char *const headings[] = {[COLUMN_LEVEL] = "level", [COLUMN_SPACING] = "spacing"};
    cell made = {"-"};
    if (line == 0) {
        (void)snprintf(made.text, sizeof made.text, "%s",
                       column < FIRST_FIGURE ? headings[column]
                                             : figure_names[column - FIRST_FIGURE].heading);
        return made;
    }
    const bench_row *row = &results->rows.items[line - 1];
    if (column == COLUMN_LEVEL) {
        (void)snprintf(made.text, sizeof made.text, "%s", row_label(row).text);
    } else if (column == COLUMN_SPACING) {
        (void)snprintf(made.text, sizeof made.text, "%s", tp_spacing_name(row->detail.spacing));
    } else if (!isnan(row->figures[column - FIRST_FIGURE])) {
        const size_t shown = column - FIRST_FIGURE;
        (void)snprintf(made.text, sizeof made.text, "%.*f", figure_names[shown].decimals,
                       row->figures[shown]);
    }
    return made;
}

static bool is_shown(const bench_results *results, size_t column)
{
    if (column == FIRST_FIGURE + FIGURE_SEGMENTS) {
        return results->frame->model.scene.curves.count > 0;
    }
    return column < FIRST_FIGURE || results_have(results, (figure)(column - FIRST_FIGURE));
}

static void print_rows(const bench_results *results)
{
    int widths[MOST_COLUMNS] = {0};
    for (size_t line = 0; line <= results->rows.count; line++) {
        for (size_t column = 0; column < MOST_COLUMNS; column++) {
            const int width = (int)strlen(cell_at(results, line, column).text);
            widths[column] = width > widths[column] ? width : widths[column];
        }
    }
    for (size_t line = 0; line <= results->rows.count; line++) {
        for (size_t column = 0; column < MOST_COLUMNS; column++) {
            if (is_shown(results, column)) {
                printf("%s%*s", column ? "  " : "", widths[column],
                       cell_at(results, line, column).text);
            }
        }
        putchar('\n');
    }
}

static void print_lowest(const bench_results *results, tp_spacing spacing, double tolerance)
{
    const bench_row *lowest = results_lowest(results, spacing, tolerance);
    if (lowest) {
        printf("lowest of these levels within %g px: %s", tolerance, row_level(lowest).text);
    } else {
        printf("none of these uniform levels is within %g px", tolerance);
    }
    if (results->sweep.spacings.count > 1) {
        printf(" (%s)", tp_spacing_name(spacing));
    }
    putchar('\n');
}

void bench_print_table(const bench_results *results)
{
    const offscreen *frame = results->frame;
    const sweep_settings *sweep = &results->sweep;
    const size_t patches = frame->model.scene.patch_count;
    printf("%s\n%s: %zu patch%s, %dx%d, msaa %d, shade %s, median of %d frame%s\n\n",
           offscreen_renderer_name(frame), frame->model.source, patches, patches == 1 ? "" : "es",
           frame->view.width, frame->view.height, results->look.samples,
           tp_shade_name(results->look.style.shade), sweep->frames, sweep->frames == 1 ? "" : "s");
    print_rows(results);
    if (row_is_adaptive(&results->rows.items[0])) {
        return;
    }
    putchar('\n');
    for (size_t i = 0; i < sweep->spacings.count; i++) {
        for (size_t j = 0; j < sweep->tolerances.count; j++) {
            print_lowest(results, (tp_spacing)sweep->spacings.items[i], sweep->tolerances.items[j]);
        }
    }
}
