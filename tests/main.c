/* Usage: run [PATTERN]    Runs the tests, or those whose name or file matches the pattern. */
#include <fnmatch.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#include "tests/test.h"

/* Caps, not expectations: no test comes near them unless something runs away. */
#define SECONDS_A_TEST 600
#define MEMORY_CAP     (192L * 1024 * 1024)

static struct registration *first, **last = &first;

static struct deferred {
	void (*release)(void *);
	void *object;
} deferred[1024];
static int deferred_count, failed_releases;

void register_test(struct registration *registration)
{
	*last = registration;
	last = &registration->next;
}

void *defer(void (*release)(void *), void *object)
{
	need(deferred_count < COUNT_OF(deferred));
	deferred[deferred_count++] = (struct deferred){ release, object };
	return object;
}

void fail_release(void)
{
	failed_releases++;
}

static void close_descriptor(void *fd)
{
	close(*(int *)fd);
	free(fd);
}

int defer_close(int fd)
{
	int *box = malloc(sizeof *box);

	need(box && fd >= 0);
	*box = fd;
	defer(close_descriptor, box);
	return fd;
}

void check_contains(const char *text, const char *part, bool wanted, const char *file, int line)
{
	if ((strstr(text, part) != NULL) == wanted)
		return;
	print_error("\"%s\" should %sbe in:\n%.2000s\n", part, wanted ? "" : "not ", text);
	_fail(file, line);
}

static int set_up(void **state UNUSED)
{
	alarm(SECONDS_A_TEST);
	failed_releases = 0;
	return 0;
}

static int tear_down(void **state UNUSED)
{
	while (deferred_count--)
		deferred[deferred_count].release(deferred[deferred_count].object);
	deferred_count = 0;
	return failed_releases;
}

int main(int argc, char **argv)
{
	const char *pattern = argc > 1 ? fmt("*%s*", argv[1]) : "*";
	static struct CMUnitTest tests[512];
	int count = 0;

	for (const struct registration *entry = first; entry; entry = entry->next)
		if (fnmatch(pattern, entry->test.name, 0) == 0 ||
		    fnmatch(pattern, entry->file, 0) == 0) {
			need(count < COUNT_OF(tests));
			tests[count] = entry->test;
			tests[count].setup_func = set_up;
			tests[count++].teardown_func = tear_down;
		}
	need(count && signal(SIGPIPE, SIG_IGN) != SIG_ERR);
	need(SANITIZED || setrlimit(RLIMIT_DATA, &(struct rlimit){ MEMORY_CAP, MEMORY_CAP }) == 0);
	/* What a service manager round the test run would otherwise pass on to the daemons. */
	need(unsetenv("NOTIFY_SOCKET") == 0 && unsetenv("JOURNAL_STREAM") == 0 &&
	     unsetenv("LISTEN_FDS") == 0);
	return _cmocka_run_group_tests("glyphd", tests, count, NULL, NULL) ? EXIT_FAILURE
									   : EXIT_SUCCESS;
}
