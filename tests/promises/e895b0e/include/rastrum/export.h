#ifndef RASTRUM_EXPORT_H
#define RASTRUM_EXPORT_H

/* Marks a call as public, with C linkage. Every other symbol is hidden. */
#ifdef __cplusplus
#define RASTRUM_API extern "C" __attribute__((visibility("default")))
#else
#define RASTRUM_API __attribute__((visibility("default")))
#endif

#endif
