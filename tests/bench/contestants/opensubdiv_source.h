/* The GLSL that OpenSubdiv ships for regular B-spline patches. The texts last for good. */
#ifndef TP_TESTS_BENCH_CONTESTANTS_OPENSUBDIV_SOURCE_H
#define TP_TESTS_BENCH_CONTESTANTS_OPENSUBDIV_SOURCE_H

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    const char *common, *vertex, *control, *evaluation;
} opensubdiv_source;

opensubdiv_source opensubdiv_get_source(void);

#ifdef __cplusplus
}
#endif

#endif
