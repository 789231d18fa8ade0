#include "io/core/tokenizer.h"

#include <math.h>
#include <string.h>

#include "base/array.h"
#include "io/core/parse_number.h"

/* What a byte may begin. */
enum { PLAIN, SEPARATOR, LINE_END, TEXT_END, SYMBOL, QUOTE, COMMENT, BACKSLASH, NON_ASCII };

static void classify(tp_tokenizer *tokens, const char *characters, unsigned char class)
{
    for (; characters && *characters; characters++) {
        tokens->classes[(unsigned char)*characters] = class;
    }
}

static void build_classes(tp_tokenizer *tokens)
{
    const tp_syntax *syntax = tokens->syntax;
    memset(tokens->classes + 0x80, NON_ASCII, 0x80);
    tokens->classes[0] = TEXT_END;
    classify(tokens, " \t\v\f,;\x1a", SEPARATOR); /* DOS ends a file with 0x1a */
    classify(tokens, "\r\n", LINE_END);
    classify(tokens, "\"", syntax->strings ? QUOTE : SEPARATOR);
    classify(tokens, "\\", syntax->continuation ? BACKSLASH : PLAIN);
    classify(tokens, syntax->symbols, SYMBOL);
    for (size_t i = 0; i < TP_COUNT(syntax->comments) && syntax->comments[i]; i++) {
        tokens->classes[(unsigned char)syntax->comments[i][0]] = COMMENT;
    }
}

/* The length of the first of these that begins the text, or 0. */
static size_t match_any(const char *text, const char *const *candidates, size_t count)
{
    for (size_t i = 0; i < count && candidates[i]; i++) {
        const size_t length = strlen(candidates[i]);
        if (strncmp(text, candidates[i], length) == 0) {
            return length;
        }
    }
    return 0;
}

static size_t line_end_length(const char *text)
{
    if (*text == '\r') {
        return text[1] == '\n' ? 2 : 1;
    }
    return *text == '\n' ? 1 : 0;
}

/* The length of the comment, continuation or Unicode space here, or 0. */
static size_t long_gap_length(const tp_tokenizer *tokens, const char *text)
{
    static const char *const spaces[] = {"\u00a0", "\u2002", "\u2003", "\u2007", "\u2009",
                                         "\u200b", "\u202f", "\u3000", "\ufeff"};
    const tp_syntax *syntax = tokens->syntax;
    switch (tokens->classes[(unsigned char)*text]) {
    case COMMENT:
        return match_any(text, syntax->comments, TP_COUNT(syntax->comments)) ? strcspn(text, "\r\n")
                                                                             : 0;
    case BACKSLASH: {
        const size_t length = 1 + strspn(text + 1, " \t");
        const size_t ending = line_end_length(text + length);
        return ending ? length + ending : 0;
    }
    case NON_ASCII:
        return match_any(text, spaces, TP_COUNT(spaces));
    default:
        return 0;
    }
}

static bool ends_token(const tp_tokenizer *tokens, const char *text)
{
    const unsigned char class = tokens->classes[(unsigned char)*text];
    return class >= COMMENT ? long_gap_length(tokens, text) > 0 : class != PLAIN;
}

/* True at the comma of ,5 when it stands apart from what comes before. */
static bool at_leading_comma(const tp_tokenizer *tokens, const char *text)
{
    return *text == ',' && tp_is_digit(text[1]) &&
           (text == tokens->start || strchr(" \t;\r\n", text[-1]));
}

/* Returns whether a line ended in the gap. */
static bool skip_gap(tp_tokenizer *tokens)
{
    bool new_line = false;
    for (size_t length = 1; length > 0; tokens->cursor += length) {
        const unsigned char class = tokens->classes[(unsigned char)*tokens->cursor];
        if (class == SEPARATOR) {
            length = tokens->decimal_commas && at_leading_comma(tokens, tokens->cursor) ? 0 : 1;
        } else if (class == LINE_END) {
            length = line_end_length(tokens->cursor);
            tokens->line++;
            new_line = true;
        } else {
            length = class >= COMMENT ? long_gap_length(tokens, tokens->cursor) : 0;
            tokens->line += class == BACKSLASH && length > 0 ? 1 : 0;
        }
    }
    return new_line;
}

