#include "io/oogl/primitives.h"

#include "io/core/input.h"
#include "io/oogl/leaves.h"
#include "primitives/revolution.h"
#include "scene/transform.h"

/* What the letters before a keyword say. */
typedef struct {
    bool has_texture, has_colour, has_normal, has_weight, only_heights;
    bool closed[2];
} layout;

typedef struct {
    tp_reader *reader;
    layout form;
    size_t line;
    TP_ARRAY(tp_vec4) vertices;
    TP_ARRAY(tp_vec3) colours; /* of those, if they have any */
    tp_outlined_polygon polygon;
} primitive;

static bool at_number_in_line(const tp_reader *reader)
{
    return reader->tokens.token.kind == TP_TOKEN_NUMBER && !reader->tokens.token.starts_line;
}

static bool read_vertex(primitive *self)
{
    static const char rest[] = "another number of a vertex";
    tp_reader *reader = self->reader;
    const layout *form = &self->form;
    double p[4] = {0, 0, 0, 1};
    double colour[4] = {0};
    double unused[3];
    const bool ok =
        (form->only_heights ? tp_oogl_read_numbers(reader, rest, 1, p + 2)
                            : tp_oogl_read_numbers(reader, rest, form->has_weight ? 4 : 3, p)) &&
        tp_oogl_read_numbers(reader, rest, form->has_normal ? 3 : 0, unused) &&
        tp_oogl_read_numbers(reader, rest, form->has_colour ? 4 : 0, colour) &&
        tp_oogl_read_numbers(reader, rest, form->has_texture ? 2 : 0, unused);
    return ok && ((TP_PUSH(self->vertices, ((tp_vec4){p[0], p[1], p[2], p[3]})) &&
                   (!form->has_colour ||
                    TP_PUSH(self->colours, ((tp_vec3){colour[0], colour[1], colour[2]})))) ||
                  TP_FAIL_MEMORY(reader->error));
}

/* Some files give colours from 0 to 255. */
static void paint(tp_object *look, tp_vec3 colour)
{
    const double scale = fmax(colour.x, fmax(colour.y, colour.z)) > 1 ? 255 : 1;
    const double parts[] = {colour.x, colour.y, colour.z};
    look->has_colour = true;
    for (size_t k = 0; k < 3; k++) {
        look->colour[k] = (float)fmin(fmax(parts[k] / scale, 0), 1);
    }
}

/* A surface has one colour, so those of its vertices are averaged. */
static void paint_with_mean(const primitive *self, tp_object *look)
{
    tp_vec3 sum = {0};
    for (size_t i = 0; i < self->colours.count; i++) {
        sum = tp_add(sum, self->colours.items[i]);
    }
    if (self->colours.count > 0) {
        paint(look, tp_scale(sum, 1 / (double)self->colours.count));
    }
}

static bool read_sphere(primitive *self)
{
    tp_reader *reader = self->reader;
    if (self->form.has_texture && reader->tokens.token.kind == TP_TOKEN_WORD) {
        tp_tokenizer_advance(&reader->tokens); /* how the texture is mapped */
    }
    double numbers[4];
    if (!tp_oogl_read_numbers(reader, "a radius and a centre", 4, numbers)) {
        return false;
    }
    const tp_profile meridian = tp_arc_profile(0, fabs(numbers[0]), -90, 90);
    const tp_matrix shift = tp_matrix_scale_and_shift(
        (tp_vec3){1, 1, 1}, (tp_vec3){numbers[1], numbers[2], numbers[3]});
    tp_object sphere;
    const bool ok =
        tp_revolve(&sphere, &meridian, 360, reader->error) &&
        (sphere.points == NULL || (tp_object_transform(&sphere, &shift, reader->error) &&
                                   tp_reader_add(reader, self->line, &sphere)));
    tp_object_free(&sphere);
    return ok;
}

static bool read_mesh(primitive *self)
{
    tp_reader *reader = self->reader;
    tp_object mesh = {.axis = {tp_axis_one_piece(1), tp_axis_one_piece(1)}};
    bool ok = true;
    for (int k = TP_U; ok && k <= TP_V; k++) {
        ok = tp_read_whole(reader, "the size of a MESH", 1, TP_MAX_PATCHES, &mesh.axis[k].count);
        mesh.axis[k].closed = self->form.closed[k] && mesh.axis[k].count > 2;
    }
    const size_t columns = mesh.axis[TP_U].count;
    for (size_t i = 0; ok && i < columns * mesh.axis[TP_V].count; i++) {
        ok = read_vertex(self);
        if (ok && self->form.has_texture && at_number_in_line(reader)) {
            tp_tokenizer_advance(&reader->tokens); /* a third texture coordinate */
        }
        if (ok) {
            const size_t row = i / columns;
            const tp_vec3 place = tp_affine(self->vertices.items[i]);
            self->vertices.items[i] =
                self->form.only_heights ? (tp_vec4){(double)(i % columns), (double)row, place.z, 1}
                                        : (tp_vec4){place.x, place.y, place.z, 1};
        }
    }
    if (!ok || columns == 1 || mesh.axis[TP_V].count == 1) {
        return ok && tp_reader_omit(reader, self->line, "MESH of one row", "MESHes of one row", 1);
    }
    paint_with_mean(self, &mesh);
    mesh.points = self->vertices.items;
    self->vertices.items = NULL;
    return tp_reader_add(reader, self->line, &mesh);
}

