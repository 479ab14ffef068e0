#pragma once

#include <errno.h>
#include <stdbool.h>

#include "common/macros.h"

/* Why a call failed, in words for the user: the cause and, where there is one, the cure. */
struct error {
	int code; /* an errno; EINVAL for bad input */
	char text[600];
};

void error_set(struct error *error, int code, const char *format, ...) PRINTF_LIKE(3);

/* Takes errno, and puts its description after the text. */
void error_set_errno(struct error *error, const char *format, ...) PRINTF_LIKE(2);

void error_set_memory(struct error *error);

/* Puts context, such as a file and a line, in front of what is there. */
void error_prefix(struct error *error, const char *format, ...) PRINTF_LIKE(2);

void error_append(struct error *error, const char *format, ...) PRINTF_LIKE(2);

/* For `return fail(error, ...);` in a function that returns whether it succeeded. */
#define fail(error, ...)	  (error_set(error, EINVAL, __VA_ARGS__), false)
#define fail_as(error, code, ...) (error_set(error, code, __VA_ARGS__), false)
#define fail_errno(error, ...)	  (error_set_errno(error, __VA_ARGS__), false)
#define fail_within(error, ...)	  (error_prefix(error, __VA_ARGS__), false)
#define fail_memory(error)	  (error_set_memory(error), false)
