#pragma once

#include <uchar.h>

/* The character that has the very same shape, as Latin A has for Cyrillic А, or else itself. */
char32_t twin_of(char32_t code);

/* A plainer character that can stand in. Repeating this always ends at '?'. */
char32_t lookalike_of(char32_t code);
