/* For a build without xcb's headers. */
#include "display/display.h"

#include <errno.h>

int window_open(struct display **display, const struct display_request *request,
                struct failure *failure)
{
    (void)display, (void)request;
    return fail(failure, ENOTSUP,
                "this build has no windows; install libxcb1-dev, and build it again");
}
