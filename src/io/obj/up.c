#include "io/obj/up.h"

#include "io/core/tokenizer.h"

#include <string.h>

void tp_obj_find_up(tp_scene *scene, const char *text)
{
    static const tp_syntax no_comments = {.symbols = "#"};
    char line[128] = "";
    const size_t length = strcspn(text, "\r\n");
    memcpy(line, text, length < sizeof line ? length : 0);
    tp_tokenizer tokens;
    tp_tokenizer_start(&tokens, line, &no_comments);
    double up[3] = {0};
    if (tp_tokenizer_accept(&tokens, "#") && tp_tokenizer_accept(&tokens, "up") &&
        tp_tokenizer_at_numbers(&tokens)) {
        for (size_t i = 0; i < TP_COUNT(up); i++, tp_tokenizer_advance(&tokens)) {
            up[i] = tokens.token.number;
        }
    }
    const tp_vec3 given = {up[0], up[1], up[2]};
    scene->up_is_usual = !isnormal(tp_length(given));
    scene->up = scene->up_is_usual ? (tp_vec3){0, 1, 0} : given;
}
