/* For bash 3.2 and later. It needs no function of the bash-completion package. */
#include "app/manual/completion.h"

#include "app/commands/command.h"
#include "io/load.h"

#include <stdio.h>
#include <string.h>

static const char script[] =
    "_tesspot() {\n"
    "    local word=${COMP_WORDS[COMP_CWORD]} last=${COMP_WORDS[COMP_CWORD - 1]}\n"
    "    local command=${COMP_WORDS[1]} options='' words='' files='' before='' found\n"
    "    COMPREPLY=()\n"
    "    # Bash makes three words of --name=value.\n"
    "    if [[ $word == = ]]; then\n"
    "        word=\n"
    "    elif [[ $last == = ]]; then\n"
    "        last=${COMP_WORDS[COMP_CWORD - 2]}\n"
    "    fi\n"
    "    [[ \" $_tesspot_commands \" == *\" $command \"* ]] || command=view\n"
    "    if [[ $command == help ]] && ((COMP_CWORD > 1)); then\n"
    "        words=$_tesspot_commands\n"
    "    elif _tesspot_value \"$command\" \"$last\"; then\n"
    "        if [[ $words && $word == *,* ]]; then\n"
    "            before=${word%,*}, word=${word##*,}\n"
    "        fi\n"
    "    elif [[ $word == -* ]]; then\n"
    "        words=\"$options --help\"\n"
    "        ((COMP_CWORD > 1)) || words+=' --version'\n"
    "    else\n"
    "        files=yes words=$_tesspot_models\n"
    "        ((COMP_CWORD > 1)) || words+=\" $_tesspot_commands\"\n"
    "    fi\n"
    "    while IFS= read -r found; do\n"
    "        COMPREPLY+=(\"$found\")\n"
    "    done < <(\n"
    "        compgen -P \"$before\" -W \"$words\" -- \"$word\"\n"
    "        [[ ! $files ]] || compgen -f -- \"$word\"\n"
    "    )\n"
    "}\n\n"
    "complete -o filenames -F _tesspot tesspot";

static bool takes_path(const option_spec *spec)
{
    static const char *const marks[] = {"FILE", "OUT", "IMAGE", "DIR", "FOLDER", "PATH", "."};
    bool found = false;
    for (size_t i = 0; i < TP_COUNT(marks); i++) {
        found = found || strstr(spec->value, marks[i]);
    }
    return found && !strstr(spec->value, "...");
}

static void print_value_case(const option_spec *spec)
{
    printf("        --%s", spec->name);
    if (spec->letter) {
        printf(" | -%c", spec->letter);
    }
    fputs(") ", stdout);
    if (spec->choice) {
        fputs("words='", stdout);
        for (unsigned i = 0; spec->choice(i); i++) {
            printf("%s%s", i ? " " : "", spec->choice(i));
        }
        fputs("' ", stdout);
    } else if (takes_path(spec)) {
        fputs("files=yes ", stdout);
    }
    puts(";;");
}

static void print_command_case(const command *chosen)
{
    printf("    %s)\n        options='", chosen->name);
    for (const option_use *use = chosen->options; use->group; use++) {
        for (const option_spec *spec = use->group->options; spec->name; spec++) {
            printf(" --%s", spec->name);
        }
    }
    puts("'\n        case $2 in");
    for (const option_use *use = chosen->options; use->group; use++) {
        for (const option_spec *spec = use->group->options; spec->name; spec++) {
            if (spec->value) {
                print_value_case(spec);
            }
        }
    }
    puts("        *) return 1 ;;\n        esac\n        ;;");
}

void manual_print_completion(void)
{
    fputs("# shellcheck shell=bash\n# Completion for tesspot, made from its option tables.\n\n"
          "_tesspot_commands='help",
          stdout);
    for (const command *const *each = commands; *each; each++) {
        printf(" %s", (*each)->name);
    }
    fputs("'\n_tesspot_models='", stdout);
    for (size_t i = 0; tp_bundled_model_name(i); i++) {
        printf("%s%s", i ? " " : "", tp_bundled_model_name(i));
    }
    puts("'\n\n# Sets the options of command $1. If option $2 takes a value, sets what to offer.\n"
         "_tesspot_value() {\n    case $1 in");
    for (const command *const *each = commands; *each; each++) {
        print_command_case(*each);
    }
    puts("    *) return 1 ;;\n    esac\n}\n");
    puts(script);
}
