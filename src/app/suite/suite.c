#include "app/suite/suite.h"

#include "app/suite/comparison.h"
#include "app/suite/statements.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* None of these writes a file, which is what makes a stranger's suite safe to run. */
static const option_use case_uses[] = {
    OFFSCREEN_OPTIONS(suite_case),
    {&style_options, offsetof(suite_case, look)},
    {&scenery_options, offsetof(suite_case, look)},
    {&compare_options, offsetof(suite_case, limits)},
    {0},
};

typedef struct {
    suite *list;
    char renderer[32];        /* as an option */
    suite_statement defaults; /* with its keyword */
    bool defaults_unused;
    size_t line; /* where a mistake lies */
} suite_parser;

/* What a case would be on a command line, and the line of each word. */
typedef struct {
    TP_ARRAY(char *) words;
    TP_ARRAY(size_t) lines;
} command_line;

static bool add_word(command_line *typed, char *text, size_t line)
{
    return TP_PUSH(typed->words, text) && TP_PUSH(typed->lines, line);
}

static bool add_words(command_line *typed, const suite_statement *statement, size_t first)
{
    for (size_t i = first; i < statement->count; i++) {
        if (!add_word(typed, statement->items[i].text, statement->items[i].line)) {
            return false;
        }
    }
    return true;
}

static bool refuse_option(const char *word, tp_error *error)
{
    const char *meant = options_suggest(case_uses, word);
    if (meant) {
        return TP_FAIL(error, TP_ERROR_INPUT, "unknown option '%.100s'; did you mean --%s?", word,
                       meant);
    }
    return TP_FAIL(error, TP_ERROR_INPUT,
                   "a case cannot take '%.100s': expected an option for drawing or comparing",
                   word);
}

static bool is_standard_input(const char *path)
{
    return path && strcmp(path, "-") == 0;
}

static bool check_sources(const suite_case *made, const arguments *parsed, tp_error *error)
{
    if (parsed->operands.count > 1) {
        const char *extra = parsed->operands.items[1];
        return TP_FAIL(error, TP_ERROR_INPUT, "'%.200s' is one too many: expected %s", extra,
                       extra[0] == '#' ? "a space after the # of a comment"
                                       : "one model, and quotes round a name with spaces");
    }
    if (is_standard_input(made->source) || is_standard_input(made->offscreen.input.lattice) ||
        is_standard_input(made->look.texture_path)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "a case cannot read standard input: expected a file");
    }
    return true;
}

static bool parse_words(const command_line *typed, size_t count, suite_case *made, tp_error *error)
{
    *made = (suite_case){0};
    arguments parsed = {0};
    bool ok = options_parse(case_uses, (int)count, typed->words.items, made, &parsed, error);
    if (parsed.unknown || parsed.wants_help) {
        ok = parsed.unknown ? refuse_option(parsed.unknown, error)
                            : TP_FAIL(error, TP_ERROR_INPUT, "a case cannot take --help");
    }
    made->source = parsed.operands.count > 0 ? parsed.operands.items[0] : NULL;
    ok = ok && check_sources(made, &parsed, error);
    arguments_free(&parsed);
    return ok;
}

/* The parser does not say where it failed: that is the last word which the mistake needs. */
static size_t line_at_fault(const command_line *typed, const tp_error *mistake)
{
    size_t count = typed->words.count;
    suite_case scratch;
    tp_error shorter;
    while (count > 1 && !parse_words(typed, count - 1, &scratch, &shorter) &&
           strcmp(shorter.message, mistake->message) == 0) {
        count--;
    }
    return typed->lines.items[count - 1];
}

static bool parse_case(suite_parser *parser, const suite_statement *statement, suite_case *made,
                       tp_error *error)
{
    char program[] = "case";
    command_line typed = {0};
    bool ok = (add_word(&typed, program, parser->line) &&
               add_word(&typed, parser->renderer, parser->line) &&
               add_words(&typed, &parser->defaults, 1) && add_words(&typed, statement, 2)) ||
              TP_FAIL_MEMORY(error);
    if (ok && !parse_words(&typed, typed.words.count, made, error)) {
        parser->line = line_at_fault(&typed, error);
        ok = false;
    }
    TP_FREE(typed.words);
    TP_FREE(typed.lines);
    return ok;
}

/* Different names give different stems, and no stem is a path, a hidden file or an option. */
static bool make_stem(const char *name, char stem[LONGEST_FILE_STEM + 1], tp_error *error)
{
    size_t used = 0;
    for (const char *at = name; *at; at++) {
        const unsigned char byte = (unsigned char)*at;
        const bool plain =
            byte >= 0x80 || isalnum(byte) || byte == '_' || (at > name && strchr("-.", byte));
        used += (size_t)snprintf(stem + used, LONGEST_FILE_STEM + 1 - used, plain ? "%c" : "%%%02X",
                                 byte);
        if (used > LONGEST_FILE_STEM) {
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "the name is too long for a file: expected at most %d bytes, of which a "
                           "space or a sign takes 3",
                           LONGEST_FILE_STEM);
        }
    }
    return true;
}

