/* STEP and IGES. Open CASCADE reads them, in a process of its own: see src/cad. */
#include "io/cad/sewing.h"
#include "io/cad/shapes.h"
#include "io/core/beside.h"
#include "io/core/input.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MOST_CAD_BYTES = 1 << 29, IGES_SECTION_COLUMN = 72 };

typedef struct {
    tp_cad_helper helper;
    tp_cad_shapes shapes;
    size_t text_size; /* of all its files */
} import;

static const char *after_mark(const char *text)
{
    return strncmp(text, "\ufeff", 3) == 0 ? text + 3 : text;
}

static bool recognise_step(tp_tokenizer tokens)
{
    const char *start = after_mark(tokens.start);
    start += strspn(start, " \t\r\n");
    while (strncmp(start, "/*", 2) == 0 && strstr(start, "*/") != NULL) {
        start = strstr(start, "*/") + 2;
        start += strspn(start, " \t\r\n");
    }
    return strncasecmp(start, "ISO-10303-21", 12) == 0;
}

/* The first record ends in the letter of its section and the number 1. Accents may have moved them.
 */
static bool recognise_iges(tp_tokenizer tokens)
{
    const char *start = after_mark(tokens.start);
    start += strspn(start, "\r\n");
    const size_t length = strcspn(start, "\r\n");
    for (size_t at = IGES_SECTION_COLUMN; at + 1 < length && at <= 2 * (size_t)IGES_SECTION_COLUMN;
         at++) {
        const size_t padding = strspn(start + at + 1, " 0");
        if (strchr("SG", start[at]) && padding == 6 && start[at + 1 + padding] == '1') {
            return true;
        }
    }
    return false;
}

static bool send_file(import *job, const char *text, size_t size)
{
    tp_error *error = job->shapes.reader->error;
    const char *start = after_mark(text);
    job->text_size += size;
    return (job->text_size <= MOST_CAD_BYTES ||
            TP_FAIL(error, TP_ERROR_INPUT,
                    "the model holds more than %d MiB, which is the limit for STEP and IGES",
                    MOST_CAD_BYTES >> 20)) &&
           tp_cad_helper_send_file(&job->helper, start, size - (size_t)(start - text), error);
}

/* The rest of an assembly is worth seeing without one of its parts. */
static bool send_part(import *job)
{
    tp_reader *reader = job->shapes.reader;
    tp_found_file found;
    tp_error fault;
    tp_text text = {0};
    bool ok = true;
    if (!tp_find_beside(&found, reader->file, reader->file, "part", job->helper.text.items,
                        &fault)) {
        tp_reader_warn(reader, 0, "%s", fault.message);
    } else if (!tp_input_from_file(&text, found.real, &fault)) {
        tp_reader_warn(reader, 0, "%.200s: %.200s", found.shown, fault.message);
    }
    if (text.count == 0) {
        ok = tp_reader_omit(reader, 0, "part in another file", "parts in other files", 1);
    }
    ok = ok && send_file(job, text.count > 0 ? text.items : "", text.count);
    TP_FREE(text);
    return ok;
}

static bool take_record(import *job)
{
    tp_reader *reader = job->shapes.reader;
    const tp_cad_helper *record = &job->helper;
    switch (record->kind) {
    case TP_CAD_NEED_FILE:
        return send_part(job);
    case TP_CAD_PROGRESS:
        if (reader->options->progress != NULL && record->numbers.count > 0) {
            reader->options->progress(reader->options->user, record->numbers.items[0]);
        }
        return true;
    case TP_CAD_UNIT:
        (void)snprintf(reader->scene->unit, sizeof reader->scene->unit, "%s", record->text.items);
        return true;
    case TP_CAD_POINTS:
        return tp_reader_omit(reader, 0, "loose point", "loose points",
                              tp_cad_record_count(record));
    case TP_CAD_WARNING:
        tp_reader_warn(reader, tp_cad_record_count(record), "%s", record->text.items);
        return true;
    case TP_CAD_FAILURE:
        return TP_READER_FAIL(reader, tp_cad_record_count(record), "%s", record->text.items);
    case TP_CAD_END:
        return true;
    default:
        return tp_cad_shapes_take(&job->shapes, record);
    }
}

static bool read_with_helper(tp_reader *reader, const char *format)
{
import job = {.shapes.reader = reader };
    const char *text = reader->text;
    reader->text = NULL; /* the helper tells the progress, and not the tokenizer */
    reader->scene->up = (tp_vec3){0, 0, 1};
    bool ok = tp_cad_helper_start(&job.helper, format, reader->error) &&
              send_file(&job, text, reader->text_size);
    if (ok && reader->options->meanwhile != NULL) {
        reader->options->meanwhile(reader->options->user);
    }
    while (ok && job.helper.kind != TP_CAD_END) {
        ok = tp_cad_helper_receive(&job.helper, reader->error) && take_record(&job);
    }
    tp_cad_helper_stop(&job.helper);
    tp_cad_shapes_free(&job.shapes);
    ok = ok && tp_sew(reader->scene, reader->error);
    return tp_reader_place(reader, ok ? 0 : reader->error->line, ok);
}

static bool read_step(tp_reader *reader)
{
    size_t meshes = 0; /* Open CASCADE passes over them without a word */
    for (const char *at = reader->text; (at = strstr(at, "TRIANGULATED_FACE")) != NULL; at++) {
        meshes++;
    }
    return tp_reader_omit(reader, 0, "face of triangles", "faces of triangles", meshes) &&
           read_with_helper(reader, tp_format_step.name);
}

static bool read_iges(tp_reader *reader)
{
    return read_with_helper(reader, tp_format_iges.name);
}

const tp_format tp_format_step = {"step", &tp_list_syntax, recognise_step, read_step};
const tp_format tp_format_iges = {"iges", &tp_list_syntax, recognise_iges, read_iges};
