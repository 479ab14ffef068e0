#pragma once

#include "daemon/render/canvas.h"
#include "daemon/scene/scene.h"

/* The open page of the menu, on anything from one row up. */
void draw_menu(const struct canvas *canvas, const struct scene *scene);
