/*
 * rastrum: exact lines and shapes on a Linux screen, with no X or Wayland.
 *
 * A call that can fail returns 0, or a negative errno value. The library has no global state.
 * Use each object from one thread at a time. Different objects may be used at once, and a path that
 * is only drawn may be shared. A stamp may be destroyed while another thread's canvas has it.
 */
#ifndef RASTRUM_H
#define RASTRUM_H

#include <rastrum/canvas.h>
#include <rastrum/event.h>
#include <rastrum/path.h>
#include <rastrum/screen.h>
#include <rastrum/survey.h>
#include <rastrum/walk.h>

#endif
