#include "drivers/panel.h"

#include <stdlib.h>

bool panel_open(struct panel *panel, const struct display_config *config)
{
	if (panel->controller)
		return true;
	panel->config = config;
	if (!bus_open(&panel->bus, config))
		return false;
	panel->controller = calloc(1, config->controller->state_size);
	if (panel->controller)
		return true;
	bus_close(&panel->bus);
	return fail_memory(&panel->bus.error);
}

void panel_close(struct panel *panel)
{
	bus_close(&panel->bus);
	free(panel->controller);
	panel->controller = NULL;
}

void panel_reset(struct panel *panel, bool cold)
{
	bus_restore(&panel->bus);
	panel->config->controller->reset(panel->controller, &panel->bus, cold);
}

bool panel_show(struct panel *panel, const struct frame *frame)
{
	panel->config->controller->draw(panel->controller, &panel->bus, frame);
	bus_light(&panel->bus, frame->backlight || !panel->config->switch_backlight);
	return bus_present(&panel->bus);
}
