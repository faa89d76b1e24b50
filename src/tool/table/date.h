#ifndef TABLE_DATE_H
#define TABLE_DATE_H

#include "table/cell.h"

#define DAY 86400.0

/* Reads as much of a date or a time as there is at the start. Gives its end, or NULL. */
const char *date_scan(const char *text, struct cell *cell);

/* In seconds since 1970; NaN if there is no such day. */
double date_of(double year, double month, double day);

/* For 20260314, or that with hours and minutes and perhaps seconds after it; else NaN. */
double date_of_digits(double number);

/* From 1, by its English name or at least three letters of it; else 0. */
int month_named(const char *text, size_t length);
bool is_weekday(const char *text, size_t length);

#endif
