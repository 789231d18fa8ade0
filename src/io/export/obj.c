/* Polygonal OBJ. Positions have indices of their own, so even a crease leaves the mesh joined. */
#include "io/core/losses.h"
#include "io/core/print_number.h"
#include "io/export/formats.h"
#include "io/obj/write.h"

static void write_position(FILE *stream, tp_vec3 position)
{
    fprintf(stream, "v %s %s %s\n", tp_decimal_of(position.x).text, tp_decimal_of(position.y).text,
            tp_decimal_of(position.z).text);
}

/* Readers gather what has no name under the name before it. */
static void write_name(FILE *stream, const tp_object *surface, const char *kind, size_t index)
{
    if (surface->name && *surface->name) {
        tp_write_obj_name(stream, surface->name);
    } else {
        fprintf(stream, "o %s-%zu\n", kind, index + 1);
    }
}

static void write_vertices(FILE *stream, const tp_welded_mesh *mesh)
{
    for (size_t i = 0; i < mesh->places.count; i++) {
        write_position(stream, mesh->places.items[i]);
    }
    for (size_t i = 0; i < mesh->wedges.count; i++) {
        const float *uv = mesh->wedges.items[i].uv;
        fprintf(stream, "vt %.7g %.7g\n", (double)uv[TP_U], (double)uv[TP_V]);
    }
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        const float *normal = mesh->vertices.items[i].normal;
        fprintf(stream, "vn %.7g %.7g %.7g\n", (double)normal[0], (double)normal[1],
                (double)normal[2]);
    }
}

static void write_faces(FILE *stream, const tp_welded_mesh *mesh, const tp_part *part)
{
    for (size_t i = part->first_face; i < part->first_face + part->face_count; i++) {
        fputc('f', stream);
        for (size_t k = 0; k < 3; k++) {
            const uint32_t wedge = mesh->faces.items[i].wedges[k];
            fprintf(stream, " %u/%u/%u", tp_wedge_vertex(mesh, wedge)->place + 1, wedge + 1,
                    mesh->wedges.items[wedge].vertex + 1);
        }
        fputc('\n', stream);
    }
}

/* One statement for each segment, which every reader takes. `written` counts the positions. */
static void write_line(FILE *stream, const tp_polyline *line, size_t *written)
{
    size_t start = 0;
    size_t start_index = 0;
    for (size_t i = 0; i < line->count; i++) {
        if (tp_export_closes(line, start, i)) {
            fprintf(stream, "l %zu %zu\n", *written, start_index);
            continue;
        }
        write_position(stream, line->items[i].position);
        ++*written;
        if (line->items[i].starts) {
            start = i;
            start_index = *written;
        } else {
            fprintf(stream, "l %zu %zu\n", *written - 1, *written);
        }
    }
}

static bool write_obj(FILE *stream, const void *content, tp_error *error)
{
    (void)error;
    const tp_export *model = content;
    fputs("# written by tesspot\n", stream);
    write_vertices(stream, &model->mesh);
    for (size_t i = 0; i < model->mesh.parts.count; i++) {
        const tp_part *part = &model->mesh.parts.items[i];
        write_name(stream, part->surface, "surface",
                   (size_t)(part->surface - model->scene->surfaces.items));
        write_faces(stream, &model->mesh, part);
    }
    size_t written = model->mesh.places.count;
    for (size_t i = 0; i < model->line_count; i++) {
        write_name(stream, &model->scene->curves.items[i], "curve", i);
        write_line(stream, &model->lines[i], &written);
    }
    return true;
}

const tp_export_format tp_export_obj = {.name = "obj",
                                        .write = write_obj,
                                        .holds_surfaces = true,
                                        .holds_curves = true,
                                        .holds_names = true};
