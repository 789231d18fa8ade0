/* A suite's results as JUnit XML. */
#ifndef TP_APP_SUITE_JUNIT_H
#define TP_APP_SUITE_JUNIT_H

#include "app/suite/results.h"
#include "io/output/output.h"

/* Writes suite_results. */
tp_output_writer junit_write;

#endif
