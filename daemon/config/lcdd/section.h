/* Reading one section of an LCDd.conf. Errors name the file, the line and LCDd's own key. */
#pragma once

#include "daemon/config/lcdd/ini.h"
#include "daemon/config/lcdd/lcdd.h"

struct lcdd {
	struct settings *settings;
	const char *path;
	struct ini ini;
	const char *section;
	const struct log *log;
	struct error *error;
};

/* Where a key goes. A table ends with an entry that has no key. */
struct translation {
	const char *key, *setting;
	const char *otherwise; /* LCDd's default, where that is not glyphd's */
};

#define TRANSLATIONS(...) ((const struct translation[]){ __VA_ARGS__, { 0 } })

/* Fails if a line of the section is broken. */
bool lcdd_enter(struct lcdd *lcdd, const char *section);

/* A key without a value counts as missing. With NULL, the section's first line. */
const struct entry *lcdd_find(const struct lcdd *lcdd, const char *key);

/* Puts the entry's place before the error or, with NULL, the section's. Returns false. */
bool lcdd_blame(const struct lcdd *lcdd, const struct entry *entry);

void lcdd_warn(const struct lcdd *lcdd, const struct entry *entry, const char *text);

bool lcdd_translate(const struct lcdd *lcdd, const struct translation *table,
		    struct section section);

/* Each leaves its result alone if the key is absent. */
bool lcdd_bool(const struct lcdd *lcdd, const char *key, bool *value);
bool lcdd_int(const struct lcdd *lcdd, const char *key, int min, int max, int *value);
bool lcdd_word(const struct lcdd *lcdd, const char *key, const char *const *words, int *index);

/* Sets one of glyphd's settings to something that has been worked out. */
bool lcdd_set(const struct lcdd *lcdd, struct section section, const char *name, const char *format,
	      ...) PRINTF_LIKE(4);

/* After a name was not found: says whether it is a slip, or one of LCDd's that glyphd lacks. */
void lcdd_explain_lack(const struct lcdd *lcdd, const char *noun, const char *name,
		       const char *const *lacking);

/* Device and Speed. If LCDd takes only some speeds, they are given in a list that ends with 0. */
bool lcdd_read_serial(const struct lcdd *lcdd, struct display_config *display, const int *speeds);

/* A keypad's key by its row and column, which count from 1. Row 0 has the direct keys. */
bool lcdd_read_key(const struct lcdd *lcdd, const char *key, const char *otherwise,
		   struct keypad *keypad, int row, int column);
