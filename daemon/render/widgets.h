#pragma once

#include "daemon/render/canvas.h"
#include "daemon/scene/scene.h"

void draw_widgets(const struct canvas *canvas, const struct scene *scene,
		  const struct widgets *widgets);
