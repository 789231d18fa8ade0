#include "io/core/utf8.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

/* Bytes in the character at `text`, or 0 if jansson would not take it as UTF-8. */
static size_t character_length(const char *text)
{
    enum { LONGEST_CHARACTER = 4 };
    for (size_t length = 1; length <= LONGEST_CHARACTER && text[length - 1]; length++) {
        json_t *character = json_stringn(text, length);
        if (character) {
            json_decref(character);
            return length;
        }
    }
    return 0;
}

char *tp_utf8_repair(const char *text)
{
    static const char replacement[] = "\xef\xbf\xbd";
    char *repaired = calloc(strlen(text) + 1, strlen(replacement));
    for (char *end = repaired; repaired && *text;) {
        const size_t length = character_length(text);
        end = length ? stpncpy(end, text, length) : stpcpy(end, replacement);
        text += length ? length : 1;
    }
    return repaired;
}
