#include "daemon/scene/menu/item.h"

#include <string.h>

#include "common/utf8.h"

#define DEFAULT_ADDRESS "192.168.1.245" /* as LCDd shows */

static struct item_values item_defaults(enum item_type type)
{
	return (struct item_values){
		.number = type == ITEM_SLIDER ? 25 : 0,
		.max = 100,
		.step = 1,
		.max_length = 10,
		.allow_caps = true,
		.allow_numbers = true,
	};
}

void item_attach(struct item *item, struct item *parent)
{
	item->parent = parent;
	item->values = item_defaults(item->type);
	TAILQ_INIT(&item->children);
	if (parent)
		TAILQ_INSERT_TAIL(&parent->children, item, link);
}

static struct item *create(struct index *all, struct client *client, struct item *parent,
			   const char *id, enum item_type type, struct error *error)
{
	struct item *item =
		account_alloc_named(&client->account, &client->items, id, sizeof *item, error);

	if (!item)
		return NULL;
	if (!listing_add(&item->listing, all, item->id, item)) {
		account_free_named(&client->account, &client->items, item, sizeof *item);
		error_set_memory(error);
		return NULL;
	}
	item->client = client;
	item->type = type;
	item_attach(item, parent);
	return item;
}

struct item *item_client_menu(struct index *all, struct client *client, struct item *root,
			      struct error *error)
{
	if (!client->menu)
		client->menu = create(all, client, root, CLIENT_MENU_ID, ITEM_MENU, error);
	return client->menu;
}

static bool has_room(const struct item *parent, const char *id, enum item_type type,
		     struct error *error)
{
	const struct client *client = parent->client;
	int depth = 0;

	for (const struct item *menu = parent; menu != client->menu; menu = menu->parent)
		depth++;
	if (index_find(&client->items, id))
		return fail(error, "item \"%.40s\" exists already", id);
	if (client->items.count > MAX_MENU_ITEMS) /* the count includes the client's own menu */
		return fail(error, "limit of %d menu items for a client reached", MAX_MENU_ITEMS);
	if (type == ITEM_MENU && depth == MAX_NESTING)
		return fail(error, "limit of %d nested menus reached", MAX_NESTING);
	return true;
}

struct item *item_add(struct index *all, struct item *parent, const char *id, enum item_type type,
		      struct error *error)
{
	return has_room(parent, id, type, error)
		       ? create(all, parent->client, parent, id, type, error)
		       : NULL;
}

void item_free(struct index *all, struct item *item)
{
	struct client *client = item->client;

	while (!TAILQ_EMPTY(&item->children))
		item_free(all, TAILQ_FIRST(&item->children));
	TAILQ_REMOVE(&item->parent->children, item, link);
	if (client->menu == item)
		client->menu = NULL;
	listing_remove(&item->listing, all);
	account_free_texts(&client->account, item->texts, ITEM_TEXTS);
	account_free_named(&client->account, &client->items, item, sizeof *item);
}

bool item_contains(const struct item *item, const struct item *inner)
{
	while (inner && inner != item)
		inner = inner->parent;
	return inner;
}

static bool is_client_menu(const struct item *item)
{
	return item->client && item->client->menu == item;
}

bool item_is_visible(const struct item *item)
{
	return !item->values.hidden && !(is_client_menu(item) && TAILQ_EMPTY(&item->children));
}

const char *item_text(const struct item *item, enum item_text which)
{
	if (item->texts[which])
		return item->texts[which];
	if (which == TEXT_LABEL && is_client_menu(item))
		return *client_name(item->client) ? client_name(item->client) : "Client";
	if (which == TEXT_VALUE && item->type == ITEM_IP && !item->values.v6)
		return DEFAULT_ADDRESS;
	return "";
}

int item_string_count(const struct item *item)
{
	int count = 1;

	for (const char *at = item_text(item, TEXT_STRINGS); *at; at++)
		count += *at == '\t';
	return count;
}

int item_number(const struct item *item)
{
	int number = item->values.number;

	return item->type == ITEM_RING ? MAX(number, 0) % item_string_count(item) : number;
}

bool item_change_value(struct item *item, char *value, struct error *error)
{
	struct account *account = &item->client->account;

	if (!account_swap_text(account, &item->texts[TEXT_VALUE], value, error))
		return false;
	account_free_texts(account, &item->texts[TEXT_AS_SENT], 1);
	return true;
}

bool item_fit_value(struct item *item, struct error *error)
{
	const char *value = item_text(item, TEXT_VALUE), *end = value;
	struct item_values *values = &item->values;

	values->number = item_number(item);
	if (item->type == ITEM_SLIDER) /* not CLAMP, which differs if the ends are crossed */
		values->number = values->number < values->min ? values->min
							      : MIN(values->number, values->max);
	if (item->type != ITEM_ALPHA)
		return true;
	for (int i = 0; i != values->max_length && *end; i++)
		utf8_next(&end);
	return !*end || item_change_value(item, strndup(value, end - value), error);
}

const char *item_chosen_string(const struct item *item)
{
	const char *string = item_text(item, TEXT_STRINGS);

	for (int skip = item_number(item); skip > 0; skip--)
		string += strcspn(string, "\t") + 1;
	return string;
}

bool item_has_page(const struct item *item)
{
	return item->type == ITEM_MENU || item->type >= ITEM_SLIDER;
}

void item_tell(const struct item *item, const char *event, const char *value)
{
	if (item)
		client_tell(item->client, DELIVER_NOW, "menuevent %s %s%s%s\n", event, item->id,
			    value ? " " : "", value ? value : "");
}

struct item *item_neighbour(const struct item *menu, const struct item *from, bool forward)
{
	struct item *item = NULL;

	if (from)
		item = forward ? TAILQ_NEXT(from, link) : TAILQ_PREV(from, items, link);
	else
		item = forward ? TAILQ_FIRST(&menu->children) : TAILQ_LAST(&menu->children, items);
	while (item && !item_is_visible(item))
		item = forward ? TAILQ_NEXT(item, link) : TAILQ_PREV(item, items, link);
	return item || !from ? item : item_neighbour(menu, NULL, forward);
}
