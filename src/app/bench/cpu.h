/* The benchmark of curve evaluation on the processor: speed and drift. */
#ifndef TP_APP_BENCH_CPU_H
#define TP_APP_BENCH_CPU_H

#include "app/load/model.h"

typedef enum { CPU_AS_TABLE, CPU_AS_CSV, CPU_AS_JSON } cpu_output;

/* Measures and prints. With 0 `steps` it goes through 10, 100 and 10,000. */
bool bench_cpu(const model *loaded, int steps, cpu_output output, tp_error *error);

#endif
