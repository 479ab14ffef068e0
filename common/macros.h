#pragma once

#include <sys/param.h>

#define COUNT_OF(array)		((int)(sizeof(array) / sizeof((array)[0])))
#define CLAMP(value, low, high) MAX(low, MIN(value, high))
#define PRINTF_LIKE(n)		__attribute__((format(printf, n, (n) + 1)))
#define UNUSED			__attribute__((unused))
