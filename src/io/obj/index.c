#include "io/obj/index.h"

#include "io/core/parse_number.h"

bool tp_obj_resolve(tp_reader *reader, size_t line, double value, const char *keyword, size_t count,
                    size_t *index)
{
    if (count == 0) {
        return TP_READER_FAIL(reader, line, "the %s index is %.15g, but no '%s' stands before it",
                              keyword, value, keyword);
    }
    if (value == 0 || fabs(value) > (double)count || value != floor(value)) {
        return TP_READER_FAIL(reader, line,
                              "the %s index is %.15g, expected a whole number from 1 to %zu or "
                              "from -%zu to -1",
                              keyword, value, count, count);
    }
    *index = (size_t)(value > 0 ? value - 1 : (double)count + value);
    return true;
}

bool tp_obj_read_reference(tp_reader *reader, const size_t counts[3], size_t *index)
{
    static const char *const keywords[3] = {"v", "vt", "vn"};
    const tp_token *token = &reader->tokens.token;
    const char *end = token->text + token->length;
    const char *at = token->text;
    for (size_t part = 0; part < TP_COUNT(keywords); part++) {
        if (part == 0 || (at < end && *at != '/')) {
            double value = 0;
            size_t other = 0;
            at = tp_number_scan(at, '.', &value);
            if (!at) {
                break;
            }
            if (!tp_obj_resolve(reader, token->line, value, keywords[part], counts[part],
                                part == 0 ? index : &other)) {
                return false;
            }
        }
        if (at == end) {
            tp_tokenizer_advance(&reader->tokens);
            return true;
        }
        if (*at++ != '/') {
            break;
        }
    }
    return TP_READER_EXPECTED(reader, "a vertex as v, v/vt, v//vn or v/vt/vn");
}
