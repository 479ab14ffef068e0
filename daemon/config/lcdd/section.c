#include "daemon/config/lcdd/section.h"

#include <stdarg.h>
#include <string.h>

#include "daemon/config/values.h"

static const struct entry *find_even_empty(const struct lcdd *lcdd, const char *key)
{
	return ini_find(&lcdd->ini, lcdd->section, key, NULL);
}

const struct entry *lcdd_find(const struct lcdd *lcdd, const char *key)
{
	const struct entry *entry = find_even_empty(lcdd, key);

	return entry && key && !*entry->value ? NULL : entry;
}

/* The checks are shared with glyphd.conf, and speak of its keys. */
static void reword(struct error *error)
{
	static const char *const terms[][2] = {
		{ "E2 has no pin; give it one with \"e2\"",
		  "this Size or vspan takes a second enable line, which the ConnectionType lacks; "
		  "4bit, winamp, gpiod and lcd2usb have one, and the others drive 40x2 or 20x4 at "
		  "most" },
		{ "controller-rows", "the rows of vspan" },
		{ "row-addresses", "LineAddress" },
	};

	for (int i = 0; i < COUNT_OF(terms); i++) {
		struct error old = *error;
		const char *at = strstr(old.text, terms[i][0]);

		if (at)
			error_set(error, old.code, "%.*s%s%s", (int)(at - old.text), old.text,
				  terms[i][1], at + strlen(terms[i][0]));
	}
}

bool lcdd_blame(const struct lcdd *lcdd, const struct entry *entry)
{
	const struct entry *place = entry ? entry : lcdd_find(lcdd, NULL);

	reword(lcdd->error);
	if (entry && *entry->key)
		return fail_within(lcdd->error, "%s:%d: %s", lcdd->path, entry->line, entry->key);
	if (place)
		return fail_within(lcdd->error, "%s:%d: [%s]", lcdd->path, place->line,
				   lcdd->section);
	return fail_within(lcdd->error, "%s: [%s]", lcdd->path, lcdd->section);
}

void lcdd_warn(const struct lcdd *lcdd, const struct entry *entry, const char *text)
{
	if (!entry)
		entry = lcdd_find(lcdd, NULL);
	log_write(lcdd->log, LOG_WARNING, "%s:%d: %s", lcdd->path, entry ? entry->line : 0, text);
}

bool lcdd_enter(struct lcdd *lcdd, const char *section)
{
	lcdd->section = section;
	for (const struct entry *entry = NULL;
	     (entry = ini_find(&lcdd->ini, section, NULL, entry));)
		if (entry->problem) {
			error_set(lcdd->error, EINVAL, "%s", entry->problem);
			return lcdd_blame(lcdd, entry);
		}
	return true;
}

const char *lcdd_switch_word(const struct setting *setting, const char *text)
{
	struct error error;
	bool on;

	if (setting->type != SETTING_WORD || word_index(setting->words, "on") < 0 ||
	    !parse_bool(text, &on, &error))
		return text;
	return on ? "on" : "off";
}

bool lcdd_translate(const struct lcdd *lcdd, const struct translation *table,
		    struct section section)
{
	for (; table->key; table++) {
		const struct setting *setting = setting_find(section.table, table->setting);
		/* An empty line of a greeting, or no name for a key, is meant. */
		bool may_be_empty = setting->type == SETTING_TEXT &&
				    word_index(WORDS("User", "Device"), table->key) < 0;
		const struct entry *entry = may_be_empty ? find_even_empty(lcdd, table->key)
							 : lcdd_find(lcdd, table->key);

		if (!entry && table->otherwise &&
		    !lcdd_set(lcdd, section, table->setting, "%s", table->otherwise))
			return false;
		while (entry) {
			if (!settings_parse(lcdd->settings, setting, section.values,
					    lcdd_switch_word(setting, entry->value), lcdd->error))
				return lcdd_blame(lcdd, entry);
			/* Of a repeated key the first wins, unless it makes a list. */
			if (!setting->capacity)
				break;
			entry = ini_find(&lcdd->ini, lcdd->section, table->key, entry);
		}
	}
	return true;
}

bool lcdd_bool(const struct lcdd *lcdd, const char *key, bool *value)
{
	const struct entry *entry = lcdd_find(lcdd, key);

	return !entry || parse_bool(entry->value, value, lcdd->error) || lcdd_blame(lcdd, entry);
}

bool lcdd_int(const struct lcdd *lcdd, const char *key, int min, int max, int *value)
{
	const struct entry *entry = lcdd_find(lcdd, key);

	return !entry || parse_int(entry->value, min, max, value, lcdd->error) ||
	       lcdd_blame(lcdd, entry);
}

bool lcdd_word(const struct lcdd *lcdd, const char *key, const char *const *words, int *index)
{
	const struct entry *entry = lcdd_find(lcdd, key);

	return !entry || parse_word(entry->value, words, index, lcdd->error) ||
	       lcdd_blame(lcdd, entry);
}

bool lcdd_set(const struct lcdd *lcdd, struct section section, const char *name, const char *format,
	      ...)
{
	char text[PATH_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof text, format, arguments);
	va_end(arguments);
	if (section_set(section, name, text, lcdd->error))
		return true;
	error_prefix(lcdd->error, "%s", name);
	return lcdd_blame(lcdd, NULL);
}

void lcdd_explain_lack(const struct lcdd *lcdd, const char *noun, const char *name,
		       const char *const *lacking)
{
	if (word_index(lacking, name) >= 0)
		error_prefix(lcdd->error, "LCDd has this, and glyphd does not yet");
	else
		error_prefix(lcdd->error, "glyphd has no such %s", noun);
}

bool lcdd_read_serial(const struct lcdd *lcdd, struct display_config *display, const int *speeds)
{
	int speed = 0;

	if (!lcdd_translate(lcdd, TRANSLATIONS({ "Device", "device", "/dev/lcd" }),
			    bus_section(display)) ||
	    !lcdd_int(lcdd, "Speed", 0, 230400, &speed))
		return false;
	while (speeds && *speeds && *speeds != speed)
		speeds++;
	if (speed && speeds && !*speeds)
		lcdd_warn(lcdd, lcdd_find(lcdd, "Speed"),
			  "Speed: LCDd passes this one over for the usual, and so does glyphd");
	else if (speed)
		return lcdd_set(lcdd, bus_section(display), "baud", "%d", speed);
	return true;
}

bool lcdd_read_key(const struct lcdd *lcdd, const char *key, const char *otherwise,
		   struct keypad *keypad, int row, int column)
{
	const struct entry *entry = find_even_empty(lcdd, key);
	char *name = keypad->rows[row].items[column - 1];

	if (!copy_text(name, KEY_NAME_SIZE, entry ? entry->value : otherwise)) {
		error_set(lcdd->error, EINVAL, "the name is longer than %d bytes",
			  KEY_NAME_SIZE - 1);
		return lcdd_blame(lcdd, entry);
	}
	if (*name)
		keypad->rows[row].count = column;
	return true;
}
