#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "common/error.h"

struct size {
	int width, height;
};

/* Lists of words end with NULL. */
#define WORDS(...) ((const char *const[]){ __VA_ARGS__, NULL })

/* The word's place in the list, in any letter case, or -1. */
int word_index(const char *const *words, const char *word);

/* Each of these takes the whole text or fails, saying what is allowed. */
bool parse_word(const char *text, const char *const *words, int *index, struct error *error);
bool parse_bool(const char *text, bool *value, struct error *error);
bool parse_int(const char *text, int min, int max, int *value, struct error *error);
bool parse_seconds(const char *text, int min_ms, int max_ms, int *ms, struct error *error);
bool parse_percent(const char *text, double *percent, struct error *error);
bool parse_permille(const char *percent, int *permille, struct error *error);
bool parse_time_of_day(const char *text, int *minutes, struct error *error);
bool parse_size(const char *text, struct size *size, struct error *error);

/* What follows the prefix, or NULL if the text does not start with it. */
const char *after_prefix(const char *text, const char *prefix);

/* Copies as many whole characters as fit, and says whether that was all. */
bool copy_text(char *to, size_t size, const char *from);
