#include "drivers/backends.h"

#include <strings.h>

#include "drivers/sim/model.h"
#include "drivers/sim/terminal.h"

extern const struct bus_ops gpio_bus, parport_bus, i2c_bus, serial_bus, usb_bus, node_bus;
extern const struct controller_ops hd44780_controller, t6963c_controller, oled_controller,
	matrix_orbital_controller, crystalfontz_controller, crystalfontz_packet_controller,
	qnap_controller, asustor_controller, imon_vfd_controller, imon_lcd_controller;

/* The terminal shows any of them. */
#define ON(...) ((const struct bus_ops *const[]){ __VA_ARGS__, &terminal_bus, NULL })
#define PINS	&gpio_bus, &parport_bus, &i2c_bus

const struct bus_ops *const buses[] = {
	PINS, &serial_bus, &usb_bus, &node_bus, &terminal_bus, NULL,
};
static_assert(COUNT_OF(buses) == BUS_COUNT + 1, "BUS_COUNT must count them");

// clang-format off
const struct backend backends[] = {
	{ &hd44780_controller,             ON(PINS, &serial_bus, &usb_bus), &hd44780_model },
	{ &t6963c_controller,              ON(PINS),                        &t6963c_model },
	{ &oled_controller,                ON(&i2c_bus),                    NULL },
	{ &matrix_orbital_controller,      ON(&serial_bus),                 NULL },
	{ &crystalfontz_controller,        ON(&serial_bus),                 NULL },
	{ &crystalfontz_packet_controller, ON(&serial_bus),                 NULL },
	{ &qnap_controller,                ON(&serial_bus),                 NULL },
	{ &asustor_controller,             ON(&serial_bus),                 NULL },
	{ &imon_vfd_controller,            ON(&node_bus),                   NULL },
	{ &imon_lcd_controller,            ON(&node_bus),                   NULL },
	{ 0 },
};
// clang-format on

const struct backend *backend_find(const char *name, struct error *error)
{
	for (const struct backend *backend = backends; backend->controller; backend++)
		if (strcasecmp(backend->controller->name, name) == 0)
			return backend;
	error_set(error, EINVAL, "\"%.20s\" is not one of", name);
	for (int i = 0; backends[i].controller; i++)
		error_append(error, "%s %s", i ? "," : "", backends[i].controller->name);
	return NULL;
}

const struct backend *backend_named(const char *name)
{
	const struct backend *backend = backend_find(name, &(struct error){ 0 });

	assert(backend);
	return backend;
}

const struct bus_ops *bus_named(const char *name)
{
	const struct bus_ops *const *bus = buses;

	while (*bus && strcasecmp((*bus)->name, name) != 0)
		bus++;
	assert(*bus);
	return *bus;
}
