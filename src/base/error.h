/* How every layer reports a failure. Nothing below the app prints or exits. */
#ifndef TP_BASE_ERROR_H
#define TP_BASE_ERROR_H

#include "include/tesspot/base.h" /* tp_error is public */

/* Sets the kind and the message, and clears the position. */
__attribute__((format(printf, 3, 4))) void tp_error_set(tp_error *error, tp_error_kind kind,
                                                        const char *format, ...);

/* Adds a position to an error that has been set. */
void tp_error_locate(tp_error *error, const char *file, size_t line);

/* For `return TP_FAIL(...)`. Macros, so that static analysis sees the false. */
#define TP_FAIL(error, ...) (tp_error_set(error, __VA_ARGS__), false)
#define TP_FAIL_MEMORY(error) TP_FAIL(error, TP_ERROR_MEMORY, "out of memory")

#endif
