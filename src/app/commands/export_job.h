/* Makes what the export command writes, and says what the format will lose of it. */
#ifndef TP_APP_COMMANDS_EXPORT_JOB_H
#define TP_APP_COMMANDS_EXPORT_JOB_H

#include "app/console/progress.h"
#include "app/load/model.h"
#include "io/export/formats.h"

typedef struct {
    const char *output;
    const tp_export_format *format;
    tp_fineness fineness; /* all zero chooses a deviation */
    int along;            /* as in tp_export; negative chooses one */
    renderer_kind renderer;
    input_settings input;
    bool json;
} export_settings;

typedef struct {
    tp_export content;
    tp_fineness fineness; /* as used */
    size_t warnings;
} export_result;

/* Prints its warnings, and may change the model's names. The result must start zeroed, refers to
 * the model, and is to be freed either way. */
bool export_make(export_result *result, model *loaded, const export_settings *settings,
                 progress *bar, tp_error *error);
void export_free(export_result *result);

#endif
