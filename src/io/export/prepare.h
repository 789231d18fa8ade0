/* Makes the mesh and the polylines of a scene, and says what a format will lose of it. */
#ifndef TP_IO_EXPORT_PREPARE_H
#define TP_IO_EXPORT_PREPARE_H

#include "io/core/losses.h"
#include "io/export/formats.h"

/* Fills an empty soup with the triangles of all the scene's surfaces. */
typedef bool tp_tessellator(void *user, const tp_scene *scene, tp_fineness fineness, tp_soup *soup,
                            tp_error *error);

typedef struct {
    const tp_export_format *format;
    tp_box bounds;        /* of the scene */
    tp_fineness fineness; /* all zero chooses a deviation */
    int along;            /* as in tp_export; negative chooses one */
    tp_tessellator *tessellate;
    void *user;
} tp_export_request;

/* It may change the scene's names. The content refers to the scene, and is to be freed either way.
 */
bool tp_export_prepare(tp_export *content, tp_scene *scene, const tp_export_request *request,
                       tp_output_warnings *warnings, tp_error *error);
void tp_export_free(tp_export *content);

/* The mesh alone, as tp_weld makes it. The request needs no format. */
bool tp_export_mesh(tp_welded_mesh *mesh, const tp_scene *scene, const tp_export_request *request,
                    const tp_vec3 *float_origin, tp_error *error);

#endif
