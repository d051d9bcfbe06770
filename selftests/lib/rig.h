/* SPDX-License-Identifier: GPL-2.0 */
/* A simulated panel, and the driver bound to it. vm/rigs.dts has their names. */
#ifndef RIG_H
#define RIG_H

#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>

#include "harness.h"

#define GRAPHIC		"st7920_144x32+4bit st7920_144x32+8bit st7920_128x64+4bit " \
			"st7920_128x64+8bit ks0108_128x64+8bit"
#define CHARACTER	"rw1063_16x2+4bit rw1063_16x2+8bit"
#define READBACK	"st7920_144x32+4bit_readback st7920_128x64+8bit_readback " \
			"ks0108_128x64+8bit_readback rw1063_16x2+4bit_readback " \
			"rw1063_16x2+8bit_readback"
#define EXPANDER	"st7920_expander+4bit st7920_expander+8bit ws0010_expander+4bit " \
			"ks0108_expander+8bit rw1063_expander+4bit rw1063_expander+8bit_readback"
#define OLEDS		"ws0010_16x2+4bit ws0010_16x2+8bit ws0010_20x4+4bit_readback"
#define SIBLINGS	"hd44780_8x2+4bit hd44780_16x1+4bit hd44780_16x1_split+4bit " \
			"hd44780_16x2+4bit hd44780_16x2+a02 hd44780_16x4+4bit " \
			"hd44780_20x2+4bit hd44780_20x4+4bit " \
			"hd44780_20x4+4bit_readback hd44780_40x2+4bit hd44780_40x4+4bit " \
			"hd44780_40x4+8bit_readback " OLEDS " " GRAPHIC_SIBLINGS
#define GRAPHIC_SIBLINGS "st7920_128x32+4bit st7920_160x32+4bit st7920_192x32+4bit " \
			"st7920_256x32+4bit st7920_generic+4bit ks0108_generic+8bit " \
			"ks0108_low_selects+8bit " \
			"ks0108_one_select+8bit ks0108_one_low_select+8bit ks0108_192+8bit " \
			"ks0108_192_low+8bit ks0108_192_counted+8bit ks0108_192_coded+8bit"
#define SERIAL		"st7920_serial+spi"
#define SERIALS		SERIAL " st7920_one_speed+spi st7920_bitbanged+spi"
#define BACKPACK	"backpack_16x2+i2c"
#define BACKPACKS	BACKPACK " backpack_20x4+i2c backpack_readback+i2c backpack_400khz+i2c " \
			"backpack_overclocked+i2c backpack_other_map+i2c backpack_oled+i2c"
#define DIRECT		"aip31068+i2c st7032+i2c"
#define DIRECTS		DIRECT " aip31068_400khz+i2c aip31068_overclocked+i2c st7032_400khz+i2c"
#define PLATE		"mcp23017+plate"
#define EVERY		GRAPHIC " " CHARACTER

#define DRIVERS		"/sys/bus/platform/drivers/"
#define DEVICES		"/sys/bus/platform/devices/"
#define MAX_DOTS	(192 * 64)

/* As a PBM: the leftmost dot is in the top bit, and is set if lit. */
struct glass {
	unsigned int width, height;
	uint8_t bits[2048];
};

struct rig {
	char panel[48], sim[32];
	/* The panel's bus and name in sysfs, and its directory there. */
	char bus[16], device[48], path[96];
	char lcd_name[16], fb_name[16];
	int lcd, fb, control, glass;
	unsigned int width, height;
	bool negative;
	/* The case provokes breaches, or injects faults that lead to them. */
	bool may_breach;
	/* Binding leaves the background repair on. */
	bool repairs;
};

#define TEST_ON(panels, title)					\
	static void JOIN(body_, __LINE__)(struct rig *rig);	\
	TEST_EACH(panels, title)				\
	{							\
		JOIN(body_, __LINE__)(rig_up(word));		\
	}							\
	static void JOIN(body_, __LINE__)(struct rig *rig)

