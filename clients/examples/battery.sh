#!/bin/sh
# An icon of one's own beside a graph, for a minute.
nc -N "${GLYPHD_HOST:-localhost}" "${GLYPHD_PORT:-13666}" <<'END'
hello
client_set -name ups
glyph_set battery 0x0e 0x1b 0x11 0x11 0x1f 0x1f 0x1f 0
screen_add charge
screen_set charge -keep 60 -heartbeat off
widget_add charge icon icon
widget_set charge icon 1 1 battery
widget_add charge text string
widget_set charge text 3 1 "UPS 50%"
widget_add charge history graph
widget_set charge history 1 2 8 2 1000 1000 875 875 750 625 625 500
END
