// SPDX-License-Identifier: GPL-2.0
/* Setting a rig up, talking to it, and taking it down again. */
#include <glob.h>
#include <stdarg.h>
#include <sys/klog.h>

#include "rig.h"

#define SYSLOG_ACTION_CLEAR	5

static struct rig rigs[8];
static unsigned int rig_count;

static const char *sim_path(struct rig *rig, const char *name)
{
	return format("/sys/kernel/debug/lcdsim/%s/%s", rig->sim, name);
}

/* Find the device of the node @name. Those on SPI and I2C have numbers for names. */
bool locate(struct rig *rig, const char *name)
{
	const char *path = exists(format(DEVICES "%s", name)) ? format(DEVICES "%s", name) : NULL;
	glob_t found = {};

	if (!path)
		glob("/sys/bus/{spi,i2c}/devices/*", GLOB_BRACE, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *node = format("%s/of_node/name", found.gl_pathv[i]);

		if (exists(node) && !strcmp(get_file(node), name))
			path = found.gl_pathv[i];
	}
	if (path)
		sscanf(strcpy(rig->path, path), "/sys/bus/%15[^/]/devices/%47s", rig->bus, rig->device);
	return path;
}

/* Bind the kernel's own driver for whatever stands between the panel and its module. */
static void bind_host(struct rig *rig)
{
	bool mcp = !strncmp(rig->sim, "mcp", 3);

	if (!locate(rig, format("%s_host", rig->sim)) || exists(format("%s/driver", rig->path)))
		return;
	shell("modprobe %s", *rig->bus == 'p' ? "spi_gpio" : mcp ? "pinctrl_mcp23s08_i2c" : "gpio_pcf857x");
	check_eq(put_file(format("/sys/bus/%s/drivers_probe", rig->bus), rig->device), 0);
}

/* Give a platform device to one of the kernel's own drivers. */
void bind_stock(const char *module, const char *device)
{
	shell("modprobe %s", module);
	check_eq(put_file("/sys/bus/platform/drivers_probe", device), 0);
	check(exists(format(DEVICES "%s/driver", device)));
}

/* Power a panel up, with no driver. A panel called a+b is wired to the panel called a. */
struct rig *sim_up(const char *panel)
{
	struct rig *rig = &rigs[rig_count++];

	check(rig_count <= ARRAY_SIZE(rigs));
	snprintf(rig->panel, sizeof(rig->panel), "%s", panel);
	snprintf(rig->sim, sizeof(rig->sim), "%.*s", (int)strcspn(panel, "+"), panel);
	if (!exists(sim_path(rig, "")))
		check_eq(put_file(DRIVERS "lcdsim/bind", rig->sim), 0);
	bind_host(rig);
	locate(rig, panel);
	rig->control = open(sim_path(rig, "control"), O_WRONLY);
	rig->glass = open(sim_path(rig, "glass"), O_RDONLY);
	rig->lcd = -1;
	rig->fb = -1;
	rig->negative = exists(format(DEVICES "%s/of_node/negative", rig->sim));
	check_eq(sscanf(sim_file(rig, "glass"), "P4 %u %u", &rig->width, &rig->height), 2);
	return rig;
}

/* Open the nodes of a panel that is bound. */
void rig_attach(struct rig *rig)
{
	strcpy(rig->lcd_name, only_entry(format("%s/misc/lcd[0-9]*", rig->path)));
	strcpy(rig->fb_name, only_entry(format("%s/graphics/fb*", rig->path)));
	rig->lcd = open(format("/dev/%s", rig->lcd_name), O_RDWR);
	check(rig->lcd >= 0);
	if (*rig->fb_name) {
		rig->fb = open(format("/dev/%s", rig->fb_name), O_RDWR);
		check(rig->fb >= 0);
	}
}

/* @verb is bind or unbind. Returns the errno, or 0. */
int bind_driver(struct rig *rig, const char *verb)
{
	return put_file(format("/sys/bus/%s/drivers/parlcd/%s", rig->bus, verb), rig->device);
}

/* Returns the errno, or 0. */
int rig_bind(struct rig *rig)
{
	int err = bind_driver(rig, "bind");

	if (err)
		return err;
	rig_attach(rig);
	/* It would hide mistakes, and upset counts. */
	if (!rig->repairs)
		check_eq(set_attribute(rig, "refresh_ms", "0"), 0);
	return 0;
}

struct rig *rig_up(const char *panel)
{
	struct rig *rig = sim_up(panel);

	if (rig_bind(rig))
		fail("%s does not bind: %s", panel, kernel_log());
	return rig;
}

void rig_close(struct rig *rig)
{
	close(rig->lcd);
	close(rig->fb);
	rig->lcd = -1;
	rig->fb = -1;
}

void rig_unbind(struct rig *rig)
{
	rig_close(rig);
	check_eq(bind_driver(rig, "unbind"), 0);
}

