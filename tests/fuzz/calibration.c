#include "input/calibration.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    struct calibration calibration = CALIBRATION_IDENTITY;
    struct failure failure;

    calibration_parse(&calibration, (const char *)bytes, size, "fuzz", &failure);
    if (!calibration_is_usable(&calibration))
        abort();
    return 0;
}
