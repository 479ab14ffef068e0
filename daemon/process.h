/* Leaving the terminal, and leaving root. */
#pragma once

#include <sys/types.h>

#include "drivers/bus/device.h"

/* The groups that let the daemon open its devices again. Starts out zeroed. */
struct groups {
	int count;
	gid_t ids[64];
};

void groups_add_node(struct groups *groups, const struct device_node *node);

/* Does nothing unless the process is root's. */
bool process_become(const char *user, struct groups *groups, struct error *error);

/*
 * Returns in a child, with a descriptor for process_report_ready(), or -1. The parent waits for
 * that call, so that its exit status says whether the daemon started.
 */
int process_detach(struct error *error);
bool process_report_ready(int fd, struct error *error);

/* Raises the limit on descriptors as far as is wanted and allowed, and returns it. */
int process_descriptor_limit(int wanted);
