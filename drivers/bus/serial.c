/* A serial line, 8N1 without flow control, for this process alone. */
#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>
#include <unistd.h>

#include "drivers/bus/holder.h"
#include "drivers/bus/listen.h"

#define BITS_PER_BYTE	 10
#define ACM_MAJOR	 166
#define USB_SERIAL_MAJOR 188
#define CLOG_PATIENCE_MS 1000

struct serial_settings {
	char device[PATH_SIZE];
	int baud;
	char adapter[ADAPTER_SIZE];
};
FITS_IN_CONFIG(struct serial_settings);

struct serial {
	bool is_exclusive;
};

static const struct setting settings[] = {
	{ "device", SETTING_TEXT, FIELD(struct serial_settings, device) },
	{ "baud", SETTING_INT, FIELD(struct serial_settings, baud), .min = 300, .max = 230400 },
	{ "adapter", SETTING_TEXT, FIELD(struct serial_settings, adapter) },
	{ 0 },
};

static const struct {
	int baud;
	speed_t speed;
} speeds[] = {
	{ 300, B300 },	   { 600, B600 },	{ 1200, B1200 },     { 2400, B2400 },
	{ 4800, B4800 },   { 9600, B9600 },	{ 19200, B19200 },   { 38400, B38400 },
	{ 57600, B57600 }, { 115200, B115200 }, { 230400, B230400 },
};

static const char if_missing[] = "is it plugged in? /dev/serial/by-id lists the USB ones";

static speed_t speed_of(int baud)
{
	for (int i = 0; i < COUNT_OF(speeds); i++)
		if (speeds[i].baud == baud)
			return speeds[i].speed;
	return B0;
}

static bool serial_plan(struct bus_config *config, struct error *error)
{
	struct serial_settings *given = (void *)&config->settings;

	if (!*given->device)
		return fail(error, "it has no device; give it one, such as \"/dev/ttyUSB0\"");
	if (*given->adapter && !config->line.has_adapter)
		return fail(error, "adapter is for a bare HD44780, and this module needs none");
	if (!given->baud)
		given->baud = config->line.baud;
	if (speed_of(given->baud) != B0)
		return true;
	error_set(error, EINVAL, "%d baud is not one of", given->baud);
	for (int i = 0; i < COUNT_OF(speeds); i++)
		error_append(error, "%s %d", i ? "," : "", speeds[i].baud);
	return false;
}

static bool find_line(struct bus *bus, struct error *error)
{
	const struct serial_settings *given = bus->settings;

	copy_text(bus->node.path, sizeof bus->node.path, given->device);
	bus->node.usual_group = "dialout";
	return line_is_free(given->device, &bus->node.holder, error);
}

static bool serial_probe(struct bus *bus, struct error *error)
{
	return find_line(bus, error) && device_is_there(bus->node.path, if_missing, error);
}

/* Root is let past another's TIOCEXCL, and so has to ask for it. */
static bool claim(struct bus *bus, struct error *error)
{
	struct serial *serial = bus->state;
	int taken = 0;

	if (!isatty(bus->line_fd) && errno == ENOTTY)
		return fail(error, "%s is not a serial line; name one, such as /dev/ttyUSB0",
			    bus->node.path);
	if (ioctl(bus->line_fd, TIOCGEXCL, &taken) < 0)
		return fail_errno(error, "cannot use %s", bus->node.path);
	if (!taken && flock(bus->line_fd, LOCK_EX | LOCK_NB) < 0) {
		if (errno != EWOULDBLOCK)
			return fail_errno(error, "cannot lock %s", bus->node.path);
		taken = true;
	}
	if (taken) {
		line_explain_held(bus->node.path, error);
		return false;
	}
	serial->is_exclusive = ioctl(bus->line_fd, TIOCEXCL) == 0;
	return serial->is_exclusive || fail_errno(error, "cannot reserve %s", bus->node.path);
}

static bool set_up(int fd, speed_t speed)
{
	struct termios modes;

	if (tcgetattr(fd, &modes) < 0)
		return false;
	cfmakeraw(&modes);
	modes.c_iflag &= ~(IXOFF | IXANY);
	modes.c_cflag = (modes.c_cflag & ~(CSTOPB | CRTSCTS)) | CLOCAL | CREAD;
	if (cfsetspeed(&modes, speed) < 0)
		return false;
	if (tcsetattr(fd, TCSANOW, &modes) < 0)
		return false;
	return tcflush(fd, TCIFLUSH) == 0;
}

/* What is on USB may have just got its power, and an Arduino restarts whenever it is opened. */
static bool may_be_booting(const struct bus *bus)
{
	struct stat node;

	return bus->has_been_away ||
	       (fstat(bus->line_fd, &node) == 0 &&
		(major(node.st_rdev) == ACM_MAJOR || major(node.st_rdev) == USB_SERIAL_MAJOR));
}

static bool serial_open(struct bus *bus, struct error *error)
{
	const struct serial_settings *given = bus->settings;

	if (!find_line(bus, error))
		return false;
	bus->line_fd = device_open(given->device, O_RDWR | O_NONBLOCK, if_missing, error);
	if (bus->line_fd < 0 && error->code == EBUSY)
		line_explain_held(given->device, error);
	if (bus->line_fd < 0 || !claim(bus, error))
		return false;
	if (!set_up(bus->line_fd, speed_of(given->baud))) {
		error_set_errno(error, "cannot set up %s", given->device);
		error_append(error,
			     "; is there a port behind it? dmesg lists those that were found");
		return false;
	}
	bus->byte_time = BITS_PER_BYTE * SECOND / given->baud;
	if (may_be_booting(bus))
		bus->ready_at = clock_now() + bus->config->line.boot_ms * MILLISECOND;
	return true;
}

/* Nothing can be done about a failure here: it means that the device has gone. */
static void serial_close(struct bus *bus)
{
	const struct serial *serial = bus->state;

	if (serial->is_exclusive) {
		/* Or close() would wait half a minute for a clogged line to drain. */
		if (!bus_await_ready(bus))
			(void)tcflush(bus->line_fd, TCOFLUSH);
		(void)ioctl(bus->line_fd, TIOCNXCL);
	}
	if (bus->line_fd >= 0)
		close(bus->line_fd);
}

/* Paced by the clock, since a USB adapter's buffer hides from tcdrain(). */
static bool serial_write(struct bus *bus, const uint8_t *bytes, int count, struct error *error)
{
	if (!bus_await_ready(bus))
		return false;
	for (int done = 0; done < count;) {
		ssize_t written = write(bus->line_fd, bytes + done, count - done);

		if (written < 0 && errno != EAGAIN)
			return fail_as(error, ENODEV, "%s has gone", bus->node.path);
		if (written <= 0 &&
		    poll(&(struct pollfd){ bus->line_fd, POLLOUT, 0 }, 1, CLOG_PATIENCE_MS) <= 0)
			return fail_as(error, ETIMEDOUT, "%s takes no more bytes; plug it in again",
				       bus->node.path);
		done += MAX(written, 0);
	}
	bus->ready_at = clock_now() + count * bus->byte_time;
	return true;
}

const struct bus_ops serial_bus = {
	.name = "serial",
	.carries = CARRIES_BYTES,
	.settings = settings,
	.state_size = sizeof(struct serial),
	.plan = serial_plan,
	.open = serial_open,
	.close = serial_close,
	.probe = serial_probe,
	.write = serial_write,
};
