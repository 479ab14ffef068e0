/*
 * Usage: replay WIRING MODULE TEXT <events
 *
 * Plays a kernel's trace into a model, and succeeds if the glass comes to show the text, with its
 * rows joined by |. An event is a line of "gpio LINE LEVEL", "data 0 BYTE", "control 0 BYTE" or
 * "i2c 0 BYTE". A trace from an emulator has no timing worth the name, so each event gets its time.
 */
#include <fcntl.h>
#include <linux/ppdev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "tests/support/mock.h"
#include "tests/support/stage.h"

static void play(struct mock *mock, int fd, const char *kind, unsigned line, unsigned char value)
{
	mock->skew += 50 * MILLISECOND;
	if (strcmp(kind, "i2c") == 0) {
		need(write(fd, &value, 1) == 1);
	} else if (strcmp(kind, "gpio") != 0) {
		need(ioctl(fd, strcmp(kind, "data") == 0 ? PPWDATA : PPWCONTROL, &value) == 0);
	} else {
		lines_release(lines_request_outputs(NULL, &line, 1, value));
	}
}

int main(int argc, char **argv)
{
	const struct harness *const harnesses[] = { &gpio4, &gpio_t6963c, &parport_winamp,
						    &backpack };
	int wiring =
		argc == 4 ? word_index(WORDS("gpio4", "gpio-t6963c", "winamp", "backpack"), argv[1])
			  : -1;
	struct error error;
	char line[64];
	long events = 0;

	need(wiring >= 0);

	struct mock *mock = mock_new(harnesses[wiring], argv[2]);
	int fd = device_open("/dev/i2c-1", O_RDWR, "",
			     &error); /* the mock's, for either kind of device */

	for (char *at; fgets(line, sizeof line, stdin) && (at = strchr(line, ' ')); events++) {
		*at++ = '\0';

		unsigned number = strtoul(at, &at, 0);

		need(number < COUNT_OF(mock->harness->nets));
		play(mock, fd, line, number, strtoul(at, NULL, 0));
		model_look(mock->model, mock->glass);
		if (strcmp(frame_text(mock->glass), argv[3]) == 0) {
			printf("%s: the text is on the glass after %ld events\n", argv[1], events);
			return EXIT_SUCCESS;
		}
	}
	printf("%s: after %ld events the glass shows: %s\n", argv[1], events,
	       frame_text(mock->glass));
	return EXIT_FAILURE;
}
