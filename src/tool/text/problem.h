#ifndef TEXT_PROBLEM_H
#define TEXT_PROBLEM_H

#include <stdbool.h>
#include <stdio.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* One line for a person: the cause, then the remedy. */
struct problem {
    char text[512];
    long line; /* of the input, or 0 */
};

/* Always false, so that a caller can return it. It leaves `line` alone. */
bool complain(struct problem *problem, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Puts ? for each control character and each byte that is not UTF-8. Returns `text`. */
char *make_harmless(char *text);

/* One line, in which nothing from a file, a name or a device can drive the terminal. */
void print_line(FILE *file, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* "FILE:LINE: cause" on standard error, or "rastrum: cause" if it is about no line. */
void problem_print(const struct problem *problem, const char *file);

#endif