/* True of 1,5 but not of 1,5,2 or 1.0,5: those are lists. `end` is where the first part stops. */
static bool is_comma_pair(const tp_tokenizer *tokens, const char *text, const char *end)
{
    if (*end != ',' || !tp_is_digit(end[1]) ||
        (text - tokens->start >= 2 && text[-1] == ',' && !ends_token(tokens, text - 2))) {
        return false;
    }
    double ignored = 0;
    const char *after = tp_number_scan(text, ',', &ignored);
    return after && after > end && ends_token(tokens, after) &&
           (*after != ',' || ends_token(tokens, after + 1));
}

static void scan_number_or_word(tp_tokenizer *tokens)
{
    tp_token *token = &tokens->token;
    const char *end = tp_number_scan(token->text, '.', &token->number);
    token->comma_pair = end && is_comma_pair(tokens, token->text, end);
    if (tokens->decimal_commas && (token->comma_pair || !end)) {
        end = tp_number_scan(token->text, ',', &token->number);
    }
    if (end && ends_token(tokens, end)) {
        token->kind = isfinite(token->number) ? TP_TOKEN_NUMBER : TP_TOKEN_INVALID;
    } else {
        token->kind = TP_TOKEN_WORD;
        end = token->text + 1;
        while (!ends_token(tokens, end)) {
            end++;
        }
    }
    token->length = (size_t)(end - token->text);
    tokens->cursor = end;
}

static void scan_string(tp_tokenizer *tokens)
{
    tp_token *token = &tokens->token;
    const char *end = token->text + 1;
    for (bool escaped = false; *end && (escaped || *end != '"'); end++) {
        escaped = !escaped && *end == '\\';
        tokens->line += line_end_length(end) == 1 ? 1 : 0;
    }
    const size_t quote = *end ? 1 : 0;
    token->kind = quote ? TP_TOKEN_STRING : TP_TOKEN_INVALID;
    token->text += quote;
    token->length = (size_t)(end - token->text);
    tokens->cursor = end + quote;
}

void tp_tokenizer_advance(tp_tokenizer *tokens)
{
    const size_t last_line = tokens->token.line;
    const bool new_line = skip_gap(tokens);
    tp_token *token = &tokens->token;
    *token = (tp_token){.text = tokens->cursor, .line = tokens->line, .starts_line = new_line};
    switch (tokens->classes[(unsigned char)*tokens->cursor]) {
    case TEXT_END:
        token->line = last_line;
        token->starts_line = true;
        break;
    case SYMBOL:
        token->kind = TP_TOKEN_SYMBOL;
        token->length = 1;
        tokens->cursor++;
        break;
    case QUOTE:
        scan_string(tokens);
        break;
    default:
        scan_number_or_word(tokens);
    }
}

/*
 * Commas are decimal marks if some line sets a pair such as 1,5 apart from its other numbers, and
 * no line of three or more numbers has a decimal point.
 */
static bool uses_decimal_commas(tp_tokenizer tokens)
{
    bool found = false;
    while (tokens.token.kind != TP_TOKEN_END) {
        size_t numbers = 0;
        bool pair = false;
        bool point = false;
        bool led = false;    /* some number is like ,5 */
        bool spaced = false; /* and some has no comma before it, unlike the list 1 ,5 ,2 */
        do {
            const tp_token *token = &tokens.token;
            if (token->kind == TP_TOKEN_NUMBER) {
                const char *before = token->text - (token->text > tokens.start ? 1 : 0);
                led = led || at_leading_comma(&tokens, before) ||
                      (before > tokens.start && *before == ',' && before[-1] == '-');
                spaced = spaced || (numbers > 0 && *before != ',');
                numbers++;
                pair = pair || token->comma_pair;
                point = point || memchr(token->text, '.', token->length);
            }
            tp_tokenizer_advance(&tokens);
        } while (!tokens.token.starts_line);
        if (point && numbers >= 3) {
            return false;
        }
        found = found || ((pair || (led && spaced)) && numbers >= 3);
    }
    return found;
}

