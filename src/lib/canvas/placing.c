/* The settings of the pen that size and place text and images. */
#include "canvas/canvas.h"

int rastrum_set_text_size(struct rastrum_canvas *canvas, double size)
{
    int status = check_length(size);

    if (status != 0)
        return status;
    canvas->pen.text_size = size;
    canvas->pen.media.font_size = 0;
    canvas->pen_has_changed = true;
    return 0;
}

int rastrum_set_font_size(struct rastrum_canvas *canvas, double em)
{
    const int status = check_length(em);

    if (status == 0) {
        rastrum_set_text_size(canvas, em / (RASTRUM_BUILTIN_ASCENT + RASTRUM_BUILTIN_DESCENT));
        canvas->pen.media.font_size = em;
    }
    return status;
}

double rastrum_get_font_size(const struct rastrum_canvas *canvas)
{
    return canvas->pen.media.font_size;
}

int rastrum_set_text_align(struct rastrum_canvas *canvas, enum rastrum_align align)
{
    if ((unsigned)align > RASTRUM_ALIGN_RIGHT)
        return -EINVAL;
    canvas->pen.text_align = align;
    canvas->pen_has_changed = true;
    return 0;
}

double rastrum_get_text_size(const struct rastrum_canvas *canvas)
{
    return canvas->pen.text_size;
}

enum rastrum_align rastrum_get_text_align(const struct rastrum_canvas *canvas)
{
    return canvas->pen.text_align;
}

int rastrum_set_text_valign(struct rastrum_canvas *canvas, enum rastrum_valign valign)
{
    if ((unsigned)valign > RASTRUM_VALIGN_BOTTOM)
        return -EINVAL;
    canvas->pen.media.text_valign = valign;
    return 0;
}

enum rastrum_valign rastrum_get_text_valign(const struct rastrum_canvas *canvas)
{
    return canvas->pen.media.text_valign;
}

int rastrum_set_text_fit(struct rastrum_canvas *canvas, enum rastrum_text_fit fit)
{
    if ((unsigned)fit > RASTRUM_TEXT_SHRINK)
        return -EINVAL;
    canvas->pen.media.text_fit = fit;
    return 0;
}

enum rastrum_text_fit rastrum_get_text_fit(const struct rastrum_canvas *canvas)
{
    return canvas->pen.media.text_fit;
}

int rastrum_set_image_fit(struct rastrum_canvas *canvas, enum rastrum_image_fit fit)
{
    if ((unsigned)fit > RASTRUM_IMAGE_COVER)
        return -EINVAL;
    canvas->pen.media.image_fit = fit;
    return 0;
}

enum rastrum_image_fit rastrum_get_image_fit(const struct rastrum_canvas *canvas)
{
    return canvas->pen.media.image_fit;
}

int rastrum_set_image_filter(struct rastrum_canvas *canvas, enum rastrum_image_filter filter)
{
    if ((unsigned)filter > RASTRUM_IMAGE_NEAREST)
        return -EINVAL;
    canvas->pen.media.image_filter = filter;
    return 0;
}

enum rastrum_image_filter rastrum_get_image_filter(const struct rastrum_canvas *canvas)
{
    return canvas->pen.media.image_filter;
}
