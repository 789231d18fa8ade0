#include "app/bench/cpu.h"

#include "app/bench/evaluators.h"
#include "app/bench/measure.h"
#include "app/console/report.h"
#include "base/clock.h"
#include "scene/span.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ARCS = 32, ROUNDS = 5, LEAST_POINTS = 100000, ROWS_PER_STEPS = 2 * METHOD_COUNT };

/* No powers of 2, whose steps are exact and would flatter forward differences. */
static const int default_steps[] = {10, 100, 10000};

typedef struct {
    const evaluation_method *method;
    const char *precision;
    int steps;
    double ns_per_point, drift;
} cpu_row;

typedef struct {
    tp_bezier_curve arcs[MOST_ARCS];
    size_t arc_count;
    int degree; /* the highest */
    cpu_row rows[TP_COUNT(default_steps) * ROWS_PER_STEPS];
    size_t row_count;
} cpu_results;

/* Spread evenly through the scene: spans of curves, and the line v = 1/2 of patches. */
static void choose_arcs(const tp_scene *scene, cpu_results *results)
{
    size_t total = scene->patch_count;
    for (size_t i = 0; i < scene->curves.count; i++) {
        total += tp_object_patch_count(&scene->curves.items[i]);
    }
    const size_t stride = total > MOST_ARCS ? (total + MOST_ARCS - 1) / MOST_ARCS : 1;
    tp_walk walk = {.scene = scene, .with_curves = true};
    tp_bezier_patch net;
    for (size_t i = 0; tp_walk_next(&walk, &net); i++) {
        if (i % stride == 0) {
            tp_bezier_patch_restrict(&net, TP_V, 0.5, 1);
            tp_bezier_curve *arc = &results->arcs[results->arc_count++];
            arc->degree = net.degree[TP_U];
            memcpy(arc->points, net.points, (size_t)(arc->degree + 1) * sizeof *net.points);
            results->degree = arc->degree > results->degree ? arc->degree : results->degree;
        }
    }
}

/* The sum of the Bernstein polynomials, in long doubles. */
static void find_exact(const tp_bezier_curve *arc, long double t, long double place[3])
{
    long double sum[4] = {0};
    long double factor = 1; /* C(degree, i) t^i */
    for (int i = 0; i <= arc->degree; i++) {
        const tp_vec4 point = arc->points[i];
        const double given[4] = {point.x, point.y, point.z, point.w};
        for (int k = 0; k < 4; k++) {
            sum[k] = sum[k] * (1 - t) + factor * given[k];
        }
        factor = factor * t * (arc->degree - i) / (i + 1);
    }
    for (int k = 0; k < 3; k++) {
        place[k] = sum[k] / sum[3];
    }
}

static double find_drift(const tp_bezier_curve *arc, int steps, const tp_vec4 *points)
{
    double drift = 0;
    for (int step = 0; step <= steps; step++) {
        long double exact[3];
        find_exact(arc, (long double)step / steps, exact);
        const tp_vec3 place = tp_affine(points[step]);
        const double distance =
            tp_length((tp_vec3){(double)(place.x - exact[0]), (double)(place.y - exact[1]),
                                (double)(place.z - exact[2])});
        drift = isnan(distance) ? INFINITY : fmax(drift, distance);
    }
    return drift;
}

static double time_round(const cpu_results *results, const cpu_row *row, tp_vec4 *points)
{
    size_t made = 0;
    const double start = tp_clock_seconds();
    while (made < LEAST_POINTS) {
        for (size_t i = 0; i < results->arc_count; i++) {
            row->method->run(&results->arcs[i], row->steps, points);
        }
        made += results->arc_count * ((size_t)row->steps + 1);
    }
    return 1e9 * (tp_clock_seconds() - start) / (double)made;
}

static bool measure(cpu_results *results, int steps, tp_error *error)
{
    tp_vec4 *points = calloc((size_t)steps + 1, sizeof *points);
    if (!points) {
        return TP_FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < ROWS_PER_STEPS; i++) {
        const bool single = i >= METHOD_COUNT;
        cpu_row row = {.method =
                           (single ? methods_in_floats : methods_in_doubles) + i % METHOD_COUNT,
                       .precision = single ? "float" : "double",
                       .steps = steps};
        for (const tp_bezier_curve *arc = results->arcs; arc < results->arcs + results->arc_count;
             arc++) {
            row.method->run(arc, steps, points);
            row.drift = fmax(row.drift, find_drift(arc, steps, points));
        }
        double times[ROUNDS];
        for (size_t round = 0; round < ROUNDS; round++) {
            times[round] = time_round(results, &row, points);
        }
        row.ns_per_point = bench_quantile(times, ROUNDS, 0.5);
        results->rows[results->row_count++] = row;
    }
    free(points);
    return true;
}

static json_t *to_json(const model *loaded, const cpu_results *results)
{
    json_t *rows = json_array();
    for (const cpu_row *row = results->rows; rows && row < results->rows + results->row_count;
         row++) {
        json_t *item =
            json_pack("{si ss ss so so}", "steps", row->steps, "precision", row->precision,
                      "method", row->method->name, "ns_per_point", report_number(row->ns_per_point),
                      "drift", report_number(row->drift));
        if (json_array_append_new(rows, item) != 0) {
            json_decref(rows);
            rows = NULL;
        }
    }
    return json_pack("{so si si si so}", "file", report_text(loaded->source), "arcs",
                     (int)results->arc_count, "degree", results->degree, "reference_bits",
                     LDBL_MANT_DIG, "rows", rows);
}

static void print_csv(const cpu_results *results)
{
    puts("steps,precision,method,ns_per_point,drift");
    for (const cpu_row *row = results->rows; row < results->rows + results->row_count; row++) {
        printf("%d,%s,%s,%.6g,%.6g\n", row->steps, row->precision, row->method->name,
               row->ns_per_point, row->drift);
    }
}

static void print_table(const model *loaded, const cpu_results *results)
{
    printf("%s: %zu arc%s of degree up to %d, drift against %d bits\n\n", loaded->source,
           results->arc_count, results->arc_count == 1 ? "" : "s", results->degree, LDBL_MANT_DIG);
    puts("  steps  precision  method               ns/point     drift");
    for (const cpu_row *row = results->rows; row < results->rows + results->row_count; row++) {
        printf("%7d  %-9s  %-19s  %8.1f  %8.1e\n", row->steps, row->precision, row->method->name,
               row->ns_per_point, row->drift);
    }
}

bool bench_cpu(const model *loaded, int steps, cpu_output output, tp_error *error)
{
    cpu_results results = {0};
    choose_arcs(&loaded->scene, &results);
    bool ok = results.arc_count > 0 ||
              TP_FAIL(error, TP_ERROR_INPUT, "nothing to evaluate: expected a curve or a surface");
    for (size_t i = 0; ok && i < (steps > 0 ? 1 : TP_COUNT(default_steps)); i++) {
        ok = measure(&results, steps > 0 ? steps : default_steps[i], error);
    }
    if (!ok) {
        return false;
    }
    if (output == CPU_AS_JSON) {
        return report_json(to_json(loaded, &results), error);
    }
    if (output == CPU_AS_CSV) {
        print_csv(&results);
    } else {
        print_table(loaded, &results);
    }
    return true;
}
