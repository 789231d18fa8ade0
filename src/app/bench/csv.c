#include "app/bench/csv.h"

#include <stdio.h>

static void print_field(double number)
{
    printf(",%s", isfinite(number) ? tp_decimal_of(number).text : "");
}

void bench_print_csv(const bench_results *results)
{
    printf("level,spacing,tolerance");
    for (figure i = 0; i < FIGURE_COUNT; i++) {
        if (results_have(results, i)) {
            printf(",%s", figure_names[i].key);
        }
    }
    putchar('\n');
    for (size_t line = 0; line < results->rows.count; line++) {
        const bench_row *row = &results->rows.items[line];
        printf("%s,%s", row_level(row).text, tp_spacing_name(row->detail.spacing));
        print_field(row_is_adaptive(row) ? row->detail.tolerance : (double)NAN);
        for (figure i = 0; i < FIGURE_COUNT; i++) {
            if (results_have(results, i)) {
                print_field(row->figures[i]);
            }
        }
        putchar('\n');
    }
}
