/* What became of a suite's cases. */
#ifndef TP_APP_SUITE_RESULTS_H
#define TP_APP_SUITE_RESULTS_H

#include "app/suite/suite.h"

typedef enum {
    CASE_PASSED,
    CASE_UPDATED,
    CASE_FAILED, /* the picture differs, or has no reference */
    CASE_BROKEN, /* something could not be read, drawn or written */
    CASE_VERDICT_COUNT,
} case_verdict;

typedef enum { PICTURE_EXPECTED, PICTURE_ACTUAL, PICTURE_DIFFERENCE, PICTURE_COUNT } picture_role;

typedef TP_ARRAY(unsigned char) png_bytes;

typedef struct {
    const suite_case *source;
    case_verdict verdict;
    char *message;
    char *candidate; /* the path, if one was written */
    double seconds;
    png_bytes pictures[PICTURE_COUNT]; /* empty where there is none, or no report is wanted */
} case_result;

typedef struct {
    const char *path; /* of the suite */
    TP_ARRAY(case_result) cases;
    size_t counts[CASE_VERDICT_COUNT];
    double seconds;
} suite_results;

static inline bool case_is_fine(const case_result *result)
{
    return result->verdict == CASE_PASSED || result->verdict == CASE_UPDATED;
}

#endif
