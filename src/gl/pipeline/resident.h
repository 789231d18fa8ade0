/* What the GPU keeps of each patch from frame to frame, besides its control points. */
#ifndef TP_GL_PIPELINE_RESIDENT_H
#define TP_GL_PIPELINE_RESIDENT_H

#include "gl/pipeline/records.h"

/* Zero is nothing. Each part is made when a plan first needs it. */
typedef struct {
    tp_buffer records; /* in the plans' order */
    GLuint indices;    /* likewise */
    size_t bicubic_count;
    tp_buffer nets; /* each patch's power net, at its `first_index` */
    bool *has_net;  /* per patch */
    size_t net_count;
    tp_buffer trims;      /* the tables of trimmed patches */
    uint32_t *trim_roots; /* per patch */
} tp_resident;

bool tp_resident_provide(tp_resident *resident, const tp_record_request *request,
                         const tp_driver *driver, tp_error *error);

/* To be called when the points of these patches have moved. */
void tp_resident_forget(tp_resident *resident, const tp_patch_list *patches);

void tp_resident_free(tp_resident *resident);

#endif