/* On a character panel, @text leaves @rows on the glass, as shown() puts it. */
#define SHOWS(title, text, rows)		\
	TEST_ON(CHARACTER " " BACKPACK, title)	\
	{					\
		print(rig, text);		\
		check_str(shown(rig), rows);	\
	}

#define L	"\033[L"
#define CSI	"\033["

/* files.c */
int put_file(const char *path, const char *text);
const char *get_file(const char *path);
long long field(const char *text, const char *name);
const char *only_entry(const char *pattern);
bool exists(const char *path);
__printf(1, 2) int shell(const char *format, ...);
const char *kernel_log(void);
unsigned int occurrences(const char *text, const char *part);
bool is_debug_kernel(void);
long long now_ns(void);
void sleep_ms(unsigned int ms);

/* rig.c */
struct rig *sim_up(const char *panel);
struct rig *rig_up(const char *panel);
bool locate(struct rig *rig, const char *name);
void bind_stock(const char *module, const char *device);
int bind_driver(struct rig *rig, const char *verb);
int rig_bind(struct rig *rig);
void rig_attach(struct rig *rig);
void rig_close(struct rig *rig);
void rig_unbind(struct rig *rig);
__printf(2, 3) void sim(struct rig *rig, const char *format, ...);
const char *sim_file(struct rig *rig, const char *name);
long long counter(struct rig *rig, const char *name);
long long transfers(struct rig *rig);
long long state(struct rig *rig, const char *name);
long long driver_count(struct rig *rig, const char *name);
const char *attribute(struct rig *rig, const char *name);
int set_attribute(struct rig *rig, const char *name, const char *value);
void print_bytes(struct rig *rig, const void *bytes, size_t count);
void print(struct rig *rig, const char *text);
const char *shown(struct rig *rig);
const char *read_back(struct rig *rig);

/* input.c */
int open_input(const char *device);
int next_event(int input, unsigned int ms, int *value);
struct rig *knob_up(void);
void turn_knob(struct rig *switches, bool clockwise);

/* peer.c */
struct rig *peer_up(const char *panel);

/* glass.c */
void look(struct rig *rig, struct glass *glass);
struct glass dark_glass(const struct rig *rig);
void check_glass_at(const char *file, int line, struct rig *rig, const struct glass *wanted);
bool glass_is(struct rig *rig, const struct glass *wanted);
unsigned int lit_dots(struct rig *rig);
const char *shape(struct rig *rig, unsigned int column, unsigned int row);
void set_mode(struct rig *rig, unsigned int depth, unsigned int turns);
void draw(struct rig *rig, const struct glass *picture);
struct glass draw_noise(struct rig *rig);

/* content.c */
struct content {
	struct glass glass;
	char rows[256];
};

void write_anything(struct rig *rig, struct content *content);
void show_anything(struct rig *rig, struct content *content);
bool shows(struct rig *rig, const struct content *content);
void check_anything(struct rig *rig);

/* faults.c */
struct rig *repairing_rig(const char *panel);
void repair(struct rig *rig);
void check_unseen(struct rig *rig, const char *modes);
void check_recovery(struct rig *rig, unsigned int faults);
void dip_supply(struct rig *rig);
void check_text_after_dip(struct rig *rig);
void check_hanging_bus(struct rig *rig);
void check_kill_ends_wait(struct rig *rig);

/* load.c */
pid_t start_animation(struct rig *rig, unsigned int rate);
pid_t start_computing(void);
void stop_program(pid_t pid);
long long compute_for(unsigned int ms);
long long worst_lateness(int policy, unsigned int ms);

#define check_glass(rig, wanted) check_glass_at(__FILE__, __LINE__, rig, wanted)

static inline unsigned int stride(const struct glass *glass)
{
	return (glass->width + 7) / 8;
}

static inline bool dot(const struct glass *glass, unsigned int x, unsigned int y)
{
	return glass->bits[y * stride(glass) + x / 8] & 0x80 >> x % 8;
}

static inline void flip(struct glass *glass, unsigned int x, unsigned int y)
{
	glass->bits[y * stride(glass) + x / 8] ^= 0x80 >> x % 8;
}

#endif
