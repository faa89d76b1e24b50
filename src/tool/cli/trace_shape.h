/* What `rastrum trace` is asked for, in any of the ways that textbooks write it. */
#ifndef CLI_TRACE_SHAPE_H
#define CLI_TRACE_SHAPE_H

#include "cli/options.h"
#include "trace/trace.h"

/* Returns 0, or EXIT_USAGE after a message. */
int trace_of_options(const struct options *options, struct trace *trace);

#endif
