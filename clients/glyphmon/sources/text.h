#pragma once

#include <stdbool.h>

/* Cuts the next line that is not empty off a text, or gives NULL. */
char *text_next_line(char **text);

/* The same for a word, but it gives "" at the end. */
char *text_next_word(char **line);

bool matches_any(const char *const *patterns, const char *name);
