#include "common/setting.h"

#include <assert.h>
#include <string.h>

const struct setting *setting_find(const struct setting *table, const char *name)
{
	for (; table->name; table++)
		if (strcmp(table->name, name) == 0)
			return table;
	return NULL;
}

static bool parse_value(const struct setting *setting, void *value, const char *text,
			struct error *error)
{
	switch (setting->type) {
	case SETTING_BOOL:
		return parse_bool(text, value, error);
	case SETTING_INT:
		return parse_int(text, setting->min, setting->max, value, error);
	case SETTING_HEX:
		if (parse_int(text, setting->min, setting->max, value, error))
			return true;
		error_append(error, " (0x%02x to 0x%02x)", setting->min, setting->max);
		return false;
	case SETTING_SECONDS:
		return parse_seconds(text, setting->min, setting->max, value, error);
	case SETTING_PERCENT:
		return parse_permille(text, value, error);
	case SETTING_TIME:
		return parse_time_of_day(text, value, error);
	case SETTING_WORD:
		return parse_word(text, setting->words, value, error);
	case SETTING_SIZE:
		return parse_size(text, value, error);
	case SETTING_TEXT:
		break;
	}
	return copy_text(value, setting->size, text) ||
	       fail(error, "\"%.20s...\" is longer than %zu bytes", text, setting->size - 1);
}

bool setting_parse(const struct setting *setting, void *values, const char *text,
		   struct error *error)
{
	char *first = (char *)values + setting->offset;
	int *count = (int *)((char *)values + setting->count_offset);

	if (!setting->capacity)
		return parse_value(setting, first, text, error);
	if (*count == setting->capacity)
		return fail(error, "more than %d entries", setting->capacity);
	if (!parse_value(setting, first + *count * setting->size, text, error))
		return false;
	++*count;
	return true;
}

void setting_clear(const struct setting *setting, void *values)
{
	memset((char *)values + setting->offset, 0, setting->size * MAX(setting->capacity, 1));
	if (setting->capacity)
		*(int *)((char *)values + setting->count_offset) = 0;
}

/* For these types 0 is a value like any other. */
static bool starts_not_set(const struct setting *setting)
{
	return setting->type == SETTING_PERCENT || setting->type == SETTING_TIME;
}

void section_init(struct section section)
{
	struct error error;

	for (const struct setting *setting = section.table; setting->name; setting++)
		if (starts_not_set(setting))
			*(int *)((char *)section.values + setting->offset) = NOT_SET;
		else if (setting->initial &&
			 !setting_parse(setting, section.values, setting->initial, &error))
			assert(!"a default is outside its own range");
}

bool section_set(struct section section, const char *name, const char *text, struct error *error)
{
	const struct setting *setting = setting_find(section.table, name);

	assert(setting);
	return setting_parse(setting, section.values, text, error);
}

void print_quoted(const char *text, FILE *out)
{
	fputc('"', out);
	for (const unsigned char *at = (const unsigned char *)text; *at; at++)
		if (*at < ' ' || *at == 0x7f)
			fprintf(out, "\\x%02x", *at);
		else /* libconfuse would read ${NAME} from the environment */
			fprintf(out, "%s%c", strchr("\"\\$", *at) ? "\\" : "", *at);
	fputc('"', out);
}

static void print_value(const struct setting *setting, const void *value, FILE *out)
{
	const int *number = value;
	const struct size *size = value;

	switch (setting->type) {
	case SETTING_BOOL:
		fputs(*(const bool *)value ? "true" : "false", out);
		break;
	case SETTING_INT:
		fprintf(out, "%d", *number);
		break;
	case SETTING_HEX:
		fprintf(out, "0x%02x", *number);
		break;
	case SETTING_SECONDS:
		fprintf(out, "%.10g", *number / 1000.0);
		break;
	case SETTING_PERCENT:
		fprintf(out, "%g", *number / 10.0);
		break;
	case SETTING_TIME:
		fprintf(out, "\"%02d:%02d\"", *number / 60, *number % 60);
		break;
	case SETTING_WORD:
		print_quoted(setting->words[*number], out);
		break;
	case SETTING_SIZE:
		fprintf(out, "\"%dx%d\"", size->width, size->height);
		break;
	case SETTING_TEXT:
		print_quoted(value, out);
		break;
	}
}

static bool is_unset(const struct setting *setting, const void *value)
{
	const char *bytes = value;

	if (starts_not_set(setting))
		return *(const int *)value == NOT_SET;
	return !bytes[0] && memcmp(bytes, bytes + 1, setting->size - 1) == 0;
}

void section_print(const struct setting *table, const void *values, int depth, FILE *out)
{
	for (const struct setting *setting = table; setting->name; setting++) {
		const char *first = (const char *)values + setting->offset;
		bool list = setting->capacity;
		int count = list ? *(const int *)((const char *)values + setting->count_offset) : 1;

		if (!setting->initial && (list ? !count : is_unset(setting, first)))
			continue;
		fprintf(out, "%*s%s = %s", 4 * depth, "", setting->name, list ? "{" : "");
		for (int i = 0; i < count; i++) {
			fputs(i ? ", " : "", out);
			print_value(setting, first + i * setting->size, out);
		}
		fputs(list ? "}\n" : "\n", out);
	}
}
