/* Knowing a picture by its first bytes. */
#include "picture/decoding.h"

#include <errno.h>
#include <string.h>

#define MARK(text) text, sizeof(text) - 1
#define SVG_PROLOGUE 4096

static const struct format {
    const char *name;
    const char *mark; /* a ? stands for any byte */
    size_t length;
    decoder *decode;
} formats[] = {
    {"PNG", MARK("\x89PNG"), decode_png},
    {"JPEG", MARK("\xFF\xD8\xFF"), decode_jpeg},
    {"WebP", MARK("RIFF????WEBP"), decode_webp},
    {"GIF", MARK("GIF8?a"), decode_gif},
    {"BMP", MARK("BM??????????\0\0?\0\0\0"), decode_bmp},
    {"AVIF", MARK("????ftypavi"), NULL},
    {"HEIC", MARK("????ftyphe"), NULL},
    {"HEIF", MARK("????ftypm?f1"), NULL},
    {"MP4 video", MARK("\0\0??ftyp"), NULL},
    {"AVI video", MARK("RIFF????AVI "), NULL},
    {"Matroska or WebM video", MARK("\x1A\x45\xDF\xA3"), NULL},
    {"H.264 or H.265 video", MARK("\0\0\0\1"), NULL},
    {"TIFF", MARK("II*\0"), NULL},
    {"TIFF", MARK("MM\0*"), NULL},
    {"JPEG XL", MARK("\xFF\x0A"), NULL},
    {"JPEG XL", MARK("\0\0\0\x0CJXL "), NULL},
    {"JPEG 2000", MARK("\0\0\0\x0CjP  "), NULL},
    {"ICO", MARK("\0\0\1\0"), NULL},
    {"PDF", MARK("%PDF-"), NULL},
    {"PostScript", MARK("%!PS"), NULL},
    {"Photoshop", MARK("8BPS"), NULL},
    {"GIMP", MARK("gimp xcf"), NULL},
    {"QOI", MARK("qoif"), NULL},
    {"XPM", MARK("/* XPM"), NULL},
    {"PBM", MARK("P4\n"), NULL},
    {"PGM", MARK("P5\n"), NULL},
    {"PPM", MARK("P6\n"), NULL},
    {"gzip", MARK("\x1F\x8B\x08"), NULL},
};

static bool has_mark(const uint8_t *bytes, size_t size, const struct format *format)
{
    size_t same = 0;

    while (same < format->length && same < size &&
           (format->mark[same] == '?' || bytes[same] == (uint8_t)format->mark[same]))
        same++;
    return same == format->length;
}

static bool is_svg(const uint8_t *bytes, size_t size)
{
    size_t start = size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;

    size = size < SVG_PROLOGUE ? size : SVG_PROLOGUE;
    while (start < size && bytes[start] && strchr(" \t\r\n", bytes[start]))
        start++;
    return start < size && bytes[start] == '<' && memmem(bytes, size, "<svg", 4);
}

static const struct format *format_of(const uint8_t *bytes, size_t size)
{
    static const struct format svg = {"SVG", .decode = decode_svg};

    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        if (has_mark(bytes, size, &formats[i]))
            return &formats[i];
    }
    return is_svg(bytes, size) ? &svg : NULL;
}

const char *rastrum_image_format(const void *bytes, size_t size)
{
    const struct format *format = format_of(bytes, size);

    return format ? format->name : NULL;
}

decoder *decoder_for(struct bytes file, struct rastrum_media_error *error)
{
    const struct format *format = format_of(file.data, file.size);

    if (file.size == 0)
        media_fail(error, EINVAL, "it is empty, or not yet written");
    else if (!format)
        media_fail(error, EINVAL,
                   "it is not a PNG, JPEG, WebP, GIF, BMP or SVG; save it as one of those");
    else if (!format->decode)
        media_fail(error, ENOTSUP,
                   "its format is %s, which is not read; save it as a PNG or a JPEG", format->name);
    return format ? format->decode : NULL;
}