static bool read_quads(primitive *self)
{
    tp_reader *reader = self->reader;
    bool ok = true;
    while (ok && reader->tokens.token.kind == TP_TOKEN_NUMBER) {
        const size_t line = reader->tokens.token.line;
        self->vertices.count = self->colours.count = self->polygon.corners.count = 0;
        for (size_t i = 0; ok && i < 4; i++) {
            ok = read_vertex(self) &&
                 (TP_PUSH(self->polygon.corners, tp_affine(self->vertices.items[i])) ||
                  TP_FAIL_MEMORY(reader->error));
        }
        tp_object look = {0};
        paint_with_mean(self, &look);
        ok = ok && tp_reader_add_polygon(reader, line, &self->polygon, &look);
    }
    return ok;
}

/* The rest of a face's line is its colour. One number is an index into Geomview's own palette. */
static bool read_face(primitive *self)
{
    tp_reader *reader = self->reader;
    const size_t line = reader->tokens.token.line;
    tp_tokenizer indices = reader->tokens;
    if (!tp_read_polygon(reader, self->vertices.items, self->vertices.count, &self->polygon)) {
        return false;
    }
    tp_vec3 sum = {0};
    for (size_t i = 0; self->form.has_colour && i < self->polygon.corners.count; i++) {
        tp_tokenizer_advance(&indices);
        sum = tp_add(sum, self->colours.items[(size_t)indices.token.number]);
    }
    double colour[4] = {0};
    size_t count = 0;
    for (; count < TP_COUNT(colour) && at_number_in_line(reader);
         tp_tokenizer_advance(&reader->tokens)) {
        colour[count++] = reader->tokens.token.number;
    }
    tp_object look = {0};
    if (count >= 3 || self->form.has_colour) {
        paint(&look, count >= 3 ? (tp_vec3){colour[0], colour[1], colour[2]}
                                : tp_scale(sum, 1 / (double)self->polygon.corners.count));
    }
    return tp_reader_add_polygon(reader, line, &self->polygon, &look) &&
           tp_reader_omit(reader, line, "colour from a palette", "colours from a palette",
                          count == 1);
}

static bool read_polyhedron(primitive *self)
{
    size_t vertices = 0;
    size_t faces = 0;
    bool ok =
        tp_read_whole(self->reader, "the number of vertices", 0, TP_MAX_INPUT_BYTES, &vertices) &&
        tp_read_whole(self->reader, "the number of faces", 0, TP_MAX_INPUT_BYTES, &faces) &&
        tp_oogl_read_numbers(self->reader, "the number of edges", 1, &(double){0});
    for (size_t i = 0; ok && i < vertices; i++) {
        ok = read_vertex(self);
    }
    for (size_t i = 0; ok && i < faces; i++) {
        ok = read_face(self);
    }
    return ok;
}

typedef bool primitive_reader(primitive *self);

static bool take_letter(tp_token *word, char letter)
{
    const bool found = word->length > 0 && *word->text == letter;
    word->text += found;
    word->length -= found;
    return found;
}

/* [ST][U][C][N][Z][4][U][u][v] and a keyword. The case of the letters matters. */
static primitive_reader *parse_keyword(tp_token word, layout *form)
{
    static const struct {
        const char *keyword;
        primitive_reader *read;
    } kinds[] = {{"off", read_polyhedron}, {"soff", read_polyhedron}, {"quad", read_quads},
                 {"poly", read_quads},     {"mesh", read_mesh},       {"sphere", read_sphere},
                 {"esphere", read_sphere}};
    form->has_texture = tp_oogl_take_prefix(&word, "st") || take_letter(&word, 'U');
    form->has_colour = tp_oogl_take_prefix(&word, "c");
    form->has_normal = take_letter(&word, 'N');
    form->only_heights = tp_oogl_take_prefix(&word, "z");
    form->has_weight = take_letter(&word, '4');
    form->has_texture = take_letter(&word, 'U') || form->has_texture;
    form->closed[TP_U] = take_letter(&word, 'u');
    form->closed[TP_V] = take_letter(&word, 'v');
    for (size_t i = 0; i < TP_COUNT(kinds); i++) {
        if (tp_token_is(&word, kinds[i].keyword)) {
            return kinds[i].read;
        }
    }
    return NULL;
}

bool tp_oogl_is_primitive(const tp_token *token)
{
    return parse_keyword(*token, &(layout){0}) != NULL;
}

bool tp_oogl_read_primitive(tp_reader *reader, tp_oogl_node *node)
{
    primitive self = {.reader = reader, .line = reader->tokens.token.line};
    primitive_reader *read = parse_keyword(reader->tokens.token, &self.form);
    tp_tokenizer_advance(&reader->tokens);
    tp_scene *scene = reader->scene;
    reader->scene = &node->shapes;
    const bool ok = read != NULL && read(&self);
    reader->scene = scene;
    node->file = reader->file;
    node->line = self.line;
    node->total = (double)node->shapes.patch_count;
    TP_FREE(self.vertices);
    TP_FREE(self.colours);
    tp_outlined_polygon_free(&self.polygon);
    return ok;
}
