/* A node whose kernel driver takes each write as one message. */
#include <fcntl.h>
#include <unistd.h>

#include "drivers/bus/bus.h"
#include "drivers/bus/holder.h"

struct node_settings {
	char device[PATH_SIZE];
};
FITS_IN_CONFIG(struct node_settings);

/* It cannot be listened to: with no poll() in its driver, it is always readable. */
struct node {
	bool is_open;
	int fd;
};

static const struct setting settings[] = {
	{ "device", SETTING_TEXT, .initial = "/dev/lcd0", FIELD(struct node_settings, device) },
	{ 0 },
};

static const char if_missing[] = "is it plugged in, and the imon module loaded?";

static bool node_plan(struct bus_config *config UNUSED, struct error *error UNUSED)
{
	return true;
}

static bool node_probe(struct bus *bus, struct error *error)
{
	return device_is_there(bus_setting(bus->config, "device"), if_missing, error);
}

static bool node_open(struct bus *bus, struct error *error)
{
	struct node *node = bus->state;

	copy_text(bus->node.path, sizeof bus->node.path, bus_setting(bus->config, "device"));
	node->fd = device_open(bus->node.path, O_WRONLY, if_missing, error);
	node->is_open = node->fd >= 0;
	if (node->is_open)
		watch_start(&bus->watch, bus->node.path);
	else if (error->code == EBUSY)
		line_explain_held(bus->node.path, error);
	return node->is_open;
}

static void node_close(struct bus *bus)
{
	const struct node *node = bus->state;

	if (node->is_open)
		close(node->fd);
}

static bool node_write(struct bus *bus, const uint8_t *bytes, int count, struct error *error)
{
	const struct node *node = bus->state;

	errno = EIO; /* for a short write */
	if (write(node->fd, bytes, count) == count)
		return true;
	error_set_errno(error, "cannot write to %s", bus->node.path);
	if (error->code == EINVAL)
		error_append(error, "; an iMON is either a VFD or an LCD, so try the other module");
	return false;
}

const struct bus_ops node_bus = {
	.name = "node",
	.carries = CARRIES_BYTES,
	.settings = settings,
	.state_size = sizeof(struct node),
	.plan = node_plan,
	.open = node_open,
	.close = node_close,
	.probe = node_probe,
	.write = node_write,
};
