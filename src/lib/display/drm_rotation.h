/* How a panel is mounted, and the turn that the console may have left on its plane. */
#ifndef DISPLAY_DRM_ROTATION_H
#define DISPLAY_DRM_ROTATION_H

#include "display/drm_output.h"

/* Clockwise, from `video=NAME:...,rotate=` on the kernel's command line. */
int drm_console_rotation(const char *connector_name);

/* That, and the connector's panel orientation. */
int drm_rotation(int fd, uint32_t connector, const char *connector_name);

/* How far, clockwise, the hardware itself turns what the plane shows. */
int drm_plane_rotation(int fd, uint32_t plane);

/* A mode set keeps a plane's turn. Each does nothing to a plane that has none. */
void drm_unturn_plane(int fd, uint32_t plane, struct drm_property *before);
void drm_restore_plane(int fd, uint32_t plane, const struct drm_property *before);

#endif
