/* Both readers. Whatever they accept must print as a glyphd.conf that reads back to the same. */
#include "tests/support/support.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct error error = { 0 };
	struct settings *first = try_settings((const char *)data, size, &error);

	if (!first) {
		need(after_prefix(error.text, "test.conf:"));
		return 0;
	}

	char *text = printed(first);
	struct settings *second = settings_of(text);
	char *again = printed(second);

	if (strcmp(text, again) != 0)
		give_up(fmt("this:\n%s\nnot this:\n%s\n", text, again), __FILE__, __LINE__);
	free(again);
	free(second);
	free(text);
	free(first);
	return 0;
}
