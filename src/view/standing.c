/* Only the positive axes are tried: a cup stands best upside down, but nobody models it so. */
#include "view/standing.h"

#include "view/samples.h"

enum { DIRECTIONS = 16 };

/* Of the model's height: what lies this near to its lowest point touches the ground. */
static const double contact_share = 0.02;
/* A model that stands on no axis, and is this thin beside its width, is a sheet and lies flat. */
static const double sheet_share = 0.3;

typedef struct {
    tp_box box;
    tp_vec3 sum;
    double count;
    double reach[DIRECTIONS]; /* of the contacts, from the centre of mass */
} footing;

static void add_to_mass(tp_vec3 sample, void *context)
{
    footing *model = context;
    model->box = tp_box_with(model->box, sample);
    model->sum = tp_add(model->sum, sample);
    model->count++;
}

static void add_contact(tp_vec3 sample, void *context)
{
    footing *model = context;
    if (sample.z <= model->box.min.z + contact_share * (model->box.max.z - model->box.min.z)) {
        const tp_vec3 offset = tp_sub(sample, tp_scale(model->sum, 1 / model->count));
        for (size_t i = 0; i < DIRECTIONS; i++) {
            const double angle = 2 * TP_PI * (double)i / DIRECTIONS;
            model->reach[i] = fmax(model->reach[i], offset.x * cos(angle) + offset.y * sin(angle));
        }
    }
}

/* How far the centre of mass lies within the contacts, over the model's size. */
static double firmness(const tp_sampler *from)
{
    footing model = {.box = tp_box_empty()};
    tp_visit_samples(from, add_to_mass, &model);
    tp_visit_samples(from, add_contact, &model);
    double least = INFINITY;
    for (size_t i = 0; i < DIRECTIONS; i++) {
        least = fmin(least, model.reach[i]);
    }
    const tp_vec3 size = tp_sub(model.box.max, model.box.min);
    const double for_a_sheet = size.z < sheet_share * fmin(size.x, size.y) ? 0.05 : 0;
    return fmax(least / (tp_length(size) + 1e-300), for_a_sheet);
}

tp_vec3 tp_standing_up(const tp_scene *scene, tp_vec3 usual)
{
    static const tp_vec3 axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    static const double rarity[] = {0.4, 1, 1};
    tp_sampler from = tp_sampler_make(scene);
    tp_vec3 best = usual;
    double most = 0.02;
    for (size_t k = 0; scene->patch_count > 0 && k < 3; k++) {
        for (size_t i = 0; i < 3; i++) {
            from.axes[i] = axes[(k + 1 + i) % 3];
        }
        const double score = firmness(&from) * (tp_dot(axes[k], usual) > 0.99 ? 1.3 : rarity[k]);
        best = score > most ? axes[k] : best;
        most = fmax(most, score);
    }
    return best;
}
