
#include "app/manual/completion.h"
#include "app/manual/page.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char *argv[])
{
    if (argc == 2 && strcmp(argv[1], "page") == 0) {
        manual_print_page();
    } else if (argc == 2 && strcmp(argv[1], "completion") == 0) {
        manual_print_completion();
    } else {
        fputs("usage: write_manual page|completion\n", stderr);
        return EXIT_FAILURE;
    }
    return fflush(stdout) == 0 && !ferror(stdout) ? EXIT_SUCCESS : EXIT_FAILURE;
}