static void go_to_first_token(tp_tokenizer *tokens)
{
    tokens->cursor = tokens->start;
    tokens->line = tokens->token.line = 1;
    tp_tokenizer_advance(tokens);
    tokens->token.starts_line = true;
}

void tp_tokenizer_start(tp_tokenizer *tokens, const char *text, const tp_syntax *syntax)
{
    *tokens = (tp_tokenizer){.syntax = syntax, .start = text};
    build_classes(tokens);
    go_to_first_token(tokens);
    if (strchr(text, ',') && uses_decimal_commas(*tokens)) {
        tokens->decimal_commas = true;
        go_to_first_token(tokens);
    }
}

bool tp_token_is(const tp_token *token, const char *word)
{
    if ((token->kind != TP_TOKEN_WORD && token->kind != TP_TOKEN_SYMBOL) ||
        strlen(word) != token->length) {
        return false;
    }
    /* Not tolower, which in a Turkish locale does not take I to i. */
    for (size_t i = 0; i < token->length; i++) {
        const char c = token->text[i];
        if ((c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c) != word[i]) {
            return false;
        }
    }
    return true;
}

bool tp_tokenizer_accept(tp_tokenizer *tokens, const char *word)
{
    const bool found = tp_token_is(&tokens->token, word);
    if (found) {
        tp_tokenizer_advance(tokens);
    }
    return found;
}

size_t tp_tokenizer_skip_line(tp_tokenizer *tokens)
{
    size_t count = 0;
    while (tokens->token.kind != TP_TOKEN_END && (count == 0 || !tokens->token.starts_line)) {
        tp_tokenizer_advance(tokens);
        count++;
    }
    return count;
}

bool tp_tokenizer_at_numbers(const tp_tokenizer *tokens)
{
    tp_tokenizer ahead = *tokens;
    while (ahead.token.kind == TP_TOKEN_NUMBER) {
        tp_tokenizer_advance(&ahead);
        if (ahead.token.starts_line) {
            return true;
        }
    }
    return false;
}

bool tp_tokenizer_at_data(const tp_tokenizer *tokens)
{
    tp_tokenizer ahead = *tokens;
    size_t numbers = 0;
    size_t words = 0;
    do {
        ++*(ahead.token.kind == TP_TOKEN_NUMBER ? &numbers : &words);
        tp_tokenizer_advance(&ahead);
    } while (!ahead.token.starts_line && words < 2);
    if (tokens->token.kind == TP_TOKEN_END || words == 0) {
        return true;
    }
    if (words > 1 || numbers < 2) {
        return false;
    }
    /* "Teapot 1975 1987" is a title, but "NaN 0 1" above other points is a faulty point. */
    return numbers > 2 || tokens->token.kind == TP_TOKEN_NUMBER ||
           tp_tokenizer_skip_line(&ahead) == 3;
}

void tp_tokenizer_skip_title(tp_tokenizer *tokens)
{
    while (!tp_tokenizer_at_data(tokens)) {
        tp_tokenizer_skip_line(tokens);
    }
}

void tp_token_quote(const tp_token *token, char quotation[TP_QUOTATION_SIZE])
{
    size_t length = token->length < TP_QUOTATION_SIZE ? token->length : TP_QUOTATION_SIZE - 1;
    while (length > 0 && ((unsigned char)token->text[length] & 0xc0U) == 0x80) {
        length--;
    }
    for (size_t i = 0; i < length; i++) {
        quotation[i] = token->text[i];
        if ((unsigned char)quotation[i] < ' ') {
            quotation[i] = '?';
        }
    }
    quotation[length] = '\0';
}
