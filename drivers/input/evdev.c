/* Keys from a Linux input device: a keyboard, a remote control, gpio-keys. */
#include <dirent.h>
#include <fcntl.h>
#include <linux/input.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "drivers/input/input.h"

enum { RELEASED, PRESSED, REPEATED }; /* the values of a key's event */

struct evdev {
	struct input_event events[16];
};

const struct setting evdev_settings[] = {
	{ "device", SETTING_TEXT, .initial = "/dev/input/event0",
	  FIELD(struct evdev_config, device) },
	{ "keys", SETTING_TEXT, LIST_FIELD(struct evdev_config, keys) },
	{ 0 },
};

static const struct {
	int code;
	const char *name;
} usual_keys[] = {
	{ KEY_ESC, "Escape" }, { KEY_ENTER, "Enter" }, { KEY_KPENTER, "Enter" }, { KEY_UP, "Up" },
	{ KEY_DOWN, "Down" },  { KEY_LEFT, "Left" },   { KEY_RIGHT, "Right" },
};

bool evdev_parse_mapping(const char *text, int *code, const char **name, struct error *error)
{
	char number[KEY_MAPPING_SIZE];
	const char *comma = strchr(text, ',');

	*name = comma ? comma + 1 + strspn(comma + 1, " \t") : "";
	if (!**name)
		return fail(error, "\"%s\" is not a key code and a name, such as \"28,Enter\"",
			    text);
	snprintf(number, sizeof number, "%.*s", (int)strcspn(text, ", \t"), text);
	return parse_int(number, 1, KEY_MAX, code, error);
}

static const char *name_of(const struct evdev_config *config, int code)
{
	struct error ignored; /* the mappings were checked when they were read */

	for (int i = 0; i < config->keys.count; i++) {
		const char *name;
		int mapped;

		if (evdev_parse_mapping(config->keys.items[i], &mapped, &name, &ignored) &&
		    mapped == code)
			return name;
	}
	for (int i = 0; !config->keys.count && i < COUNT_OF(usual_keys); i++)
		if (usual_keys[i].code == code)
			return usual_keys[i].name;
	return NULL;
}

static int open_if_named(const char *path, const char *wanted)
{
	char name[PATH_SIZE] = "";
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	if (fd < 0)
		return -1;
	if (ioctl(fd, EVIOCGNAME(sizeof name - 1), name) >= 0 && strcmp(name, wanted) == 0)
		return fd;
	close(fd);
	return -1;
}

static int is_event_node(const struct dirent *entry)
{
	return after_prefix(entry->d_name, "event") != NULL;
}

/* The numbers have gaps: after 31 comes 256. */
static int open_by_name(const char *wanted, struct device_node *node, struct error *error)
{
	struct dirent **entries = NULL;
	int count = scandir("/dev/input", &entries, is_event_node, versionsort), fd = -1;

	/* The folder comes with the first device, which may yet be plugged in. */
	if (count < 0 && errno != ENOENT && errno != EACCES) {
		error_set_errno(error, "cannot list /dev/input");
		return -1;
	}
	for (int i = 0; i < count; i++) {
		if (fd < 0) {
			snprintf(node->path, sizeof node->path, "/dev/input/%.32s",
				 entries[i]->d_name);
			fd = open_if_named(node->path, wanted);
		}
		free(entries[i]);
	}
	free(entries);
	if (fd >= 0)
		return fd;
	*node->path = '\0';
	error_set(error, ENOENT,
		  "no input device that glyphd may read is named \"%s\"; "
		  "/proc/bus/input/devices lists the names",
		  wanted);
	return -1;
}

void evdev_print_node(const struct evdev_config *config, FILE *out)
{
	struct device_node node;
	struct error error;

	if (*config->device == '/') {
		device_print(config->device, "r", out);
		return;
	}

	int fd = open_by_name(config->device, &node, &error);

	if (fd < 0)
		return;
	close(fd);
	device_print(node.path, "r", out);
}

static int evdev_open(struct input *input, struct error *error)
{
	const struct evdev_config *config = input->config;

	input->node.usual_group = "input";
	if (*config->device != '/')
		return open_by_name(config->device, &input->node, error);
	copy_text(input->node.path, sizeof input->node.path, config->device);
	return device_open(config->device, O_RDONLY | O_NONBLOCK,
			   "/proc/bus/input/devices lists the input devices", error);
}

static void evdev_close(struct input *input UNUSED, int fd)
{
	close(fd);
}

static bool evdev_poll(struct input *input, int fd, bool readable, nanos *wake_at,
		       struct error *error)
{
	struct evdev *evdev = input->state;

	*wake_at = NEVER;
	if (!readable)
		return true;

	ssize_t size = read(fd, evdev->events, sizeof evdev->events);

	if (size < 0)
		return errno == EAGAIN || fail_errno(error, "cannot read %s", input->node.path);
	if (size == 0)
		return fail_as(error, ENODEV, "%s has gone", input->node.path);
	for (size_t i = 0; i < size / sizeof *evdev->events; i++) {
		const struct input_event *event = &evdev->events[i];

		if (event->type != EV_KEY || event->value == RELEASED)
			continue;

		const char *name = name_of(input->config, event->code);

		if (name)
			input_report(input, name, event->value == REPEATED);
	}
	return true;
}

static bool evdev_is_same_device(const void *config, const void *other)
{
	const struct evdev_config *a = config, *b = other;

	return strcmp(a->device, b->device) == 0;
}

const struct input_ops evdev_input = {
	.config_size = sizeof(struct evdev_config),
	.state_size = sizeof(struct evdev),
	.is_same_device = evdev_is_same_device,
	.open = evdev_open,
	.close = evdev_close,
	.poll = evdev_poll,
};
