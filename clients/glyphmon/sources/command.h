#pragma once

#include "clients/glyphmon/sources/pass.h"

/* Its output, kept by the pass: "" if there is no such command, NULL if it fails or hangs. */
char *pass_run(struct pass *pass, const char *const *arguments);
