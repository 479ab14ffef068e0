#include "daemon/scene/text.h"

#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "common/utf8.h"

/* More than any letter composes with. Sorting a long run of marks takes quadratic time. */
#define MOST_MARKS 4

static bool convert_upper_half(struct codepage *codepage, const char *name, struct error *error)
{
	iconv_t converter = iconv_open("UTF-8", name);

	if ((intptr_t)converter == -1)
		return fail_errno(error, "the C library cannot convert from %s", name);
	for (int i = 0; i < COUNT_OF(codepage->upper_half); i++) {
		char byte = (char)(0x80 + i), utf8[UTF8_MAX + 1] = "", *in = &byte, *out = utf8;
		size_t in_left = 1, out_left = UTF8_MAX;
		bool known = iconv(converter, &in, &in_left, &out, &out_left) != (size_t)-1;

		codepage->upper_half[i] = known ? utf8_next(&(const char *){ utf8 }) : '?';
	}
	iconv_close(converter);
	return true;
}

bool codepage_load(struct codepage *codepage, enum charset charset, struct error *error)
{
	static const char *const names[CHARSET_RAW + 1] = {
		[CHARSET_KOI8_R] = "KOI8-R",
		[CHARSET_CP1251] = "CP1251",
		[CHARSET_8859_5] = "ISO-8859-5",
	};

	codepage->raw = charset == CHARSET_RAW;
	for (int i = 0; i < COUNT_OF(codepage->upper_half); i++)
		codepage->upper_half[i] = 0x80 + i;
	return !names[charset] || convert_upper_half(codepage, names[charset], error);
}

static char *from_codepage(const struct codepage *codepage, const char *bytes)
{
	char *text = malloc(3 * strlen(bytes) + 1), *end = text;

	if (!text)
		return NULL;
	for (const unsigned char *byte = (const unsigned char *)bytes; *byte; byte++)
		end = utf8_put(end, *byte < 0x80 ? *byte : codepage->upper_half[*byte - 0x80]);
	*end = '\0';
	return text;
}

/* In place: drops what is never drawn, and marks beyond `most` in a row. */
static void drop_invisible(char *text, int most)
{
	const char *from = text;
	int marks = 0;

	for (char32_t code; (code = utf8_next(&from));) {
		const utf8proc_property_t *property = utf8proc_get_property((utf8proc_int32_t)code);

		if (property->ignorable)
			continue;
		marks = property->combining_class || property->category == UTF8PROC_CATEGORY_MN ||
					property->category == UTF8PROC_CATEGORY_ME
				? marks + 1
				: 0;
		if (marks <= most)
			text = utf8_put(text, code);
	}
	*text = '\0';
}

/* Frees the text, which may be NULL. */
static char *normalise(char *text)
{
	if (!text)
		return NULL;
	drop_invisible(text, MOST_MARKS);

	char *composed = (char *)utf8proc_NFC((utf8proc_uint8_t *)text);

	free(text);
	if (composed)
		drop_invisible(composed, 0);
	return composed;
}

static bool is_ascii(const char *bytes)
{
	while (*bytes && !(*bytes & 0x80))
		bytes++;
	return !*bytes;
}

char *text_decode(const struct codepage *codepage, const char *bytes)
{
	if (is_ascii(bytes))
		return strdup(bytes);

	char *text = codepage->raw || !utf8_is_valid(bytes) ? from_codepage(codepage, bytes)
							    : strdup(bytes);

	if (!codepage->raw)
		text = normalise(text);

	char *exact = text ? strdup(text) : NULL; /* no larger than its owner will be charged for */

	free(text);
	return exact;
}
