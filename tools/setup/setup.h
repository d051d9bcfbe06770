/* SPDX-License-Identifier: GPL-2.0 */
/* Declare the commands that help to set up a panel and to find out why it is blank. */
#ifndef SETUP_H
#define SETUP_H

#include "../boot/boot.h"

extern const struct command setup_command, pins_command, overlay_command, doctor_command,
	hook_command;

/* commands.c: a NULL-terminated list of the commands above */
extern const struct command *const parlcd_setup_commands[] IN_PART;

/* ask.c */
const char *ask_text(const char *question);
bool ask_yes(const char *question);
int ask_choice(const char *question, const char *const *answers,
	       bool (*takes_name)(const char *typed));

/* questions.c */
const char *ask_for_line(bool *is_whole);
const char *ask_for_pins(const char *line);
const char *drawing_of(const struct request *request);

/* scan.c */
void find_address(struct request *request, bool may_ask);

/* trial.c */
enum trial { NOT_TRIED, REFUSED, WORKS, FAILED };

const struct panel *live_panel_of(const struct request *request);
struct claim *held_pins(const struct request *request, const struct config *config);
void remove_overlay(const struct request *request);
enum trial try_request(const struct request *request, const struct config *config, bool may_ask);

/* doctor.c */
void check_module(bool has_panel);

/* explain.c */
void explain_panel(const struct panel *panel);
bool explain_stranded_nodes(bool has_panel);

/* parts.c */
bool parts_have_started(const struct panel *panel);
bool explain_parts(const struct panel *panel);

/* log.c */
const char *last_logged(const char *part);
const char *logged_owner_of(unsigned int gpio);
const char *logged_pin_conflict(const char *device);

/* report.c */
void print_report(struct panel *panels, const struct config *config);

#endif
