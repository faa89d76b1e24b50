#include "text/problem.h"

#include <stdarg.h>
#include <stdio.h>

bool complain(struct problem *problem, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(problem->text, sizeof problem->text, format, arguments);
    va_end(arguments);

    /* Quoted input must not be able to drive the terminal. */
    for (char *c = problem->text; *c; c++) {
        if ((unsigned char)*c < ' ')
            *c = '?';
    }
    return false;
}

void problem_print(const struct problem *problem, const char *file)
{
    if (problem->line > 0)
        fprintf(stderr, "%s:%ld: %s\n", file, problem->line, problem->text);
    else
        fprintf(stderr, "rastrum: %s\n", problem->text);
}
