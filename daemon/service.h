/* Life under systemd. Without libsystemd, notices go nowhere and no socket is inherited. */
#pragma once

#include "common/clock.h"
#include "common/error.h"

#define FIRST_INHERITED_FD 3

bool service_is_journal(int fd);
bool service_is_managed(void);

void service_notify(const char *state);

/* The number of listening sockets that were passed in, or -1. */
int service_inherited_sockets(struct error *error);

/* How often the watchdog wants to be fed, or 0. */
nanos service_watchdog_interval(void);
