#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

void tp_error_set(tp_error *error, tp_error_kind kind, const char *format, ...)
{
    error->kind = kind;
    error->file[0] = '\0';
    error->line = 0;

    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

void tp_error_locate(tp_error *error, const char *file, size_t line)
{
    (void)snprintf(error->file, sizeof error->file, "%s", file);
    error->line = line;
}
