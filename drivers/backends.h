#pragma once

#include "drivers/controller.h"

extern const struct controller_ops hd44780_controller, t6963c_controller;
extern const struct bus_ops gpio_bus, parport_bus, i2c_bus, terminal_bus;

/* Both end with NULL. The first controller is the default. */
extern const struct controller_ops *const controllers[];
extern const struct bus_ops *const buses[];

bool terminal_uses_stdout(const struct display_config *config);

const struct controller_ops *controller_find(const char *name, struct error *error);
