/* Text from outside becomes normalised UTF-8, in which every character takes one cell. */
#pragma once

#include <uchar.h>

#include "common/error.h"

/* What text is when it is not valid UTF-8. With CHARSET_RAW every byte is a ROM code. */
enum charset { CHARSET_LATIN1, CHARSET_KOI8_R, CHARSET_CP1251, CHARSET_8859_5, CHARSET_RAW };

struct codepage {
	bool raw;
	char16_t upper_half[128];
};

bool codepage_load(struct codepage *codepage, enum charset charset, struct error *error);

/* Returns a string to free(), or NULL if there is no memory. */
char *text_decode(const struct codepage *codepage, const char *bytes);
