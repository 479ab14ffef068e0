#include "drivers/bus/bus.h"

#include <stdlib.h>
#include <sys/prctl.h>

const void *bus_setting(const struct bus_config *config, const char *name)
{
	const struct setting *setting = setting_find(config->ops->settings, name);

	return setting ? config->settings.bytes + setting->offset : NULL;
}

static bool attach(struct bus *bus, const struct bus_config *config,
		   bool (*open)(struct bus *, struct error *))
{
	bus->config = config;
	bus->settings = &config->settings;
	bus->levels = config->needs.idle | PIN(BACKLIGHT);
	bus->queued = 0;
	if (bus->failed && (bus->error.code == ENOENT || bus->error.code == ENODEV))
		bus->has_been_away = true;
	bus->line_fd = bus->watch.fd = -1;
	bus->inbox = (struct inbox){ 0 };
	bus->state = calloc(1, config->ops->state_size);
	if (!bus->state) {
		bus->failed = true;
		return fail_memory(&bus->error);
	}
	bus->failed = !open(bus, &bus->error);
	if (bus->failed) {
		bus_close(bus);
		return false;
	}
	bus->has_been_away = false;
	return true;
}

bool bus_open(struct bus *bus, const struct bus_config *config)
{
	/* This thread's sleeps would each be 50 µs late, which doubles an instruction's time. */
	(void)prctl(PR_SET_TIMERSLACK, 1000UL); /* without it the bus is only slower */
	return attach(bus, config, config->ops->open);
}

void bus_close(struct bus *bus)
{
	if (!bus->state)
		return;
	bus->config->ops->close(bus);
	watch_stop(&bus->watch);
	free(bus->state);
	bus->state = NULL;
}

bool bus_probe(const struct bus_config *config, struct error *error)
{
	struct bus bus = { 0 };

	if (config->ops->probe && !attach(&bus, config, config->ops->probe))
		*error = bus.error;
	bus_close(&bus);
	return !bus.failed;
}

void bus_print_nodes(const struct bus_config *config, FILE *out)
{
	if (config->ops->print_nodes)
		config->ops->print_nodes(config, out);
	else
		device_print(bus_setting(config, "device"), "rw", out);
}

void bus_restore(struct bus *bus)
{
	const struct bus_ops *ops = bus->config->ops;

	bus->queued = 0;
	bus->failed = ops->restore && !ops->restore(bus, &bus->error);
}

static bool send_queue(struct bus *bus)
{
	const struct bus_ops *ops = bus->config->ops;

	if (bus_uses_pins(bus->config))
		return ops->play(bus, bus->steps, bus->queued, &bus->error);
	return ops->write(bus, bus->bytes, bus->queued, &bus->error);
}

bool bus_flush(struct bus *bus)
{
	if (!bus->failed && bus->queued)
		bus->failed = !send_queue(bus);
	bus->queued = 0;
	return !bus->failed;
}

bool bus_present(struct bus *bus)
{
	const struct bus_ops *ops = bus->config->ops;

	if (bus_flush(bus) && ops->present)
		bus->failed = !ops->present(bus, &bus->error);
	return !bus->failed;
}

void bus_request(struct bus *bus, struct control request)
{
	if (!bus->failed)
		bus->failed = !bus->config->ops->request(bus, &request, &bus->error);
}

bool bus_aside(struct bus *bus, struct aside aside)
{
	bool answered = false;

	if (bus_flush(bus))
		bus->failed = !bus->config->ops->aside(bus, &aside, &answered, &bus->error);
	return answered;
}

void bus_give_up(struct bus *bus, const char *why)
{
	if (bus_flush(bus))
		error_set(&bus->error, ETIMEDOUT, "%s", why);
	bus->failed = true;
}
