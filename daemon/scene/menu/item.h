/* The tree of menu items. */
#pragma once

#include "common/parse.h"
#include "daemon/scene/client.h"

#define CLIENT_MENU_ID	"_client_menu_"
#define MAX_EDIT_LENGTH 255

enum item_type {
	ITEM_MENU,
	ITEM_ACTION,
	ITEM_CHECKBOX,
	ITEM_RING,
	ITEM_SLIDER,
	ITEM_NUMERIC,
	ITEM_ALPHA,
	ITEM_IP,
};

enum item_text {
	TEXT_LABEL,
	TEXT_PREV, /* this and the next are ids, or _quit_, _close_ or _none_ */
	TEXT_NEXT,
	TEXT_VALUE,
	TEXT_AS_SENT, /* the value in the client's own bytes, until it is changed */
	TEXT_STRINGS, /* a ring's, with tabs between them */
	TEXT_MIN,
	TEXT_MAX,
	TEXT_PASSWORD,
	TEXT_EXTRA,
	ITEM_TEXTS,
};

enum result { RESULT_NONE, RESULT_CLOSE, RESULT_QUIT };

/* What a prev or next may be besides an id, for each result. */
#define RESULT_LINKS WORDS("_none_", "_close_", "_quit_")

/* The flags are ints, so that one table can set any of these. */
struct item_values {
	int hidden;
	int number, min, max, step;
	int min_length, max_length;
	int allow_gray, allow_caps, allow_noncaps, allow_numbers, v6;
	int is_in_codepage; /* and not in UTF-8, by its last value or extra characters */
};

TAILQ_HEAD(items, item);

struct item {
	char *id;
	enum item_type type;
	struct client *client; /* NULL for the built-in ones */
	struct item *parent;
	TAILQ_ENTRY(item) link;
	struct items children;
	struct listing listing;
	struct item_values values;
	char *texts[ITEM_TEXTS];
};

/* Puts an item that has its client and type at the end of a menu. */
void item_attach(struct item *item, struct item *parent);

/* The client's own menu, made when it is first needed. `all` lists the items of all clients. */
struct item *item_client_menu(struct index *all, struct client *client, struct item *root,
			      struct error *error);

struct item *item_add(struct index *all, struct item *parent, const char *id, enum item_type type,
		      struct error *error);

/* With all that is in it. */
void item_free(struct index *all, struct item *item);

/* For a value that is not the client's. It takes the text, like account_swap_text(). */
bool item_change_value(struct item *item, char *value, struct error *error);

/* Makes the value fit the range, the strings or the length that the item has now. */
bool item_fit_value(struct item *item, struct error *error);

/* The next visible item of a menu, going round; from NULL, the first or the last. */
struct item *item_neighbour(const struct item *menu, const struct item *from, bool forward);

bool item_contains(const struct item *item, const struct item *inner);
bool item_is_visible(const struct item *item);
bool item_has_page(const struct item *item);

/* Sends its client a menuevent. There may be no item, and no value. */
void item_tell(const struct item *item, const char *event, const char *value);

/* "" where it has none. */
const char *item_text(const struct item *item, enum item_text which);

/* A ring's goes round its strings. */
int item_number(const struct item *item);

int item_string_count(const struct item *item);

/* The ring's chosen string, which ends at a tab or at the end. */
const char *item_chosen_string(const struct item *item);
