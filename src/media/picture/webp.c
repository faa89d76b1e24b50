#include "base/library.h"
#include "picture/decoding.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <webp/demux.h>

#define FUNCTIONS(F)                                                                               \
    F(int, WebPInitDecoderConfigInternal, WebPDecoderConfig *, int)                                \
    F(VP8StatusCode, WebPDecode, const uint8_t *, size_t, WebPDecoderConfig *)                     \
    F(void, WebPFreeDecBuffer, WebPDecBuffer *)                                                    \
    F(WebPDemuxer *, WebPDemuxInternal, const WebPData *, int, WebPDemuxState *, int)              \
    F(uint32_t, WebPDemuxGetI, const WebPDemuxer *, WebPFormatFeature)                             \
    F(int, WebPDemuxGetChunk, const WebPDemuxer *, const char *, int, WebPChunkIterator *)         \
    F(void, WebPDemuxDelete, WebPDemuxer *)                                                        \
    F(WebPAnimDecoder *, WebPAnimDecoderNewInternal, const WebPData *,                             \
      const WebPAnimDecoderOptions *, int)                                                         \
    F(int, WebPAnimDecoderGetNext, WebPAnimDecoder *, uint8_t **, int *)                           \
    F(void, WebPAnimDecoderReset, WebPAnimDecoder *)                                               \
    F(void, WebPAnimDecoderDelete, WebPAnimDecoder *)

struct webp {
    FUNCTIONS(LIBRARY_MEMBER)
};

struct webp_animation {
    struct animation base;
    struct webp webp;
    WebPAnimDecoder *frames;
    int time;       /* at which the present frame ends, in milliseconds */
    uint32_t plays; /* that are left, this one included; 0 for no end */
};

static bool fail_damaged(struct decoding *decoding)
{
    return media_fail(decoding->error, EIO, "it is a damaged or unfinished WebP; save it again");
}

static const uint32_t *next_frame(struct webp_animation *animation)
{
    const int start = animation->time;
    uint8_t *pixels;

    if (!animation->webp.WebPAnimDecoderGetNext(animation->frames, &pixels, &animation->time))
        return NULL;
    animation->base.delay = delay_of(animation->time - start);
    return (const void *)pixels;
}

static bool advance(struct animation *base, struct pixels *frame)
{
    struct webp_animation *animation = (struct webp_animation *)base;
    const uint32_t *pixels = next_frame(animation);

    if (!pixels && animation->plays != 1) {
        animation->plays -= animation->plays > 0;
        animation->time = 0;
        animation->webp.WebPAnimDecoderReset(animation->frames);
        pixels = next_frame(animation);
    }
    return pixels && memcpy(frame->argb, pixels, pixels_size(frame));
}

static void destroy(struct animation *base)
{
    struct webp_animation *animation = (struct webp_animation *)base;

    animation->webp.WebPAnimDecoderDelete(animation->frames);
    free(animation);
}

static bool read_animation(const struct webp *webp, struct decoding *decoding, uint32_t plays)
{
    const WebPData data = {decoding->file.data, decoding->file.size};
    struct webp_animation *animation = malloc(sizeof *animation);

    if (!animation)
        return media_fail(decoding->error, ENOMEM, "out of memory");
    *animation = (struct webp_animation){
        {advance, destroy, .memory = 8 * (size_t)decoding->width * (size_t)decoding->height},
        *webp,
        webp->WebPAnimDecoderNewInternal(&data, &(WebPAnimDecoderOptions){.color_mode = MODE_BGRA},
                                         WEBP_DEMUX_ABI_VERSION),
        .plays = plays};
    decoding->orientation = 1;

    const uint32_t *first = animation->frames ? next_frame(animation) : NULL;
    const bool is_read = first
                             ? decoding_add_all(decoding, first, decoding->width, decoding->height)
                             : fail_damaged(decoding);
    if (is_read && decoding->wants_animation && decoding->pixels.width == decoding->width)
        decoding->animation = &animation->base;
    else
        destroy(&animation->base);
    return is_read;
}

/* The library scales a large one as it decodes it. */
static bool read_still(const struct webp *webp, struct decoding *decoding)
{
    const struct window window = decoding->window;
    WebPDecoderConfig config;

    webp->WebPInitDecoderConfigInternal(&config, WEBP_DECODER_ABI_VERSION);
    config.output.colorspace = MODE_BGRA;
    config.options.use_scaling =
        window.width < decoding->width && window.height < decoding->height && !decoding->is_nearest;
    config.options.scaled_width = window.width;
    config.options.scaled_height = window.height;

    const bool is_read =
        webp->WebPDecode(decoding->file.data, decoding->file.size, &config) == VP8_STATUS_OK
            ? decoding_add_all(decoding, (const void *)config.output.u.RGBA.rgba,
                               config.output.width, config.output.height)
            : fail_damaged(decoding);
    webp->WebPFreeDecBuffer(&config.output);
    return is_read;
}

bool decode_webp(struct decoding *decoding)
{
    static const struct library library = {"libwebpdemux.so.2", "libwebpdemux2", "a WebP",
                                           FUNCTIONS(LIBRARY_NAMES)};
    const WebPData data = {decoding->file.data, decoding->file.size};
    WebPChunkIterator chunk;
    struct webp webp;

    if (!library_load(&library, &webp, decoding->error))
        return false;

    WebPDemuxer *parts = webp.WebPDemuxInternal(&data, 0, NULL, WEBP_DEMUX_ABI_VERSION);
    if (!parts)
        return fail_damaged(decoding);
    if (webp.WebPDemuxGetChunk(parts, "ICCP", 1, &chunk))
        decoding_keep_profile(decoding, chunk.chunk.bytes, chunk.chunk.size);
    if (webp.WebPDemuxGetChunk(parts, "EXIF", 1, &chunk) && chunk.chunk.size > 6) {
        const size_t skipped = memcmp(chunk.chunk.bytes, "Exif", 4) == 0 ? 6 : 0;

        decoding->orientation =
            exif_orientation(chunk.chunk.bytes + skipped, chunk.chunk.size - skipped);
    }

    const bool is_read =
        decoding_size(decoding, webp.WebPDemuxGetI(parts, WEBP_FF_CANVAS_WIDTH),
                      webp.WebPDemuxGetI(parts, WEBP_FF_CANVAS_HEIGHT), RASTRUM_MAX_IMAGE_PIXELS) &&
        (webp.WebPDemuxGetI(parts, WEBP_FF_FORMAT_FLAGS) & ANIMATION_FLAG
             ? read_animation(&webp, decoding, webp.WebPDemuxGetI(parts, WEBP_FF_LOOP_COUNT))
             : read_still(&webp, decoding));
    webp.WebPDemuxDelete(parts);
    return is_read;
}
