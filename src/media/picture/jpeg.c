#include "picture/image.h"

#include <errno.h>
#include <setjmp.h>
#include <string.h>

#include <jpeglib.h>

#include <jerror.h>

/* Real files have about ten. Each costs a pass over the whole picture. */
#define MOST_SCANS 100

struct decoder {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    struct rastrum_media_error *error;
};

static void on_error(j_common_ptr jpeg)
{
    struct decoder *decoder = (struct decoder *)jpeg;
    char cause[JMSG_LENGTH_MAX];

    jpeg->err->format_message(jpeg, cause);
    media_fail(decoder->error, EIO,
               "it is a damaged, unfinished or unusual JPEG (%.80s); save it again", cause);
    longjmp(decoder->escape, 1);
}

/* Cameras break many small rules, but half a picture is no picture. */
static void on_message(j_common_ptr jpeg, int level)
{
    if (level < 0 && jpeg->err->msg_code == JWRN_JPEG_EOF)
        on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg)
{
    struct decoder *decoder = (struct decoder *)jpeg;

    if (decoder->jpeg.input_scan_number <= MOST_SCANS)
        return;
    media_fail(decoder->error, ERANGE, "it has more than the limit of %d scans; save it again",
               MOST_SCANS);
    longjmp(decoder->escape, 1);
}

/* Adobe's programs store each ink inverted. */
static void convert_inks(uint32_t *row, int count, bool is_inverted)
{
    for (int i = 0; i < count; i++) {
        const uint32_t light = is_inverted ? row[i] : ~row[i];

        row[i] = 0xFF;
        for (int shift = 0; shift < 24; shift += 8)
            row[i] = row[i] << 8 | ((light >> shift & 0xFF) * (light >> 24) + 127) / 255;
    }
}

static bool decode(struct decoder *decoder, FILE *file, struct pixels *pixels, int *orientation)
{
    static const char exif[] = "Exif\0";
    struct jpeg_decompress_struct *jpeg = &decoder->jpeg;

    jpeg_create_decompress(jpeg);
    jpeg->progress = &decoder->progress;
    jpeg_stdio_src(jpeg, file);
    jpeg_save_markers(jpeg, JPEG_APP0 + 1, 0xFFFF);
    jpeg_read_header(jpeg, TRUE);
    if (!pixels_make(pixels, jpeg->image_width, jpeg->image_height, decoder->error))
        return false;
    for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next) {
        if (marker->data_length > sizeof exif && memcmp(marker->data, exif, sizeof exif) == 0)
            *orientation =
                exif_orientation(marker->data + sizeof exif, marker->data_length - sizeof exif);
    }

    const bool has_inks = jpeg->out_color_space == JCS_CMYK;
    jpeg->out_color_space = has_inks ? JCS_CMYK : JCS_EXT_BGRA;
    jpeg_start_decompress(jpeg);
    for (uint32_t *row = pixels->argb; jpeg->output_scanline < jpeg->output_height;
         row += pixels->width) {
        jpeg_read_scanlines(jpeg, &(JSAMPROW){(JSAMPROW)row}, 1);
        if (has_inks)
            convert_inks(row, pixels->width, jpeg->saw_Adobe_marker);
    }
    return true;
}

bool read_jpeg(FILE *file, struct pixels *pixels, int *orientation,
               struct rastrum_media_error *error)
{
    struct decoder decoder = {.progress = {.progress_monitor = on_progress}, .error = error};
    volatile bool is_read = false;

    decoder.jpeg.err = jpeg_std_error(&decoder.errors);
    decoder.errors.error_exit = on_error;
    decoder.errors.emit_message = on_message;
    if (!setjmp(decoder.escape))
        is_read = decode(&decoder, file, pixels, orientation);
    jpeg_destroy_decompress(&decoder.jpeg);
    return is_read;
}
