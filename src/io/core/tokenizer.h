/*
 * Splits text into tokens for every format. Spaces of all kinds, commas and semicolons separate;
 * lines end in LF, CRLF or CR. A tokenizer owns nothing: copy it to look ahead.
 */
#ifndef TP_IO_CORE_TOKENIZER_H
#define TP_IO_CORE_TOKENIZER_H

#include <stdbool.h>
#include <stddef.h>

/* What differs between formats. */
typedef struct {
    const char *comments[3]; /* each starts a comment that runs to the end of the line */
    const char *symbols;     /* characters that are tokens by themselves, such as "[]" */
    bool strings;            /* otherwise double quotes separate, as spreadsheets add them */
    bool continuation;       /* a backslash at the end of a line joins the next one to it */
} tp_syntax;

typedef enum {
    TP_TOKEN_END,
    TP_TOKEN_NUMBER, /* always finite */
    TP_TOKEN_WORD,
    TP_TOKEN_SYMBOL,
    TP_TOKEN_STRING,  /* its text is what stands between the quotes, escapes untouched */
    TP_TOKEN_INVALID, /* a number out of range, or a string that is never closed */
} tp_token_kind;

typedef struct {
    tp_token_kind kind;
    const char *text; /* not terminated */
    size_t length;
    double number;
    size_t line;      /* the end has the line of the last token */
    bool starts_line; /* true of the end too */
    bool comma_pair;  /* begins something like 1,5 that could be one number or two */
} tp_token;

typedef struct {
    tp_token token; /* the next one to be used */
    bool decimal_commas;
    const tp_syntax *syntax;
    const char *start, *cursor;
    size_t line;
    unsigned char classes[256];
} tp_tokenizer;

/* Stands on the first token. The terminated UTF-8 text and the syntax must outlive it. */
void tp_tokenizer_start(tp_tokenizer *tokens, const char *text, const tp_syntax *syntax);

void tp_tokenizer_advance(tp_tokenizer *tokens);

/* Advances if the token is this word or symbol. */
bool tp_tokenizer_accept(tp_tokenizer *tokens, const char *word);

/* Advances to the start of the next line, and returns the number of tokens passed. */
size_t tp_tokenizer_skip_line(tp_tokenizer *tokens);

/* Whether the rest of the line is one or more numbers and nothing else. */
bool tp_tokenizer_at_numbers(const tp_tokenizer *tokens);

/* Whether a title would end here: at the end, or at a line of numbers with one stray word at most.
 */
bool tp_tokenizer_at_data(const tp_tokenizer *tokens);

/* Passes whatever stands above the data. */
void tp_tokenizer_skip_title(tp_tokenizer *tokens);

/* Whether it is this word or symbol, given in lower case. The token may be in any case. */
bool tp_token_is(const tp_token *token, const char *word);

enum { TP_QUOTATION_SIZE = 41 };

/* Copies the start of a token, in whole characters, and with none that would steer a terminal. */
void tp_token_quote(const tp_token *token, char quotation[TP_QUOTATION_SIZE]);

#endif
