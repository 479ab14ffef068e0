#include <sys/resource.h>

#include "drivers/contact.h"
#include "tests/drivers/fixture.h"

/* One sample each 10 ms; returns the times of the reports. */
static const char *reports(const char *levels, bool repeats)
{
	const struct contact_timing timing = { 20 * MILLISECOND, repeats };
	struct contact contact = { 0 };
	const char *times = "";

	for (int i = 0; levels[i]; i++)
		if (contact_sample(&contact, &timing, levels[i] == '#', 10 * MILLISECOND * i))
			times = fmt("%s %d", times, 10 * i);
	return times;
}

TEST(contact_is_debounced_and_repeats)
{
	assert_string_equal(reports("..#.#..##...", true), "");
	assert_string_equal(reports("#.####.##....###", true), " 40 150");
	assert_string_equal(reports(repeated("#", 80), true), " 20 520 650 780");
	assert_string_equal(reports(repeated("#", 80), false), " 20");
}

static void note_key(void *keys, const char *name, bool is_repeat UNUSED)
{
	strncat(keys, name, 16);
}

static void note_fault(void *keys, const struct error *error)
{
	note_key(keys, error ? "fault" : "back", false);
}

TEST(button_is_reported_once_for_a_bouncing_press_and_recovers_from_a_fault)
{
	struct mock *mock = mock_of(
		&gpio4, settings_of("button Enter { chip = 0  line = GPIO20  repeat = false }"));
	struct event_base *base = event_base_new();
	struct error error;
	char seen[128] = "";
	struct input *input =
		input_start(base, &button_input, &mock->settings->buttons[0],
			    (struct input_listener){ note_key, note_fault, seen }, &error);

	assert_non_null(input);
	for (int edge = 0; edge < 3; edge++)
		mock_set_input(mock, 20, edge % 2);
	while (!*seen)
		event_base_loop(base, EVLOOP_ONCE);
	assert_false(event_pending(input->timer, EV_TIMEOUT, NULL)); /* nothing polls */
	mock->failure = ENODEV;
	mock_set_input(mock, 20, true);
	while (!strstr(seen, "back"))
		event_base_loop(base, EVLOOP_ONCE);
	assert_string_equal(seen, "Enterfaultback");
	input_free(input);
	event_base_free(base);
	mock_free(mock);
}

TEST(search_for_an_input_device_that_cannot_be_made_says_why)
{
	struct evdev_config config = { .device = "No such remote" };
	struct input input = { .config = &config };
	struct error absent, hindered;
	struct rlimit limit;

	assert_int_equal(evdev_input.open(&input, &absent), -1);
	assert_contains(absent.text, "is named \"No such remote\"");
	need(getrlimit(RLIMIT_NOFILE, &limit) == 0);
	need(setrlimit(RLIMIT_NOFILE, &(struct rlimit){ 0, limit.rlim_max }) == 0);

	int fd = evdev_input.open(&input, &hindered);

	need(setrlimit(RLIMIT_NOFILE, &limit) == 0);
	assert_int_equal(fd, -1);
	assert_string_equal(hindered.text, "cannot list /dev/input: Too many open files");
}

TEST(input_device_with_nothing_to_read_has_not_gone)
{
	nanos wake_at = 0;

	assert_true(
		evdev_input.poll(&(struct input){ 0 }, -1, false, &wake_at, &(struct error){ 0 }));
	assert_true(wake_at == NEVER);
}
