/* The one place that knows how people save files. */
#pragma once

#include <stddef.h>

#include "common/error.h"

#define MAX_CONFIG_SIZE (1024 * 1024)

/*
 * Both return text to free(), or NULL: UTF-16 and UTF-32 become UTF-8, byte-order marks go, and
 * every line ends in LF. Other bytes are left for whoever reads the value.
 */
char *config_file_read(const char *path, struct error *error);
char *config_file_decode(const char *path, const char *bytes, size_t size, struct error *error);
