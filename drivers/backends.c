#include "drivers/backends.h"

#include <strings.h>

const struct controller_ops *const controllers[] = { &hd44780_controller, &t6963c_controller,
						     NULL };
const struct bus_ops *const buses[] = { &gpio_bus, &parport_bus, &i2c_bus, &terminal_bus, NULL };

const struct controller_ops *controller_find(const char *name, struct error *error)
{
	for (int i = 0; controllers[i]; i++)
		if (strcasecmp(controllers[i]->name, name) == 0)
			return controllers[i];
	error_set(error, EINVAL, "\"%.20s\" is not one of", name);
	for (int i = 0; controllers[i]; i++)
		error_append(error, "%s %s", i ? "," : "", controllers[i]->name);
	return NULL;
}
