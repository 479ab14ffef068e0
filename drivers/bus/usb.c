/* A USB device that takes control requests, through libusb if this build has it. */
#include <string.h>

#include "drivers/bus/bus.h"

struct usb_settings {
	char adapter[ADAPTER_SIZE];
	char port[32];
};
FITS_IN_CONFIG(struct usb_settings);

struct usb {
	struct libusb_context *context;
	struct libusb_device_handle *handle;
};

static const struct setting settings[] = {
	{ "adapter", SETTING_TEXT, .initial = "lcd2usb", FIELD(struct usb_settings, adapter) },
	{ "port", SETTING_TEXT, FIELD(struct usb_settings, port) },
	{ 0 },
};

static bool usb_plan(struct bus_config *config, struct error *error)
{
	const char *port = bus_setting(config, "port");

	if (*port && (port[strspn(port, "0123456789-.")] || !strchr(port, '-')))
		return fail(error, "port: \"%s\" is not like 1-1.4, as in /sys/bus/usb/devices",
			    port);
	return true;
}

#ifdef HAVE_LIBUSB
#include <libusb.h>

#define TIMEOUT_MS 1000
#define MOST_HUBS  7

static int errno_of(int failure)
{
	static const int codes[][2] = {
		{ LIBUSB_ERROR_ACCESS, EACCES },
		{ LIBUSB_ERROR_NO_DEVICE, ENODEV },
		{ LIBUSB_ERROR_TIMEOUT, ETIMEDOUT },
		{ LIBUSB_ERROR_NO_MEM, ENOMEM },
	};

	for (int i = 0; i < COUNT_OF(codes); i++)
		if (codes[i][0] == failure)
			return codes[i][1];
	return EIO;
}

static bool is_at(libusb_device *device, const char *wanted)
{
	uint8_t hubs[MOST_HUBS];
	char port[64];
	int count = libusb_get_port_numbers(device, hubs, MOST_HUBS);
	int length = snprintf(port, sizeof port, "%d", libusb_get_bus_number(device));

	for (int i = 0; i < count; i++)
		length += snprintf(port + length, sizeof port - length, i ? ".%d" : "-%d", hubs[i]);
	return strcmp(port, wanted) == 0;
}

static bool is_wanted(const struct bus_config *config, libusb_device *device)
{
	const struct usb_settings *given = (const void *)&config->settings;
	struct libusb_device_descriptor about;

	return libusb_get_device_descriptor(device, &about) == 0 &&
	       about.idVendor == config->line.vendor && about.idProduct == config->line.product &&
	       (!*given->port || is_at(device, given->port));
}

static struct device_node node_of(libusb_device *device)
{
	struct device_node node = { 0 };

	snprintf(node.path, sizeof node.path, "/dev/bus/usb/%03d/%03d",
		 libusb_get_bus_number(device), libusb_get_device_address(device));
	return node;
}

static void usb_print_nodes(const struct bus_config *config, FILE *out)
{
	libusb_context *context;
	libusb_device **devices;

	if (libusb_init(&context) != 0)
		return;

	ssize_t count = libusb_get_device_list(context, &devices);

	for (int i = 0; i < count; i++)
		if (is_wanted(config, devices[i]))
			device_print(node_of(devices[i]).path, "rw", out);
	if (count >= 0)
		libusb_free_device_list(devices, true);
	libusb_exit(context);
}

static bool take(struct bus *bus, libusb_device *device, bool claim, struct error *error)
{
	struct usb *usb = bus->state;

	bus->node = node_of(device);

	int result = libusb_open(device, &usb->handle);

	if (result == 0 && claim) {
		result = libusb_claim_interface(usb->handle, 0);
		if (result < 0)
			libusb_close(usb->handle);
	}
	if (result == 0)
		return true;
	usb->handle = NULL;
	if (result == LIBUSB_ERROR_BUSY)
		return fail_as(error, EAGAIN,
			       "%s is held by another program or display; stop that (fuser -v %s "
			       "names it)",
			       bus->node.path, bus->node.path);
	errno = errno_of(result);
	device_explain(bus->node.path, "plug it in again", error);
	return false;
}

static bool find(struct bus *bus, bool claim, struct error *error)
{
	const struct usb_settings *given = bus->settings;
	struct usb *usb = bus->state;
	libusb_device **devices;
	ssize_t count = -1;

	if (libusb_init(&usb->context) == 0)
		count = libusb_get_device_list(usb->context, &devices);
	if (count < 0)
		return fail_as(error, EIO,
			       "cannot list the USB devices; libusb needs /dev/bus/usb and /sys");
	error_set(error, ENOENT, "no %s (%04x:%04x) is plugged in%s%s; lsusb lists what is",
		  given->adapter, bus->config->line.vendor, bus->config->line.product,
		  *given->port ? " at port " : "", given->port);
	for (int i = 0; i < count; i++)
		if (is_wanted(bus->config, devices[i]) && take(bus, devices[i], claim, error))
			break;
	libusb_free_device_list(devices, true);
	return usb->handle;
}

static bool usb_probe(struct bus *bus, struct error *error)
{
	return find(bus, false, error);
}

static bool usb_open(struct bus *bus, struct error *error)
{
	if (!find(bus, true, error))
		return false;
	watch_start(&bus->watch, bus->node.path);
	return true;
}

/* Closing gives the interface back. */
static void usb_close(struct bus *bus)
{
	struct usb *usb = bus->state;

	if (usb->handle)
		libusb_close(usb->handle);
	if (usb->context)
		libusb_exit(usb->context);
}

static bool usb_request(struct bus *bus, const struct control *request, struct error *error)
{
	const struct usb *usb = bus->state;
	int result = libusb_control_transfer(usb->handle,
					     LIBUSB_REQUEST_TYPE_VENDOR |
						     (request->answer ? LIBUSB_ENDPOINT_IN : 0),
					     request->request, request->value, request->index,
					     request->answer, request->answer_size, TIMEOUT_MS);

	if (result == request->answer_size)
		return true;
	if (result == LIBUSB_ERROR_NO_DEVICE)
		return fail_as(error, ENODEV, "%s has gone", bus->node.path);
	return fail_as(error, errno_of(result), "a request to %s failed: %s; try a shorter cable",
		       bus->node.path, result < 0 ? libusb_strerror(result) : "short answer");
}

#else

static bool usb_open(struct bus *bus UNUSED, struct error *error)
{
	return fail_as(error, ENOSYS,
		       "this glyphd has no USB; install libusb-1.0-0-dev and rebuild it");
}

static void usb_close(struct bus *bus UNUSED)
{
}

static void usb_print_nodes(const struct bus_config *config UNUSED, FILE *out UNUSED)
{
}

#define usb_probe   usb_open
#define usb_request NULL

#endif

const struct bus_ops usb_bus = {
	.name = "usb",
	.carries = CARRIES_REQUESTS,
	.settings = settings,
	.state_size = sizeof(struct usb),
	.plan = usb_plan,
	.open = usb_open,
	.close = usb_close,
	.probe = usb_probe,
	.print_nodes = usb_print_nodes,
	.request = usb_request,
};
