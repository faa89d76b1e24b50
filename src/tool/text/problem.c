#include "text/problem.h"

#include "text/line_reader.h"

#include <limits.h>
#include <stdarg.h>

char *make_harmless(char *text)
{
    char *to = text;

    for (const char *from = text; *from;) {
        const unsigned char first = (unsigned char)*from;
        const int length = utf8_length(from);

        if (length == 0 || first < ' ' || first == 0x7F ||
            (first == 0xC2 && (unsigned char)from[1] < 0xA0))
            *to++ = '?';
        else
            to = (char *)memmove(to, from, (size_t)length) + length;
        from += length ? length : 1;
    }
    *to = '\0';
    return text;
}

void print_line(FILE *file, const char *format, ...)
{
    char line[2 * PATH_MAX];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    fprintf(file, "%s\n", make_harmless(line));
}

bool complain(struct problem *problem, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(problem->text, sizeof problem->text, format, arguments);
    va_end(arguments);
    make_harmless(problem->text);
    return false;
}

void problem_print(const struct problem *problem, const char *file)
{
    if (problem->line > 0)
        print_line(stderr, "%s:%ld: %s", file, problem->line, problem->text);
    else
        print_line(stderr, "rastrum: %s", problem->text);
}
