#include "picture/decoding.h"

#include <errno.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include <jpeglib.h>

#include <jerror.h>

/* Real files have about ten. Each costs a pass over the whole picture. */
#define MOST_SCANS 100

struct reader {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    struct rastrum_media_error *error;
};

static void on_error(j_common_ptr jpeg)
{
    struct reader *reader = (struct reader *)jpeg;
    char cause[JMSG_LENGTH_MAX];

    jpeg->err->format_message(jpeg, cause);
    media_fail(reader->error, EIO,
               "it is a damaged, unfinished or unusual JPEG (%.80s); save it again", cause);
    longjmp(reader->escape, 1);
}

/* Cameras break many small rules, but half a picture is no picture. */
static void on_message(j_common_ptr jpeg, int level)
{
    if (level < 0 &&
        (jpeg->err->msg_code == JWRN_JPEG_EOF || jpeg->err->msg_code == JWRN_HIT_MARKER))
        on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg)
{
    struct reader *reader = (struct reader *)jpeg;

    if (reader->jpeg.input_scan_number <= MOST_SCANS)
        return;
    media_fail(reader->error, ERANGE, "it has more than the limit of %d scans; save it again",
               MOST_SCANS);
    longjmp(reader->escape, 1);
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

static bool read_header(struct reader *reader, struct decoding *decoding)
{
    static const char exif[] = "Exif\0";
    struct jpeg_decompress_struct *jpeg = &reader->jpeg;
    JOCTET *profile;
    unsigned size;

    jpeg_create_decompress(jpeg);
    jpeg->progress = &reader->progress;
    jpeg_mem_src(jpeg, decoding->file.data, decoding->file.size);
    jpeg_save_markers(jpeg, JPEG_APP0 + 1, 0xFFFF);
    jpeg_save_markers(jpeg, JPEG_APP0 + 2, 0xFFFF);
    jpeg_read_header(jpeg, TRUE);
    for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next) {
        if (marker->data_length > sizeof exif && memcmp(marker->data, exif, sizeof exif) == 0)
            decoding->orientation =
                exif_orientation(marker->data + sizeof exif, marker->data_length - sizeof exif);
    }
    if (jpeg_read_icc_profile(jpeg, &profile, &size)) {
        decoding_keep_profile(decoding, profile, size);
        free(profile);
    }
    if (jpeg->out_color_space != JCS_CMYK)
        jpeg->out_color_space = JCS_EXT_BGRA;

    /* One with several scans must be held whole while it is decoded, at any size. */
    return decoding_size(decoding, jpeg->image_width, jpeg->image_height,
                         jpeg_has_multiple_scans(jpeg) ? RASTRUM_MAX_IMAGE_PIXELS : INT32_MAX);
}

static void read_row(struct jpeg_decompress_struct *jpeg, uint32_t *row)
{
    jpeg_read_scanlines(jpeg, &(JSAMPROW){(JSAMPROW)row}, 1);
    if (jpeg->out_color_space == JCS_CMYK)
        convert_inks(row, (int)jpeg->output_width, jpeg->saw_Adobe_marker);
}

static bool read_finely(struct reader *reader, struct decoding *decoding)
{
    struct jpeg_decompress_struct *jpeg = &reader->jpeg;

    /* These are the reductions that libjpeg-turbo has vector code for. */
    for (unsigned part = 2; part <= 8 && !decoding->is_nearest; part *= 2) {
        if ((jpeg->image_width + part - 1) / part >= (unsigned)decoding->window.width &&
            (jpeg->image_height + part - 1) / part >= (unsigned)decoding->window.height)
            jpeg->scale_denom = part;
    }
    jpeg_start_decompress(jpeg);

    uint32_t *row =
        jpeg->mem->alloc_large((j_common_ptr)jpeg, JPOOL_IMAGE, sizeof *row * jpeg->output_width);
    if (!decoding_begin(decoding, (int)jpeg->output_width, (int)jpeg->output_height))
        return false;
    while (jpeg->output_scanline < jpeg->output_height) {
        read_row(jpeg, row);
        decoding_add_row(decoding, row);
    }
    return true;
}

static bool read_quickly(struct reader *reader, struct decoding *decoding)
{
    struct jpeg_decompress_struct *jpeg = &reader->jpeg;
    const bool swaps = decoding->orientation > 4;
    const unsigned width = (unsigned)(swaps ? decoding->window.height : decoding->window.width);
    const unsigned height = (unsigned)(swaps ? decoding->window.width : decoding->window.height);

    for (unsigned part = 2; part <= 8; part *= 2) {
        if (jpeg->image_width / part >= width || jpeg->image_height / part >= height)
            jpeg->scale_denom = part;
    }
    jpeg->do_fancy_upsampling = FALSE;
    jpeg_start_decompress(jpeg);
    if (!pixels_make(&decoding->pixels, (int)jpeg->output_width, (int)jpeg->output_height,
                     decoding->error))
        return false;
    while (jpeg->output_scanline < jpeg->output_height)
        read_row(jpeg, decoding->pixels.argb + (size_t)jpeg->output_scanline * jpeg->output_width);
    return true;
}

static bool read_with(bool (*read_rows)(struct reader *, struct decoding *),
                      struct decoding *decoding)
{
    struct reader reader = {.progress = {.progress_monitor = on_progress},
                            .error = decoding->error};
    volatile bool is_read = false;

    reader.jpeg.err = jpeg_std_error(&reader.errors);
    reader.errors.error_exit = on_error;
    reader.errors.emit_message = on_message;
    if (!setjmp(reader.escape))
        is_read = read_header(&reader, decoding) && read_rows(&reader, decoding);
    jpeg_destroy_decompress(&reader.jpeg);
    return is_read;
}

bool decode_jpeg(struct decoding *decoding)
{
    return read_with(read_finely, decoding);
}

bool decode_jpeg_quickly(struct decoding *decoding)
{
    return read_with(read_quickly, decoding);
}
