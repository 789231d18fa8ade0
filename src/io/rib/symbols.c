#include "io/rib/symbols.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "io/rib/requests.h"

static int compare_symbols(const void *a, const void *b)
{
    return strcmp(((const tp_rib_symbol *)a)->text, ((const tp_rib_symbol *)b)->text);
}

const tp_rib_symbol *tp_rib_intern(tp_rib_program *program, const char *text)
{
    const tp_rib_symbol key = {.text = text};
    tp_rib_symbol *const *known = tfind(&key, &program->symbol_tree, compare_symbols);
    if (known) {
        return *known;
    }
    const size_t size = strlen(text) + 1;
    tp_rib_symbol *symbol = malloc(sizeof *symbol + size);
    /* NOLINTNEXTLINE(bugprone-sizeof-expression): the items are pointers */
    if (!symbol || !TP_PUSH(program->symbols, symbol)) {
        free(symbol);
        return NULL;
    }
    const char *copy = memcpy(symbol + 1, text, size);
    const char *space = strrchr(copy, ' ');
    *symbol = (tp_rib_symbol){.text = copy,
                              .last_word = space ? space + 1 : copy,
                              .index = program->symbols.count - 1,
                              .type = tp_rib_find_type(copy, size - 1)};
    return tsearch(symbol, &program->symbol_tree, compare_symbols) ? symbol : NULL;
}

/* Reads what follows a backslash. Gives -1 for a joined line. */
static int unescape(const char **at)
{
    int code = 0;
    int digits = 0;
    for (; digits < 3 && **at >= '0' && **at <= '7'; digits++) {
        code = code * 8 + *(*at)++ - '0';
    }
    if (digits > 0) {
        return code % 256;
    }
    code = (unsigned char)*(*at)++;
    if (code == '\r' || code == '\n') {
        *at += code == '\r' && **at == '\n' ? 1 : 0;
        return -1;
    }
    return strchr("nrtbf", code) ? '?' : code;
}

const tp_rib_symbol *tp_rib_intern_token(tp_rib_program *program, const tp_token *token)
{
    if (!TP_RESERVE(program->spelling, token->length + 1) || !program->spelling.items) {
        return NULL;
    }
    char *out = program->spelling.items;
    for (const char *at = token->text; at < token->text + token->length;) {
        int code = (unsigned char)*at++;
        code = code == '\\' && token->kind == TP_TOKEN_STRING ? unescape(&at) : code;
        if (code >= 0) {
            *out++ = (char)(code < ' ' ? '?' : code);
        }
    }
    *out = '\0';
    return tp_rib_intern(program, program->spelling.items);
}

void tp_rib_program_free(tp_rib_program *program)
{
    for (size_t i = 0; i < program->symbols.count; i++) {
        tdelete(program->symbols.items[i], &program->symbol_tree, compare_symbols);
        free(program->symbols.items[i]);
    }
    TP_FREE(program->symbols);
    TP_FREE(program->requests);
    TP_FREE(program->values);
    TP_FREE(program->numbers);
    TP_FREE(program->spelling);
    *program = (tp_rib_program){0};
}
