#include "bench.hpp"

void bench_fills(const char *)
{
}
