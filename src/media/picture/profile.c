/* Colour profiles, through Little CMS. */
#include "base/library.h"
#include "picture/decoding.h"

#include <lcms2.h>

#define FUNCTIONS(F)                                                                               \
    F(cmsHPROFILE, cmsOpenProfileFromMem, const void *, cmsUInt32Number)                           \
    F(cmsHPROFILE, cmsCreate_sRGBProfile, void)                                                    \
    F(cmsBool, cmsCloseProfile, cmsHPROFILE)                                                       \
    F(cmsHTRANSFORM, cmsCreateTransform, cmsHPROFILE, cmsUInt32Number, cmsHPROFILE,                \
      cmsUInt32Number, cmsUInt32Number, cmsUInt32Number)                                           \
    F(void, cmsDoTransform, cmsHTRANSFORM, const void *, void *, cmsUInt32Number)                  \
    F(void, cmsDeleteTransform, cmsHTRANSFORM)

struct lcms {
    FUNCTIONS(LIBRARY_MEMBER)
};

/* One that cannot be read is passed over, as browsers do. */
bool profile_apply(struct bytes profile, const struct pixels *pixels,
                   struct rastrum_media_error *error)
{
    static const struct library library = {"liblcms2.so.2", "liblcms2-2", "its colour profile",
                                           FUNCTIONS(LIBRARY_NAMES)};
    struct lcms lcms;

    if (!profile.data || !pixels->argb)
        return true;
    if (!library_load(&library, &lcms, error))
        return false;

    cmsHPROFILE from = lcms.cmsOpenProfileFromMem(profile.data, (cmsUInt32Number)profile.size);
    cmsHPROFILE to = lcms.cmsCreate_sRGBProfile();
    cmsHTRANSFORM transform =
        from && to
            ? lcms.cmsCreateTransform(from, TYPE_BGRA_8, to, TYPE_BGRA_8, INTENT_PERCEPTUAL, 0)
            : NULL;
    if (transform) {
        lcms.cmsDoTransform(transform, pixels->argb, pixels->argb,
                            (cmsUInt32Number)(pixels->width * pixels->height));
        lcms.cmsDeleteTransform(transform);
    }
    lcms.cmsCloseProfile(from);
    lcms.cmsCloseProfile(to);
    return true;
}
