/* Binary glTF 2.0: one root node that places the model y up, and under it a mesh for each part. */
#include "base/colour.h"
#include "io/export/bytes.h"
#include "io/export/formats.h"

#include <jansson.h>
#include <stdlib.h>

enum { UNSIGNED_INT = 5125, FLOAT = 5126, ARRAY_BUFFER = 34962, ELEMENT_ARRAY_BUFFER = 34963 };
enum { VERTEX_VIEW, INDEX_VIEW };
enum { POSITION_AT = 0, NORMAL_AT = 12, UV_AT = 24, VERTEX_SIZE = 32, FACE_SIZE = 12 };
enum { ACCESSORS_PER_PART = 4, HEADER_SIZE = 12, CHUNK_HEADER_SIZE = 8 };

static json_t *floats_json(tp_vec3 vector)
{
    const volatile float rounded[3] = {(float)vector.x, (float)vector.y, (float)vector.z};
    return json_pack("[fff]", (double)rounded[0], (double)rounded[1], (double)rounded[2]);
}

static json_t *accessor(int view, size_t offset, size_t count, const char *type)
{
    return json_pack("{si sI sI si ss}", "bufferView", view, "byteOffset", (json_int_t)offset,
                     "count", (json_int_t)count, "componentType",
                     view == INDEX_VIEW ? UNSIGNED_INT : FLOAT, "type", type);
}

static bool add(json_t *root, const char *list, json_t *item)
{
    return json_array_append_new(json_object_get(root, list), item) == 0;
}

static bool add_accessors(json_t *root, const tp_export *model, const tp_part *part)
{
    tp_box box = tp_box_empty();
    for (size_t i = part->first_wedge; i < part->first_wedge + part->wedge_count; i++) {
        box = tp_box_with(box, tp_sub(tp_wedge_position(&model->mesh, i), model->origin));
    }
    const size_t start = VERTEX_SIZE * part->first_wedge;
    json_t *positions = accessor(VERTEX_VIEW, start + POSITION_AT, part->wedge_count, "VEC3");
    return add(root, "accessors", positions) &&
           json_object_set_new(positions, "min", floats_json(box.min)) == 0 &&
           json_object_set_new(positions, "max", floats_json(box.max)) == 0 &&
           add(root, "accessors",
               accessor(VERTEX_VIEW, start + NORMAL_AT, part->wedge_count, "VEC3")) &&
           add(root, "accessors",
               accessor(VERTEX_VIEW, start + UV_AT, part->wedge_count, "VEC2")) &&
           add(root, "accessors",
               accessor(INDEX_VIEW, FACE_SIZE * part->first_face, 3 * part->face_count, "SCALAR"));
}

/* Two-sided, because an open surface has no inside to hide. */
static json_t *material(const tp_object *surface)
{
    static const float plain[3] = {0.8F, 0.8F, 0.8F};
    const tp_vec3 colour = tp_colour_from_srgb(surface->has_colour ? surface->colour : plain);
    return json_pack("{sb s{s[ffff] sf sf}}", "doubleSided", true, "pbrMetallicRoughness",
                     "baseColorFactor", tp_saturate(colour.x), tp_saturate(colour.y),
                     tp_saturate(colour.z), 1.0, "metallicFactor", 0.0, "roughnessFactor", 0.5);
}

static bool add_part(json_t *root, const tp_export *model, int index)
{
    const tp_part *part = &model->mesh.parts.items[index];
    const char *name = part->surface->name;
    const int first = ACCESSORS_PER_PART * index;
    return add_accessors(root, model, part) && add(root, "materials", material(part->surface)) &&
           add(root, "meshes",
               json_pack("{ss* s[{s{si si si} si si}]}", "name", name, "primitives", "attributes",
                         "POSITION", first, "NORMAL", first + 1, "TEXCOORD_0", first + 2, "indices",
                         first + 3, "material", index)) &&
           add(root, "nodes", json_pack("{ss* si}", "name", name, "mesh", index)) &&
           add(json_array_get(json_object_get(root, "nodes"), 0), "children",
               json_integer(index + 1));
}

/* The shortest turn that takes the model's up to y, as a unit quaternion. */
static tp_vec4 turn_to_y(tp_vec3 up)
{
    const tp_vec3 halfway = tp_add(up, (tp_vec3){0, 1, 0});
    if (tp_length(halfway) < 1e-9) {
        return (tp_vec4){1, 0, 0, 0};
    }
    const tp_vec3 axis = tp_cross(up, tp_normalise(halfway));
    return (tp_vec4){axis.x, axis.y, axis.z, fmin(tp_dot(up, tp_normalise(halfway)), 1)};
}

