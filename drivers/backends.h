/* The controllers and buses that there are, and which go together. */
#pragma once

#include "drivers/config.h"

#define BUS_COUNT 7

/* Both end with a NULL. The first backend is the default. */
extern const struct backend backends[];
extern const struct bus_ops *const buses[];

/* By the controller's name, in any letter case. */
const struct backend *backend_find(const char *name, struct error *error);

/* For names that the program itself gives. */
const struct backend *backend_named(const char *name);
const struct bus_ops *bus_named(const char *name);
