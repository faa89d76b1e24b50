#include "raster/kernels/kernels.h"

#include <sys/auxv.h>

extern const struct kernels kernels_scalar, kernels_sse2, kernels_avx2, kernels_neon;

/* Lists the paths that run here, from the plainest to the best. */
static int list_supported(const struct kernels *paths[3])
{
    int count = 0;

    paths[count++] = &kernels_scalar;
#if defined(__x86_64__)
    paths[count++] = &kernels_sse2;
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"))
        paths[count++] = &kernels_avx2;
#elif defined(__aarch64__)
    paths[count++] = &kernels_neon;
#elif defined(__arm__) && defined(HAVE_NEON)
    if (getauxval(AT_HWCAP) & HWCAP_ARM_NEON)
        paths[count++] = &kernels_neon;
#endif
    return count;
}

const struct kernels *kernels_choose(void)
{
    const struct kernels *paths[3];
    const char *wanted = getenv("RASTRUM_SIMD");
    int count = list_supported(paths);

    for (int i = 0; wanted && i < count; i++) {
        if (strcmp(wanted, paths[i]->name) == 0)
            return paths[i];
    }
    return paths[count - 1];
}