static bool check_name(const suite *list, const char *name, tp_error *error)
{
    if (!name[0] || name[0] == '-') {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "the case has no name: expected case NAME MODEL [OPTION...]");
    }
    /* Where file names ignore case, two such cases would share a picture. */
    for (size_t i = 0; i < list->cases.count; i++) {
        const suite_case *other = &list->cases.items[i];
        if (strcasecmp(other->name, name) == 0) {
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "duplicate name: line %zu has '%.250s'; expected names that differ in "
                           "more than capitals",
                           other->line, other->name);
        }
    }
    return true;
}

static bool take_case(suite_parser *parser, suite_statement *statement, tp_error *error)
{
    const char *name = statement->count > 1 ? statement->items[1].text : "";
    suite_case made;
    if (!check_name(parser->list, name, error) || !parse_case(parser, statement, &made, error)) {
        return false;
    }
    if (!made.source || !made.source[0]) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "the case has no model: expected case NAME MODEL [OPTION...]");
    }
    made.name = name;
    made.line = parser->line;
    parser->defaults_unused = false;
    return make_stem(name, made.stem, error) &&
           (TP_PUSH(parser->list->cases, made) || TP_FAIL_MEMORY(error));
}

static bool check_defaults_used(suite_parser *parser, tp_error *error)
{
    if (!parser->defaults_unused) {
        return true;
    }
    parser->line = parser->defaults.items[0].line;
    return TP_FAIL(error, TP_ERROR_INPUT,
                   "no case takes these defaults: expected one before the next defaults, which "
                   "replace them, or the end");
}

static bool take_defaults(suite_parser *parser, suite_statement *statement, tp_error *error)
{
    if (!check_defaults_used(parser, error)) {
        return false;
    }
    const suite_statement spare = parser->defaults;
    parser->defaults = *statement;
    *statement = spare;
    parser->defaults_unused = true;
    return true;
}

static bool take_statement(suite_parser *parser, suite_statement *statement, tp_error *error)
{
    static const struct {
        const char *keyword;
        bool (*take)(suite_parser *parser, suite_statement *statement, tp_error *error);
    } kinds[] = {{"case", take_case}, {"defaults", take_defaults}};

    const char *keyword = statement->items[0].text;
    parser->line = statement->items[0].line;
    for (size_t i = 0; i < TP_COUNT(kinds); i++) {
        if (strcasecmp(keyword, kinds[i].keyword) == 0) {
            return kinds[i].take(parser, statement, error);
        }
    }
    return TP_FAIL(error, TP_ERROR_INPUT, "unknown statement '%.100s': expected case or defaults%s",
                   keyword, keyword[0] == '-' ? ", or a \\ at the end of the line before" : "");
}

static bool take_statements(suite_parser *parser, tp_error *error)
{
    statement_reader reader = {parser->list->text.items, 1};
    suite_statement statement = {0};
    bool ok = true;
    while (ok && reader.at && *reader.at) {
        ok = statement_read(&reader, &statement, error);
        parser->line = reader.line;
        ok = ok && (statement.count == 0 || take_statement(parser, &statement, error));
    }
    TP_FREE(statement);
    return ok && check_defaults_used(parser, error);
}

bool suite_read(suite *list, const char *path, const char *renderer, tp_error *error)
{
    *list = (suite){.path = path};
    if (is_standard_input(path)) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "a suite cannot come from standard input: its paths start at its folder");
    }
    suite_parser parser = {.list = list};
    snprintf(parser.renderer, sizeof parser.renderer, "--renderer=%s", renderer);
    bool ok = tp_input_from_file(&list->text, path, error) && take_statements(&parser, error);
    TP_FREE(parser.defaults);
    if (ok && list->cases.count == 0) {
        parser.line = 0;
        ok = TP_FAIL(error, TP_ERROR_INPUT, "has no cases: expected case NAME MODEL [OPTION...]");
    }
    if (!ok) {
        tp_error_locate(error, path, parser.line);
    }
    return ok;
}

void suite_free(suite *list)
{
    TP_FREE(list->text);
    TP_FREE(list->cases);
}

bool suite_filter(suite *list, const char *pattern, tp_error *error)
{
    size_t kept = 0;
    for (size_t i = 0; i < list->cases.count; i++) {
        const char *name = list->cases.items[i].name;
        if (strcmp(pattern, name) == 0 || fnmatch(pattern, name, 0) == 0) {
            list->cases.items[kept++] = list->cases.items[i];
        }
    }
    list->cases.count = kept;
    if (kept == 0) {
        tp_error_set(error, TP_ERROR_INPUT,
                     "no case matches '%.250s': expected a whole name, or a pattern with * or ?",
                     pattern);
        tp_error_locate(error, list->path, 0);
    }
    return kept > 0;
}
