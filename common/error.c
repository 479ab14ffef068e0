#include "common/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Formats the caller's variable arguments onto the end of the text. */
#define APPEND_ARGUMENTS(error, format) \
	do { \
		size_t used = strlen((error)->text); \
		va_list arguments; \
		va_start(arguments, format); \
		vsnprintf((error)->text + used, sizeof(error)->text - used, format, arguments); \
		va_end(arguments); \
	} while (0)

void error_set(struct error *error, int code, const char *format, ...)
{
	error->code = code;
	error->text[0] = '\0';
	APPEND_ARGUMENTS(error, format);
}

void error_set_errno(struct error *error, const char *format, ...)
{
	char description[128];

	error->code = errno;
	error->text[0] = '\0';
	APPEND_ARGUMENTS(error, format);
	error_append(error, ": %s", strerror_r(error->code, description, sizeof description));
}

void error_set_memory(struct error *error)
{
	error_set(error, ENOMEM, "out of memory");
}

void error_prefix(struct error *error, const char *format, ...)
{
	struct error cause = *error;

	error->text[0] = '\0';
	APPEND_ARGUMENTS(error, format);
	error_append(error, ": %s", cause.text);
}

void error_append(struct error *error, const char *format, ...)
{
	APPEND_ARGUMENTS(error, format);
}
