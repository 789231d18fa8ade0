/* From tokens to requests. What has no bearing on the shape is left behind here. */
#include "io/rib/parse.h"

#include <stdio.h>

#include "io/core/parse_number.h"
#include "io/rib/requests.h"
#include "io/rib/symbols.h"

const tp_syntax tp_rib_syntax = {.comments = {"#"}, .symbols = "[]", .strings = true};

typedef struct {
    tp_rib_program *program;
    tp_reader *reader;
    size_t definitions[TP_MAX_NESTING]; /* the requests that begin those still open */
    size_t depth;
    struct {
        size_t line; /* 0 outside a motion block */
        const tp_rib_symbol *first;
        bool sampled;
    } motion;
} parser;

static bool is_request_name(const tp_token *token)
{
    bool valid = token->kind == TP_TOKEN_WORD && !tp_is_digit(token->text[0]) &&
                 !tp_token_is(token, "nan") && !tp_token_is(token, "inf");
    for (size_t i = 0; valid && i < token->length; i++) {
        const char c = token->text[i];
        valid = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || tp_is_digit(c);
    }
    return valid;
}

static bool parse_item(parser *self, tp_rib_value *value, const char *expected)
{
    tp_reader *reader = self->reader;
    const tp_token *token = &reader->tokens.token;
    if (token->kind == TP_TOKEN_NUMBER && !value->string) {
        value->count++;
        if (!TP_PUSH(self->program->numbers, token->number)) {
            return TP_FAIL_MEMORY(reader->error);
        }
    } else if (token->kind != TP_TOKEN_STRING || value->count > 0) {
        return TP_READER_EXPECTED(reader, expected);
    } else if (!value->string) {
        value->string = tp_rib_intern_token(self->program, token);
        if (!value->string) {
            return TP_FAIL_MEMORY(reader->error);
        }
    }
    tp_tokenizer_advance(&reader->tokens);
    return true;
}

static bool parse_value(parser *self)
{
    tp_tokenizer *tokens = &self->reader->tokens;
    tp_rib_value value = {.first = self->program->numbers.count};
    bool ok = true;
    if (tp_tokenizer_accept(tokens, "[")) {
        while (ok && (tokens->token.kind == TP_TOKEN_NUMBER || !tp_tokenizer_accept(tokens, "]"))) {
            ok = parse_item(self, &value, value.string ? "a string or ]" : "a number or ]");
        }
    } else {
        ok = parse_item(self, &value, "a number, a string, an array or a request");
    }
    return ok && (TP_PUSH(self->program->values, value) || TP_FAIL_MEMORY(self->reader->error));
}

/* An object's handle is a number or a string. This makes it a string. */
static bool name_handle(parser *self, const tp_rib_request *request)
{
    if (request->values.first == request->values.end) {
        return true;
    }
    tp_rib_value *handle = &self->program->values.items[request->values.first];
    if (handle->count != 1) {
        return true;
    }
    char digits[32];
    snprintf(digits, sizeof digits, "%.17g", self->program->numbers.items[handle->first]);
    *handle = (tp_rib_value){.string = tp_rib_intern(self->program, digits)};
    return handle->string || TP_FAIL_MEMORY(self->reader->error);
}

static bool open_definition(parser *self, const tp_rib_request *request)
{
    if (self->depth == TP_MAX_NESTING) {
        return TP_READER_FAIL(self->reader, request->line,
                              "definitions are nested more than %d deep, which is the limit",
                              TP_MAX_NESTING);
    }
    self->definitions[self->depth++] = self->program->requests.count;
    return true;
}

static bool close_definition(parser *self, const tp_rib_request *request)
{
    const tp_rib_type *type = request->name->type;
    const size_t begin = self->depth > 0 ? self->definitions[self->depth - 1] : 0;
    tp_rib_request *requests = self->program->requests.items;
    if (self->depth == 0 || requests[begin].name->type->block != type->block) {
        tp_reader_warn(self->reader, request->line,
                       "this %s has no %sBegin to end, and is passed over", type->name,
                       tp_rib_block_name(type->block));
        return true;
    }
    self->depth--;
    requests[begin].body = (tp_rib_range){begin + 1, self->program->requests.count};
    return true;
}

