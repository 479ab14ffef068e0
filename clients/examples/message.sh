#!/bin/sh
# Leaves a message on the display. Run it again and the new one takes its place.
nc -N "${GLYPHD_HOST:-localhost}" "${GLYPHD_PORT:-13666}" <<'END'
hello
client_set -name backup
screen_add result
screen_set result -keep forever -heartbeat off
widget_add result title title
widget_set result title Backup
widget_add result text string
widget_set result text 1 2 "Done, 42 GB ✓"
END
