/* SPDX-License-Identifier: GPL-2.0 */
/* A Raspberry Pi's config.txt: what it says, what is wrong with that, and how to change it. */
#ifndef BOOT_H
#define BOOT_H

#include "../overlay/overlay.h"
#include "../panel/panel.h"

/* The firmware ignores what comes after this many characters of a line. */
#define MAX_LINE	98
/* Debian's own images write config.txt anew for each kernel, and then append this file. */
#define KEPT_BY_DEBIAN	"/etc/default/raspi-firmware-custom"
/* The warning for a Debian image on another Pi's card, where KEPT_BY_DEBIAN is out of reach */
#define CARD_OF_DEBIAN	"The system on this card rewrites config.txt at each kernel upgrade. " \
			"Changes are lost unless they are also in its " KEPT_BY_DEBIAN ".\n" \
			"Boot the card and run 'parlcd setup' there, or edit that file too."
/* Values of claim.thing for the Pi's hardware PWM, and for SPI0's list of select pins */
#define THE_PWM		"the PWM"
#define SPI0_SELECTS	"the select pins of SPI0"
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
#define LAST_HEADER_GPIO	27
#define UART_TX_GPIO	14
#define UART_RX_GPIO	15
/* The Pis before the Pi 4, the Pi 4 and the Pi 5 need different trees and overlays. */
#define FAMILIES	3

/**
 * struct file - config.txt, or a file that it includes
 * @path: where it is
 * @text: its contents; "" if it could not be read
 * @size: the length of @text, including any NUL bytes in it
 * @error: the errno if it could not be read, even if it is only missing; otherwise 0
 * @section: its last filter, or [all]; NULL if it has neither
 * @is_always_read: it is included at least once outside any filter
 * @is_being_read: so it is not to be included again just now
 * @line_at_end: the last setting, of any file, that has been read when this file ends; or NULL
 * @next: the next that was read
 */
struct file {
	const char *path, *text, *section;
	size_t size;
	int error;
	bool is_always_read, is_being_read;
	const struct line *line_at_end;
	struct file *next;
};

/**
 * struct line - a setting in one of those files
 * @file: that file; NULL if the user has just typed it
 * @start: its offset there
 * @end: that of the next line
 * @length: without the line's end
 * @place: the file and the line's number, for messages
 * @filter: such as [pi4], if it stands under one; or NULL
 * @name: what comes before the =
 * @value: and after it
 * @request: the last overlay that was asked for, by this line or an earlier one
 * @settings: the first of the parameters that this line gives, or NULL
 * @replacement: what is to be written in its place, with line ends; NULL to keep it
 * @next: the next setting, in the order in which the firmware reads them
 */
struct line {
	const struct file *file;
	size_t start, end, length;
	const char *place, *filter, *name, *value;
	struct request *request;
	const struct setting *settings;
	const char *replacement;
	struct line *next;
};

/**
 * struct setting - a parameter that has been given
 * @name: its name
 * @value: NULL if it has none
 * @line: where it stands
 * @next: the next of its request
 */
struct setting {
	const char *name, *value;
	const struct line *line;
	struct setting *next;
};

/* A row of drivers/models.h */
struct model {
	const char *name, *controller;
	long millivolts, columns, rows, width, height, width_mm, height_mm;
	bool negative;
};

/**
 * struct plan - the panel that one of our overlays makes, once its parameters are applied
 * @root: the overlay, with its fragments joined
 * @panel: the panel's node
 * @device: the node on an I2C or SPI controller: the panel's or its expander's; or NULL
 * @is_on_i2c: that controller is one for I2C
 * @model: the panel's model
 * @expander: the chip between the panel and the I2C bus, such as pcf8574; or ""
 * @columns: of a character panel; else 0
 * @rows: likewise
 * @width: of a graphic panel, in dots; else 0
 * @height: likewise
 */
struct plan {
	struct node *root, *panel, *device;
	bool is_on_i2c;
	const struct model *model;
	const char *expander;
	long columns, rows, width, height;
};

