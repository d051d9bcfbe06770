/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Read, check and edit a Raspberry Pi's config.txt. The files in this directory use these terms:
 *
 *   our overlays  the overlays that parlcd ships
 *   request       a dtoverlay line with its parameters
 *   plan          a description of the panel that a request creates
 *   claim         a record that a line uses a resource, such as a GPIO pin or an I2C address
 *   filter        a conditional section header in config.txt, such as [pi4]
 *   family        a group of Pi models that use the same overlays, such as bcm2711 for the Pi 4
 */
#ifndef BOOT_H
#define BOOT_H

#include "../overlay/overlay.h"
#include "../panel/panel.h"

/* Maximum length of a line in config.txt. The firmware ignores any further characters. */
#define MAX_LINE	98
/*
 * A file of user settings. Debian's Pi images append it to config.txt each time they regenerate
 * config.txt.
 */
#define KEPT_BY_DEBIAN	"/etc/default/raspi-firmware-custom"
/* Warning for another Pi's SD card with Debian, because parlcd cannot edit the card's /etc */
#define CARD_OF_DEBIAN \
	"The system on this SD card regenerates config.txt at each kernel upgrade. " \
	"Changes are lost unless they are also in " KEPT_BY_DEBIAN " on the card.\n" \
	"Edit that file yourself, or boot a Pi from the card and run 'sudo parlcd setup' on that Pi."
/* Resource names, for struct claim: the Pi's hardware PWM, and SPI0's list of chip select pins */
#define THE_PWM		"the PWM controller"
#define SPI0_SELECTS	"the chip select pins of SPI0"
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
#define LAST_HEADER_GPIO	27
#define UART_TX_GPIO	14
#define UART_RX_GPIO	15
/* Number of Pi families with their own device trees and overlays: Pi 3 and older, Pi 4, Pi 5 */
#define FAMILIES	3

/**
 * struct file - config.txt, or a file that it includes
 * @path: the file's path
 * @text: the file's contents, or "" if it could not be read
 * @size: the length of @text, including any NUL bytes in it
 * @error: the errno if the file is missing or could not be read; otherwise 0
 * @section: the header, such as [pi4] or [all], in effect at the file's end; NULL if it has none
 * @is_always_read: the file is included at least once outside any filter
 * @is_being_read: the file is being parsed, so a recursive include of it must be skipped
 * @line_at_end: the last line parsed when the parser reached this file's end, or NULL. That line
 *	can belong to another file, such as an included file.
 * @next: the next file, in the order of reading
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
 * struct line - one NAME=VALUE line of config.txt or of an included file
 * @file: the file that contains the line; NULL if the user has just typed the line
 * @start: the offset of the line in the file
 * @end: the offset of the next line in the file
 * @length: the length of the line, without trailing blanks and the line ending
 * @place: how messages refer to this line, such as "Line 2 of /boot/config.txt"
 * @filter: the filter that applies to the line, such as [pi4]; or NULL
 * @name: the text before the equals sign
 * @value: the text after the equals sign
 * @request: the most recent dtoverlay request, made by this line or an earlier line
 * @settings: the first parameter on this line, or NULL
 * @replacement: the text to write instead of this line, with line endings; NULL to keep the line
 * @next: the next line, in the order in which the firmware reads them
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
 * struct setting - one parameter on a dtoverlay or dtparam line
 * @name: the parameter's name
 * @value: the parameter's value, or NULL if only the name was given
 * @line: the line that contains the parameter
 * @next: the next parameter of the same request
 */
struct setting {
	const char *name, *value;
	const struct line *line;
	struct setting *next;
};

/* A panel model, as listed in drivers/models.h */
struct model {
	const char *name, *controller;
	long millivolts, columns, rows, width, height, width_mm, height_mm;
	bool negative;
};

/**
 * struct plan - the panel that one of our overlays describes, after its parameters are applied
 * @root: the overlay's tree, after join_fragments()
 * @panel: the panel's device-tree node
 * @device: the node of the I2C or SPI device, which is the panel or its expander; or NULL
 * @is_on_i2c: @device is on an I2C bus
 * @model: the panel's model
 * @expander: the chip between the panel and the I2C bus, such as pcf8574; or ""
 * @columns: the number of columns of a character panel; otherwise 0
 * @rows: the number of rows of a character panel; otherwise 0
 * @width: the width of a graphic panel, in dots; otherwise 0
 * @height: the height of a graphic panel, in dots; otherwise 0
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
 * @name: the overlay's name; "" in the dummy request
 * @is_ours: the overlay is one of parlcd's
 * @blob: the compiled overlay from the boot partition; NULL if missing, unreadable or damaged
 * @error: the errno if the overlay's file could not be read; otherwise 0
 * @line: the dtoverlay line; NULL in the dummy request
 * @settings: the parameters. Any that the overlay does not define apply to the board's device tree.
 * @last: the last entry of @settings
 * @replaces: an existing request that the user has confirmed is for the same panel, or NULL
 * @plan: the cached result of plan_of()
 * @next: the next request
 * @next_of_ours: the next request for one of parlcd's overlays
 *
 * The list of requests starts with a dummy request, which holds any dtparam lines that come before
 * the first dtoverlay line.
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
 * struct config - the parsed contents of config.txt and the files that it includes
 * @boot: the directory of the boot partition
 * @os_prefix: the prefix of the device trees' paths, relative to @boot
 * @overlays: the prefix of the overlays' paths, including @boot
 * @files: the list of files, starting with config.txt
 * @owners: the file that new lines go in: the included file for user settings, or config.txt
 * @lines: the list of lines from all the files
 * @requests: the list of requests that the lines make
 * @last_line: the last entry of @lines
 * @last_request: the last entry of @requests
 * @last_of_ours: the last request for a parlcd overlay, or the first of @requests if there is none
 * @section: the most recent filter or [all]; NULL if neither has been read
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
 * struct claim - the use of an exclusive resource, such as a GPIO pin or an I2C address
 * @thing: the resource's name, such as "GPIO 18", for messages and comparisons; NULL ends a list
 * @gpio: the GPIO number, or -1 if the resource is not a GPIO pin
 * @bus: the bus's name if the pin belongs to a bus, whose devices may all share it; or NULL
 * @user: the name of the parameter or setting that uses the resource
 * @line: the line that makes the claim; NULL if the running system holds the resource
 */
struct claim {
	const char *thing;
	int gpio;
	const char *bus, *user;
	const struct line *line;
};

/* A growable array of claims, terminated by an empty entry */
struct claims {
	struct claim *list;
	size_t count;
};

/**
 * struct origin - the line of config.txt that set a property in the board's device tree
 * @line: the line; NULL if the property was in the tree from the start
 * @user: the overlay or the parameter on that line, for messages
 */
struct origin {
	const struct line *line;
	const char *user;
};

/**
 * struct base - a board's device tree, to which the lines of config.txt are applied
 * @root: the root of the tree; NULL ends a list
 * @family: the Pi family, such as bcm2711, or NULL if unknown. The string comes from a fixed
 *	table, so two families can be compared with ==.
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
const char *place_in_sentence(const struct line *line);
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
