/* A suite's results in the Test Anything Protocol. */
#ifndef TP_APP_SUITE_TAP_H
#define TP_APP_SUITE_TAP_H

#include "app/suite/results.h"

void tap_print_plan(size_t count);
void tap_print_case(const suite_results *results, size_t index);
void tap_print_summary(const suite_results *results);

#endif