/**
 * struct request - a dtoverlay line, with the dtparam lines that follow it
 * @name: the overlay's; "" for the parameters that come before any
 * @is_ours: it is one of those that we ship
 * @blob: the file on the boot partition; NULL if that is missing, unreadable or damaged
 * @error: the errno if that file could not be read; otherwise 0
 * @line: the dtoverlay line; NULL before any
 * @settings: its parameters; those that it lacks are left to the board's tree
 * @last: the last of those
 * @replaces: an old line that the user has said is for the same panel, or NULL
 * @plan: kept by plan_of()
 * @next: the next request
 * @next_of_ours: the next that @is_ours
 */
struct request {
	const char *name;
	bool is_ours;
	const void *blob;
	int error;
	struct line *line;
	struct setting *settings, *last;
	const struct request *replaces;
	struct plan *plan;
	struct request *next, *next_of_ours;
};

/**
 * struct config - all that the firmware reads
 * @boot: the directory of the boot partition
 * @os_prefix: the prefix of the device trees' paths, relative to @boot
 * @overlays: how the path of an overlay begins
 * @files: the first is config.txt
 * @owners: the file for new lines: the included file for the owner's settings, or else config.txt
 * @lines: of all those
 * @requests: in those lines
 * @last_line: the end of @lines
 * @last_request: the end of @requests
 * @last_of_ours: the end of the chain of ours, which begins at the first of @requests
 * @section: the last filter, or [all]; NULL if there has been neither
 */
struct config {
	const char *boot, *os_prefix, *overlays;
	struct file *files;
	const struct file *owners;
	struct line *lines;
	struct request *requests;
	struct line *last_line;
	struct request *last_request, *last_of_ours;
	const char *section;
};

/**
 * struct claim - something that only one user can have
 * @thing: such as "GPIO 18", for messages and to compare; NULL in the entry after the last
 * @gpio: its number if it is a GPIO, and else -1
 * @bus: for a line of a bus, the bus's name: all that is on the bus shares it
 * @user: the parameter or the setting that takes it
 * @line: where that stands; NULL if the running system holds it
 */
struct claim {
	const char *thing;
	int gpio;
	const char *bus, *user;
	const struct line *line;
};

/* A list that grows. An empty entry follows the last one. */
struct claims {
	struct claim *list;
	size_t count;
};

/**
 * struct origin - what has set a property of the board's tree
 * @line: the line of config.txt; NULL if the tree has the property by itself
 * @user: the overlay or the parameter on that line, for messages
 */
struct origin {
	const struct line *line;
	const char *user;
};

/**
 * struct base - a board's device tree, to which the lines of config.txt are applied
 * @root: the tree; NULL in the entry after the last
 * @family: such as bcm2711, or NULL if that is unknown. It points into a table, so == works.
 */
struct base {
	struct node *root;
	const char *family;
};

static inline bool is_unreadable(int error)
{
	return error && !means_missing(error);
}

/* problem.c */
extern unsigned int problems, doubts;
extern bool problems_are_errors;
extern const char *offered_line;
PRINTF(1, 2) void say(const char *format, ...);
PRINTF(1, 2) void problem(const char *format, ...);
PRINTF(1, 2) void doubt(const char *format, ...);
void doubt_once(const char *text);
_Noreturn PRINTF(2, 3) void give_up(int status, const char *format, ...);
const char *advice_on_error(int error);
_Noreturn void die_of_read_error(const char *path, int error);
void doubt_backpack(const char *place, long address);

/* board.c */
extern enum board { THIS_BOARD, ANOTHER_PI, ANY_BOARD } board;
const char *find_boot(void);
void choose_board(const char *boot);
const char *on_board(const char *path);
bool is_raspberry_pi(void);
bool has_analogue_audio(void);
long last_gpio(void);
bool header_has(unsigned int gpio);
int gpio_at_header_pin(long pin);
int header_pin_of(int gpio);
const char *node_of_label(const char *label);

/* config.c */
struct config *read_config(const char *boot, const char *path);
void check_files(const struct config *config);
void require_readable(const struct config *config);
struct config *read_for_editing(const char *boot, const char *path);
const char **overlay_places(const struct config *config);

