/* What a format's reader works with. A new format is one tp_format and a row in load.c. */
#ifndef TP_IO_CORE_READER_H
#define TP_IO_CORE_READER_H

#include "io/core/tokenizer.h"
#include "primitives/polygon.h"
#include "scene/scene.h"

/* Zero is the default. */
typedef struct {
    const char *format; /* NULL tells it from the content */
    void (*warn)(void *user, const tp_error *warning);
    void (*progress)(void *user, double share); /* of the text that has been read */
    void (*meanwhile)(void *user); /* called once if another process is about to do the reading */
    /* Hears of each block or statement of a .patch file once it is in the scene, with the offsets
     * of its first word and of the word after it. */
    void (*passed)(void *user, const tp_scene *scene, size_t from, size_t to);
    void *user;
    bool has_frame;
    size_t frame;      /* of a RIB file; without it, the first that is a picture */
    bool loose_curves; /* keeps those that a CAD file has beside its faces */
    double accuracy;   /* of formulas, as a share of their size; 0 leaves it to each */
} tp_load_options;

enum { TP_MAX_NESTING = 64 };

/* How many things of one kind a file holds that are not drawn. */
typedef struct {
    const char *one, *many;
    size_t count;
} tp_omission;

/* The model that a lattice from another file is for, as tp_load_lattice describes it. */
typedef struct {
    tp_box bounds;
    bool fills_box;
} tp_lattice_site;

typedef struct {
    tp_tokenizer tokens;
    tp_scene *scene;
    const char *file;
    const char *text; /* of the file that the user named, for the progress */
    size_t text_size;
    const tp_load_options *options;
    const tp_lattice_site *lattice_site; /* NULL unless only the lattice is wanted */
    tp_error *error;
    TP_ARRAY(double) row; /* the numbers that tp_read_row read last */
    size_t row_line;
    bool row_has_comma_pair;
    TP_ARRAY(tp_omission) omissions;
    size_t first_omission_line;
    bool is_rare_dialect; /* a reading that another format's plain one should overrule */
} tp_reader;

typedef struct {
    const char *name;
    const tp_syntax *syntax;
    /* Judges by shape alone, so that a faulty file reaches the reader that can explain it. */
    bool (*recognise)(tp_tokenizer tokens);
    bool (*read)(tp_reader *reader);
} tp_format;

extern const tp_format tp_format_patch, tp_format_newell, tp_format_bpt;

/* The inside of one formula block. No file is taken for it. */
extern const tp_format tp_format_formula;

extern const tp_format tp_format_bzs, tp_format_numbered, tp_format_pv, tp_format_cs184,
    tp_format_raw, tp_format_bv, tp_format_oogl;

/* Of the formats that are little more than lines of numbers. */
extern const tp_syntax tp_list_syntax;

extern const tp_format tp_format_obj, tp_format_geomdl, tp_format_rib, tp_format_step,
    tp_format_iges;

/* For `return TP_READER_FAIL(reader, line, format, ...)`. */
#define TP_READER_FAIL(reader, line, ...)                                                          \
    (tp_error_set((reader)->error, TP_ERROR_INPUT, __VA_ARGS__),                                   \
     tp_error_locate((reader)->error, (reader)->file, line), false)

/* Fails at the current token, with "found X, expected ...". */
#define TP_READER_EXPECTED(reader, expected) (tp_reader_set_expected(reader, expected), false)
void tp_reader_set_expected(tp_reader *reader, const char *expected);

/* The same for the width of the last row. */
#define TP_READER_BAD_ROW(reader, expected) (tp_reader_set_bad_row(reader, expected), false)
void tp_reader_set_bad_row(tp_reader *reader, const char *expected);

__attribute__((format(printf, 3, 4))) void tp_reader_warn(const tp_reader *reader, size_t line,
                                                          const char *format, ...);

/*
 * Counts things that are not drawn, such as ("volume", "volumes", 2). The names must be
 * static. False if memory runs out.
 */
bool tp_reader_omit(tp_reader *reader, size_t line, const char *one, const char *many,
                    size_t count);

/*
 * The loader calls this after a reader. It gives the one warning "not drawn: 3 polylines, 2
 * volumes", or fails if the scene is empty.
 */
bool tp_reader_finish(tp_reader *reader);

/* Warns if the count on `line` is not the number of `things` that the file holds. */
void tp_reader_check_count(const tp_reader *reader, size_t line, const char *things,
                           size_t declared, size_t found);

/* Whether `value`, found on `line`, is a whole number from `low` to `high`. */
bool tp_reader_check_whole(tp_reader *reader, size_t line, const char *what, double value,
                           size_t low, size_t high);

/* Reads up to the end of the line, which must be one or more numbers, into reader->row. */
bool tp_read_row(tp_reader *reader, const char *expected);

/* Fails if the statement that began on `line` has no more tokens. */
bool tp_reader_need_more(tp_reader *reader, size_t line, const char *expected);

/* Reads the rest of that statement, which must be `fewest` to `most` numbers, into reader->row. */
bool tp_read_arguments(tp_reader *reader, size_t line, const char *expected, size_t fewest,
                       size_t most);

/* Refuses a row of coordinates in which a comma may or may not be a decimal mark. */
bool tp_reader_check_commas(tp_reader *reader);

/* Reads a line that is one count. */
bool tp_read_count(tp_reader *reader, const char *what, size_t *count);

/* Reads one token, which must be a whole number from `low` to `high`. */
bool tp_read_whole(tp_reader *reader, const char *what, size_t low, size_t high, size_t *value);

/* Refuses a count of patches beyond the limit, before they are made. */
bool tp_reader_check_patches(tp_reader *reader, size_t line, double count);

/* One Bézier patch that still lacks its points. */
tp_object tp_bezier_surface(const size_t order[2]);

/* Tells the caller how far the tokenizer has come. tp_reader_add does so too. */
void tp_reader_report_progress(const tp_reader *reader);

/* Passes on the outcome of a call that knows no file, with its error placed on `line`. */
static inline bool tp_reader_place(tp_reader *reader, size_t line, bool ok)
{
    if (!ok) {
        tp_error_locate(reader->error, reader->file, line);
    }
    return ok;
}

/* tp_scene_add, with the error placed on `line`. */
bool tp_reader_add(tp_reader *reader, size_t line, tp_object *surface);

/* Reads a count of corners, and so many indices from 0 among these vertices. */
bool tp_read_polygon(tp_reader *reader, const tp_vec4 *vertices, size_t count,
                     tp_outlined_polygon *polygon);

/* Adds the polygon as one or more flat patches. `look` gives their name and colour, and may be
 * NULL. */
bool tp_reader_add_polygon(tp_reader *reader, size_t line, const tp_outlined_polygon *polygon,
                           const tp_object *look);

/* Reads every number up to the end of the text into reader->row, whatever its lines. */
bool tp_read_all_numbers(tp_reader *reader);

/* Adds one Bézier patch from a copy of its points, u fastest. */
bool tp_reader_add_bezier(tp_reader *reader, size_t line, const size_t order[2],
                          const tp_vec3 *points);

#endif