static json_t *root_node(const tp_export *model)
{
    const tp_vec4 turn = turn_to_y(model->up);
    const tp_vec3 twice = tp_scale(tp_cross(tp_xyz(turn), model->origin), 2);
    const tp_vec3 shift =
        tp_add(model->origin, tp_add(tp_scale(twice, turn.w), tp_cross(tp_xyz(turn), twice)));
    return json_pack("{s[ffff] s[fff] s[]}", "rotation", turn.x, turn.y, turn.z, turn.w,
                     "translation", shift.x, shift.y, shift.z, "children");
}

/* NULL when memory runs out. */
static char *describe(const tp_export *model, json_int_t vertex_bytes, json_int_t index_bytes)
{
    json_t *root = json_pack(
        "{s{ss ss} si s[{s[i]}] s[o] s[] s[] s[] s[{si sI si si} {si sI sI si}] s[{sI}]}", "asset",
        "version", "2.0", "generator", "tesspot", "scene", 0, "scenes", "nodes", 0, "nodes",
        root_node(model), "meshes", "materials", "accessors", "bufferViews", "buffer", 0,
        "byteLength", vertex_bytes, "byteStride", VERTEX_SIZE, "target", ARRAY_BUFFER, "buffer", 0,
        "byteOffset", vertex_bytes, "byteLength", index_bytes, "target", ELEMENT_ARRAY_BUFFER,
        "buffers", "byteLength", vertex_bytes + index_bytes);
    bool ok = root != NULL;
    for (size_t i = 0; ok && i < model->mesh.parts.count; i++) {
        ok = add_part(root, model, (int)i);
    }
    char *text = ok ? json_dumps(root, JSON_COMPACT) : NULL;
    json_decref(root);
    return text;
}

static void write_buffer(FILE *stream, const tp_export *model)
{
    const tp_welded_mesh *mesh = &model->mesh;
    for (size_t i = 0; i < mesh->wedges.count; i++) {
        const float *uv = mesh->wedges.items[i].uv;
        tp_put_vec3_as_floats(stream, tp_sub(tp_wedge_position(mesh, i), model->origin));
        tp_put_floats(stream, tp_wedge_vertex(mesh, i)->normal, 3);
        /* In glTF the second coordinate runs down a picture. */
        tp_put_floats(stream, (const float[]){uv[TP_U], 1 - uv[TP_V]}, 2);
    }
    for (size_t i = 0; i < mesh->parts.count; i++) {
        const tp_part *part = &mesh->parts.items[i];
        for (size_t k = 3 * part->first_face; k < 3 * (part->first_face + part->face_count); k++) {
            tp_put_integer(stream, mesh->faces.items[k / 3].wedges[k % 3] - part->first_wedge, 4);
        }
    }
}

static bool write_glb(FILE *stream, const void *content, tp_error *error)
{
    const tp_export *model = content;
    const size_t vertex_bytes = VERTEX_SIZE * model->mesh.wedges.count;
    const size_t index_bytes = FACE_SIZE * model->mesh.faces.count;
    char *text = describe(model, (json_int_t)vertex_bytes, (json_int_t)index_bytes);
    if (text == NULL) {
        return TP_FAIL_MEMORY(error);
    }
    const size_t padded = (strlen(text) + 3) / 4 * 4;
    const uint64_t total =
        (uint64_t)padded + vertex_bytes + index_bytes + (HEADER_SIZE + 2 * CHUNK_HEADER_SIZE);
    if (total <= UINT32_MAX) {
        fputs("glTF", stream);
        tp_put_integer(stream, 2, 4);
        tp_put_integer(stream, total, 4);
        tp_put_integer(stream, padded, 4);
        fprintf(stream, "JSON%s%*s", text, (int)(padded - strlen(text)), "");
        tp_put_integer(stream, vertex_bytes + index_bytes, 4);
        fwrite("BIN", 1, 4, stream);
        write_buffer(stream, model);
    }
    free(text);
    return total <= UINT32_MAX || TP_FAIL(error, TP_ERROR_OUTPUT, "a .glb holds at most 4 GiB");
}

const tp_export_format tp_export_glb = {.name = "glb",
                                        .write = write_glb,
                                        .coordinates = TP_COORDINATES_OFFSET_FLOAT,
                                        .holds_surfaces = true,
                                        .holds_names = true,
                                        .holds_colours = true};
