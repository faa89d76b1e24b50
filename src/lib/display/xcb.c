#include "display/xcb.h"

#include <dlfcn.h>
#include <string.h>

static bool find(void *library, const char *name, void *function)
{
    void *address = library ? dlsym(library, name) : NULL;

    memcpy(function, &address, sizeof address);
    return address != NULL;
}

/* The libraries stay loaded. */
bool xcb_load(struct xcb *xcb)
{
    void *library = dlopen("libxcb.so.1", RTLD_NOW);
    bool has_all = true;

#define XCB_FIND(name) has_all &= find(library, "xcb_" #name, &xcb->name);
    XCB_CALLS(XCB_FIND)
    return has_all;
}

bool xkb_load(struct xkb *xkb)
{
    void *library = dlopen("libxkbcommon-x11.so.0", RTLD_NOW);
    bool has_all = find(library, "xcb_xkb_select_events", &xkb->select_events);

#define XKB_FIND(name) has_all &= find(library, "xkb_" #name, &xkb->name);
    XKB_CALLS(XKB_FIND)
    return has_all;
}
