#pragma once

// clang-format off
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <cmocka.h>
// clang-format on

/* glyphd has a fail() of its own. */
#undef fail
#undef fail_msg

#include "tests/support/support.h"

/* Each test registers itself, so that none can be written and then left out. */
struct registration {
	const char *file;
	struct CMUnitTest test;
	struct registration *next;
};

void register_test(struct registration *registration);

#define TEST(name) \
	static void name(void); \
	static void run_##name(void **state UNUSED) \
	{ \
		name(); \
	} \
	__attribute__((constructor)) static void register_##name(void) \
	{ \
		static struct registration entry = { __FILE__, \
						     { #name, run_##name, NULL, NULL, NULL }, \
						     NULL }; \
		register_test(&entry); \
	} \
	static void name(void)

/* The function is called when the test ends, however it does; the last one given goes first. */
void *defer(void (*release)(void *), void *object);
int defer_close(int fd);

/* For a release to fail its test. An assertion there would skip the releases that follow. */
void fail_release(void);

void check_contains(const char *text, const char *part, bool wanted, const char *file, int line);
#define assert_contains(text, part) check_contains(text, part, true, __FILE__, __LINE__)
#define assert_lacks(text, part)    check_contains(text, part, false, __FILE__, __LINE__)

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define SANITIZED true
#else
#define SANITIZED false
#endif
