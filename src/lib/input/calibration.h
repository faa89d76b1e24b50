/* A touchscreen's calibration: its fit, and the file that keeps it. */
#ifndef INPUT_CALIBRATION_H
#define INPUT_CALIBRATION_H

#include <rastrum/screen.h>

#include "seat/failure.h"

#include <limits.h>
#include <stdbool.h>

#define CALIBRATION_MAX_BYTES 4096

/*
 * libinput's convention: with the declared range and the unrotated panel both running from 0 to 1,
 * x' = m[0] x + m[1] y + m[2], and y' = m[3] x + m[4] y + m[5].
 */
struct calibration {
    double m[6];
};

#define CALIBRATION_IDENTITY ((struct calibration){{1, 0, 0, 0, 1, 0}})

/* What tells one model of device from another, wherever it is plugged in. */
struct identity {
    const char *name;
    unsigned vendor, product;
};

struct rastrum_point calibration_apply(const struct calibration *calibration,
                                       struct rastrum_point raw);
bool calibration_is_usable(const struct calibration *calibration);

/* Least squares. The targets are on the panel, from 0 to 1. False if no matrix fits them. */
bool calibration_fit(struct calibration *calibration, const struct rastrum_tap *taps, size_t count);

/* Reads a file's contents. A failure says `path`, the line and the cause. */
int calibration_parse(struct calibration *calibration, const char *bytes, size_t size,
                      const char *path, struct failure *failure);

/* The user's file, else the system's; or there, that of the same model on another bus. -ENOENT if
 * there is neither. */
int calibration_load(struct calibration *calibration, const struct identity *identity,
                     char path[PATH_MAX], struct failure *failure);

/* What a LIBINPUT_CALIBRATION_MATRIX rule has set for the device open as `fd`. */
bool calibration_from_udev(struct calibration *calibration, int fd);

/* What the device tree has had the kernel do to its axes, beyond what the panel always needs. */
struct calibration calibration_of_device_tree(int fd);

int calibration_store(const struct calibration *calibration, const struct identity *identity,
                      char path[PATH_MAX], struct failure *failure);

#endif