void sim(struct rig *rig, const char *format, ...)
{
	char line[64];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	if (write(rig->control, line, strlen(line)) < 0)
		fail("%s: %m", line);
}

const char *sim_file(struct rig *rig, const char *name)
{
	return get_file(sim_path(rig, name));
}

long long counter(struct rig *rig, const char *name)
{
	return field(sim_file(rig, "counters"), name);
}

/*
 * Those that the updates have needed. The debug kernel may be so slow that an ST7920 takes a rest
 * between two steps of a case, so there its function sets are left out.
 */
long long transfers(struct rig *rig)
{
	const char *counters = sim_file(rig, "counters");

	return field(counters, "transfers") - (is_debug_kernel() ? field(counters, "function_sets") : 0);
}

long long state(struct rig *rig, const char *name)
{
	return field(sim_file(rig, "state"), name);
}

long long driver_count(struct rig *rig, const char *name)
{
	return atoll(get_file(format("/sys/kernel/debug/parlcd/%s/%s", rig->device, name)));
}

const char *attribute(struct rig *rig, const char *name)
{
	return get_file(format("/sys/class/misc/%s/%s", rig->lcd_name, name));
}

int set_attribute(struct rig *rig, const char *name, const char *value)
{
	return put_file(format("/sys/class/misc/%s/%s", rig->lcd_name, name), value);
}

void print_bytes(struct rig *rig, const void *bytes, size_t count)
{
	check_eq(write(rig->lcd, bytes, count), count);
	check(!fsync(rig->lcd));
}

void print(struct rig *rig, const char *text)
{
	print_bytes(rig, text, strlen(text));
}

/* The ROM codes on the glass: rows end in |, and lose their last spaces; <df> is not ASCII. */
const char *shown(struct rig *rig)
{
	const char *hex = sim_file(rig, "text");
	char text[1024], *end = text;

	while (*hex) {
		int code = strtoul(hex, NULL, 16);

		end += sprintf(end, code >= ' ' && code < 0x7f ? "%c" : "<%02x>", code);
		hex += 3;
		if (*hex && *hex != '\n')
			continue;
		while (end > text && end[-1] == ' ')
			end--;
		*end++ = '|';
		hex += !!*hex;
	}
	return format("%.*s", (int)(end - text), text);
}

/* What reading the text node gives. */
const char *read_back(struct rig *rig)
{
	return get_file(format("/dev/%s", rig->lcd_name));
}

static void check_breaches(void)
{
	for (struct rig *rig = rigs; rig < rigs + rig_count; rig++) {
		if (!rig->may_breach && counter(rig, "breaches"))
			fail("%s: %s", rig->panel, strstr(sim_file(rig, "counters"), "last_breach"));
		if (!rig->may_breach && strchr(rig->panel, '+') &&
		    !exists(format("%s/of_node/gifar,readback", rig->path)))
			check_eq(counter(rig, "rw_high"), 0);
	}
}

static void unbind_all(const char *driver)
{
	glob_t found;

	if (glob(format(DRIVERS "%s/*/of_node", driver), 0, NULL, &found))
		return;
	for (size_t i = 0; i < found.gl_pathc; i++) {
		*strrchr(found.gl_pathv[i], '/') = '\0';
		put_file(format(DRIVERS "%s/unbind", driver), strrchr(found.gl_pathv[i], '/') + 1);
	}
	globfree(&found);
}

/* Leave the machine as it was, and say whether the kernel is still content. */
static bool tidy_machine(void)
{
	static const char *const reports[] = {
		"WARNING:", "BUG:", "UBSAN:", "Internal error", "Unable to handle", "ODEBUG",
	};
	const char *log;
	bool content = true;

	unbind_all("parlcd");
	unbind_all("hd44780");
	unbind_all("reg-fixed-voltage");
	unbind_all("gpio-backlight");
	unbind_all("pwm-backlight");
	unbind_all("pwm-gpio");
	unbind_all("rotary-encoder");
	unbind_all("gpio-keys");
	/* These take the panels on their buses with them. */
	unbind_all("spi_gpio");
	unbind_all("lcdsim");
	if (!exists(DRIVERS "parlcd"))
		shell("modprobe parlcd");

	log = kernel_log();
	for (size_t i = 0; i < ARRAY_SIZE(reports); i++)
		content &= !strstr(log, reports[i]);
	if (!content)
		shell("dmesg | sed 's/^/# /'");
	klogctl(SYSLOG_ACTION_CLEAR, NULL, 0);
	return content;
}

/* These programs would start on a Pi too, where they would unbind its drivers and erase /boot. */
static __attribute__((constructor)) void enter_guest(void)
{
	if (!exists("/proc/cmdline") || !strstr(get_file("/proc/cmdline"), " parlcd_test_guest")) {
		fputs("This changes the system, so it runs only in the tests' virtual machine.\n", stderr);
		exit(2);
	}
	test_set_endings(check_breaches, tidy_machine);
}