/* A motion block's first sample ends where its first request comes again. */
static bool in_later_sample(parser *self, const tp_rib_symbol *name)
{
    if (self->motion.line == 0) {
        return false;
    }
    if (!self->motion.first) {
        self->motion.first = name;
    } else if (name->type == self->motion.first->type) {
        self->motion.sampled = true;
    }
    return self->motion.sampled;
}

static bool mark_motion(parser *self, const tp_rib_request *request, bool begins)
{
    if (begins == (self->motion.line > 0)) {
        if (begins) {
            return TP_READER_FAIL(self->reader, request->line,
                                  "found MotionBegin, expected MotionEnd first");
        }
        tp_reader_warn(self->reader, request->line,
                       "this MotionEnd has no MotionBegin to end, and is passed over");
    }
    self->motion.line = begins ? request->line : 0;
    self->motion.first = NULL;
    self->motion.sampled = false;
    return true;
}

/* Deals with the request as far as the parser can, and says whether it is still needed. */
static bool place_request(parser *self, const tp_rib_request *request, bool *keep)
{
    const tp_rib_type *type = request->name->type;
    const tp_rib_role role = type ? type->role : TP_RIB_PLAIN;
    *keep = false;
    switch (role) {
    case TP_RIB_BEGINS_MOTION:
    case TP_RIB_ENDS_MOTION:
        return mark_motion(self, request, role == TP_RIB_BEGINS_MOTION);
    case TP_RIB_ENDS_DEFINITION:
        return close_definition(self, request);
    case TP_RIB_BEGINS_DEFINITION:
        *keep = true;
        return name_handle(self, request) && open_definition(self, request);
    default:
        *keep = !in_later_sample(self, request->name) &&
                (!type || type->run || type->one || role == TP_RIB_ENDS_IF);
        return role != TP_RIB_TAKES_HANDLE || name_handle(self, request);
    }
}

static bool parse_request(parser *self)
{
    tp_rib_program *program = self->program;
    tp_reader *reader = self->reader;
    const tp_token *token = &reader->tokens.token;
    if (!is_request_name(token)) {
        return TP_READER_EXPECTED(reader, "a request such as Patch");
    }
    const size_t first_number = program->numbers.count;
    tp_rib_request request = {.name = tp_rib_intern_token(program, token),
                              .file = reader->file,
                              .line = token->line,
                              .values.first = program->values.count};
    if (!request.name) {
        return TP_FAIL_MEMORY(reader->error);
    }
    tp_tokenizer_advance(&reader->tokens);
    while (token->kind != TP_TOKEN_END && !is_request_name(token)) {
        if (!parse_value(self)) {
            return false;
        }
    }
    request.values.end = program->values.count;
    bool keep = false;
    if (!place_request(self, &request, &keep)) {
        return false;
    }
    if (!keep || !request.name->type || !request.name->type->run) {
        program->numbers.count = first_number;
        program->values.count = request.values.end = request.values.first;
    }
    return !keep || TP_PUSH(program->requests, request) || TP_FAIL_MEMORY(reader->error);
}

bool tp_rib_parse(tp_rib_program *program, tp_reader *reader, tp_rib_range *requests)
{
    parser self = {.program = program, .reader = reader};
    requests->first = program->requests.count;
    while (reader->tokens.token.kind != TP_TOKEN_END) {
        if (!parse_request(&self)) {
            return false;
        }
        tp_reader_report_progress(reader);
    }
    requests->end = program->requests.count;
    if (self.motion.line > 0) {
        return TP_READER_FAIL(reader, self.motion.line,
                              "the file ends before this block's MotionEnd");
    }
    if (self.depth > 0) {
        const tp_rib_request *open = &program->requests.items[self.definitions[self.depth - 1]];
        return TP_READER_FAIL(reader, open->line, "the file ends before this block's %sEnd",
                              tp_rib_block_name(open->name->type->block));
    }
    return true;
}
