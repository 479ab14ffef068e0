#include "common/parse.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "common/utf8.h"

int word_index(const char *const *words, const char *word)
{
	for (int i = 0; words[i]; i++)
		if (strcasecmp(words[i], word) == 0)
			return i;
	return -1;
}

bool parse_word(const char *text, const char *const *words, int *index, struct error *error)
{
	int found = word_index(words, text);

	if (found >= 0) {
		*index = found;
		return true;
	}
	error_set(error, EINVAL, "\"%.20s\" is not one of", text);
	for (int i = 0; words[i]; i++)
		error_append(error, "%s %s", i ? "," : "", words[i]);
	return false;
}

bool parse_bool(const char *text, bool *value, struct error *error)
{
	int index = word_index(WORDS("no", "yes", "off", "on", "false", "true", "n", "y", "0", "1"),
			       text);

	if (index < 0)
		return fail(error, "\"%.20s\" is not yes or no (on/off, true/false, 1/0)", text);
	*value = index % 2;
	return true;
}

bool parse_int(const char *text, int min, int max, int *value, struct error *error)
{
	bool hex = strncasecmp(text, "0x", 2) == 0;
	char *end;
	long long number = strtoll(text, &end, hex ? 16 : 10);

	if (end == text || *end || number < min || number > max)
		return fail(error, "\"%.20s\" is not a whole number from %d to %d", text, min, max);
	if (!hex && strtoll(text, NULL, 0) != number)
		return fail(error, "\"%.20s\" could be octal or decimal; drop the leading zero",
			    text);
	*value = (int)number;
	return true;
}

bool parse_seconds(const char *text, int min_ms, int max_ms, int *ms, struct error *error)
{
	char *end;
	double number = strtod(text, &end) * 1000;

	if (end == text || *end || !(number >= min_ms && number <= max_ms))
		return fail(error, "\"%.20s\" is not a number of seconds from %g to %.0f", text,
			    min_ms / 1000.0, max_ms / 1000.0);
	*ms = (int)(number * 2 + 1) / 2;
	return true;
}

bool parse_percent(const char *text, double *percent, struct error *error)
{
	char *end;
	double number = strtod(text, &end);

	if (end == text || (*end && strcmp(end, "%") != 0) || !(number >= 0 && number <= 100))
		return fail(error, "\"%.20s\" is not a percentage from 0 to 100", text);
	*percent = number > 0 ? number : 0; /* not -0 */
	return true;
}

bool parse_permille(const char *percent, int *permille, struct error *error)
{
	double number;

	if (!parse_percent(percent, &number, error))
		return false;
	*permille = (int)(number * 20 + 1) / 2;
	return true;
}

static const char *take_dimension(const char *text, int *value)
{
	text += strspn(text, " \t");
	for (*value = 0; isdigit((unsigned char)*text) && *value < 1000; text++)
		*value = *value * 10 + (*text - '0');
	return text + strspn(text, " \t");
}

bool parse_time_of_day(const char *text, int *minutes, struct error *error)
{
	struct tm time = { 0 };
	const char *end = strptime(strcmp(text, "24:00") == 0 ? "00:00" : text, "%H:%M", &time);

	if (!end || *end || strlen(strchr(text, ':')) != strlen(":00"))
		return fail(error, "\"%.20s\" is not a time from \"00:00\" to \"23:59\"", text);
	*minutes = 60 * time.tm_hour + time.tm_min;
	return true;
}

bool parse_size(const char *text, struct size *size, struct error *error)
{
	static const char *const signs[] = { "x", "X", "×", "\xd7" /* the same in Latin-1 */ };
	struct size found;
	const char *sign = take_dimension(text, &found.width);

	for (int i = 0; i < COUNT_OF(signs); i++) {
		const char *rest = after_prefix(sign, signs[i]);

		if (rest && !*take_dimension(rest, &found.height) && found.width && found.height) {
			*size = found;
			return true;
		}
	}
	return fail(error, "\"%.20s\" is not a size such as 20x4", text);
}

const char *after_prefix(const char *text, const char *prefix)
{
	return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

bool copy_text(char *to, size_t size, const char *from)
{
	size_t length = strnlen(from, size - 1);
	bool whole = from[length] == '\0';

	/* Half a character would make all the text pass for Latin-1. */
	for (int steps = 1; steps < UTF8_MAX && length && (from[length] & 0xc0) == 0x80; steps++)
		length--;
	memmove(to, from, length);
	/* The rest is zeroed so that structs which hold text compare with memcmp(). */
	memset(to + length, 0, size - length);
	return whole;
}
