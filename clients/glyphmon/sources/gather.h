/* Texts for a pass. They may be changed, and last as long as it does. */
#pragma once

#include <stdio.h>

#include "clients/glyphmon/sources/pass.h"

/* A file, and the names in a folder; "" if there is no such thing. Paths are under the root. */
char *pass_read(struct pass *pass, const char *format, ...) PRINTF_LIKE(2);
char *pass_list(struct pass *pass, const char *format, ...) PRINTF_LIKE(2);

typedef void copy_fn(struct pass *pass, void *subject, FILE *out);

/* What `copy` writes, while the pass waits for `name`; "" if that is known to hang. */
char *pass_gather(struct pass *pass, const char *name, copy_fn *copy, void *subject);

/* Copies all that the descriptor gives, and closes it. */
void pass_drain(struct pass *pass, int fd, FILE *out);
