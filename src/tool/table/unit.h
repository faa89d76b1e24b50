#ifndef TABLE_UNIT_H
#define TABLE_UNIT_H

#include <stdbool.h>
#include <stddef.h>

#define UNIT_SIZE 16

/* The length of what could be a unit, such as "°C" or "m/s2", at the start of a text; or 0. */
size_t unit_length(const char *text);

/* Whether it is a common one. Only such a unit is joined to its number across a blank. */
bool unit_is_known(const char *text, size_t length);

/* Copies it, with the ways of typing a degree sign made one. */
void unit_copy(char unit[UNIT_SIZE], const char *text, size_t length);

/* How many of `to` one `from` is, as for ms and s; NaN if they measure different things. */
double unit_ratio(const char *from, const char *to);

#endif