/* owner.c */
bool is_overwritten(const struct config *config);
bool is_rewritten_by_debian(const struct config *config);
const struct file *find_owners_file(const struct config *config);
bool will_be_lost(const struct line *line, const struct config *config);

/* request.c */
bool is_our_overlay(const char *name);
void add_settings(struct request *request, struct line *line, const char *list);
struct request *new_request(struct line *line);
struct request *typed_request(const char *text);
const char *overlay_path(const struct config *config, const char *name);
void find_overlay(struct request *request, const struct config *config);
const void *overlay_of(const struct request *request);
bool has_parameter(const struct request *request, const char *name);
const struct setting *find_setting(const struct request *request, const char *name);
long number_of(const struct request *request, const char *name, long otherwise);
const char *setting_text(const struct setting *setting);
const char *request_text(const struct request *request);
const char *with_setting(const char *text, const char *name, const char *value);
bool is_ever_read(const struct line *line);

/* plan.c */
const struct model *find_model(const char *name);
struct plan *plan_of(const struct request *request);
bool has_chip(const struct request *request, const char *chips);
long address_of(const struct request *request);
struct node *bus_of(const struct plan *plan);
bool is_live_panel(const struct panel *panel, const struct request *request);

/* claims.c */
const char *address_thing(long address, const char *path);
const char *select_thing(long select);
const char *select_pin_thing(long select);
bool is_select(const struct claim *claim);
struct claim *claims_of(const struct request *request);
void add_other_claim(struct claims *claims, struct claim claim);
void add_other_gpio(struct claims *claims, uint32_t gpio, const char *bus,
		    const struct origin *origin);
bool is_same_panel(const struct request *one, const struct request *other);
const char *short_line_of(const struct request *request);

/* trees.c */
const char *family_of_line(const struct line *line);
const void *read_for_pins(const char *path);
struct base *load_bases(const struct config *config, const struct line *line);

/* firmware.c */
bool are_read_together(const struct line *one, const struct line *other);
bool is_read_on(const struct base *base, const struct line *line, const struct line *ours);
void apply_config(const struct base *base, const struct config *config, const struct line *ours);

/* uses.c */
void switch_interface(struct node *root, const struct setting *setting);
void claim_uses(struct claims *claims, struct node *root);

/* others.c */
bool is_stock_panel(const struct request *request);
struct claim *claims_of_others(const struct config *config, const struct line *ours);

/* values.c */
const char *value_fault(const struct request *request, const char *name, const char *text);

/* numbering.c */
const struct setting *find_misnumbered_pin(const struct line *line);
void offer_gpios(const struct setting *odd);
const char *pin_of_soc_name(const char *name);
const char *number_in_pin_name(const char *name, bool is_on_expander);

/* dtparam.c */
bool is_misspelling(const char *typed, const char *name);
const char *escape_message(const char *text);
void check_parameters(const struct line *line, const struct request *last_of_ours);

/* conflicts.c */
void check_panel(const struct request *request);
void check_labels(const struct request *request);

/* voltage.c */
void say_supply(const struct plan *plan);
bool warn_of_reads(const char *place, const struct model *model);
bool check_readback(const struct request *request);

/* selects.c */
void mention_spi_neighbours(const struct request *request, const struct claim *theirs);

/* clashes.c */
bool requests_clash(const struct request *one, const struct request *other);
void check_own_claims(const struct request *request);
void check_header(const struct request *request);
void check_clashes(const struct request *request, const struct config *config,
		   const struct claim *held);

/* check.c */
void check_name(const struct request *request, const struct config *config);
const struct request *check_config(const struct config *config);

/* edit.c */
void check_length(const struct request *request);
bool has_request(const struct config *config, const struct request *wanted);
void check_insertion(const struct config *config, const struct request *wanted);
void put_request(struct config *config, const struct request *wanted);
bool remove_request(struct config *config, const struct request *unwanted);
void install_overlay(const struct config *config, const struct request *request);

#endif
