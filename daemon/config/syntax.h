/* The syntax of glyphd.conf, through libconfuse. Values stay text until a setting parses them. */
#pragma once

#include <confuse.h>

#include "common/error.h"

struct value {
	int line;
	char text[];
};

/* It changes the text. The result is for cfg_free(), or NULL. */
cfg_t *syntax_parse(const char *path, char *text, struct error *error);

/* NULL if the block does not set the key. */
const struct value *syntax_value(cfg_t *block, const char *key);

/* The line of a block's first value, or else of its end. */
int syntax_line_of(cfg_t *block);
