/* The parts of the model that is shown, and what is left of it while some are hidden. */
#ifndef TP_APP_VIEWER_STATE_PARTS_H
#define TP_APP_VIEWER_STATE_PARTS_H

#include "app/load/model.h"

/* A run of objects of one name and shell, or from one formula, as tp_scene_object counts them. */
typedef struct {
    size_t first, count;
    bool is_hidden;
} model_part;

/* Zero is empty. */
typedef struct {
    const model *whole;
    TP_ARRAY(model_part) all;
    TP_ARRAY(size_t) listed; /* the parts whose names hold `sought` */
    char sought[64];
    size_t hidden_count;
    model visible; /* while any is hidden; it owns only its two arrays of objects */
} part_list;

/* Shows all parts again. After running out of memory some are not listed. */
void parts_find(part_list *parts, const model *whole);
void parts_free(part_list *parts);

void parts_seek(part_list *parts, const char *text);
void parts_name(const part_list *parts, size_t part, char *name, size_t size);

/* Call it after changing which are hidden. If memory runs out it shows them all. */
void parts_gather(part_list *parts);

/* The number in the whole model of an object of the visible one, and the part that holds that. */
size_t parts_whole_number(const part_list *parts, size_t visible, size_t *part);

/* That part alone, sharing all with the whole model. */
tp_scene parts_scene(const part_list *parts, size_t part);

#endif
