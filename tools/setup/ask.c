// SPDX-License-Identifier: GPL-2.0
/* Ask the user questions. The answer q, or end of input, exits without changing config.txt. */
#include "setup.h"

/* Ask a question, and return the answer without leading or trailing white space. */
const char *ask_text(const char *question)
{
	char *answer = NULL;
	size_t room = 0;
	ssize_t length;

	printf("%s ", question);
	fflush(stdout);
	length = getline(&answer, &room, stdin);
	if (length < 0) {
		putchar('\n');
		give_up(EXIT_FAILURE,
			"the input ended without an answer, so config.txt was not changed. "
			"To skip the questions, use --yes.");
	}
	while (length && strchr(" \t\r\n", answer[length - 1]))
		answer[--length] = '\0';
	answer += strspn(answer, " \t");
	if (!strcasecmp(answer, "q") || !strcasecmp(answer, "quit"))
		give_up(EXIT_FAILURE, "config.txt was not changed");
	return answer;
}

/* Ask a yes/no question, and return true for yes. An empty answer means no. */
bool ask_yes(const char *question)
{
	for (;;) {
		const char *answer = ask_text(format("%s [y/N]", question));

		if (!strcasecmp(answer, "y") || !strcasecmp(answer, "yes"))
			return true;
		if (!*answer || !strcasecmp(answer, "n") || !strcasecmp(answer, "no"))
			return false;
	}
}

/*
 * Return the index of the menu entry that equals @typed, or of the only entry that begins with it.
 * Otherwise return -1, and print the matching entries if there are several.
 */
static int find_answer(const char *typed, const char *const *answers)
{
	const char *matches = "";
	int found = -1, count = 0;

	for (int i = 0; *typed && answers[i]; i++) {
		if (!strcasecmp(typed, answers[i]))
			return i;
		if (strncasecmp(typed, answers[i], strlen(typed)))
			continue;
		matches = format("%s\n%3d  %s", matches, i + 1, answers[i]);
		found = i;
		count++;
	}
	if (count > 1)
		say("That matches more than one answer:%s", matches);
	return count == 1 ? found : -1;
}

/*
 * Show a menu of @answers, a NULL-terminated list, and return the index of the user's choice. The
 * user types an answer's number or its first words. Any other input is passed to @takes_name, if
 * that is not NULL. Return -1 if @takes_name accepts the input.
 */
int ask_choice(const char *question, const char *const *answers,
	       bool (*takes_name)(const char *typed))
{
	long count, chosen;

	say("\n%s", question);
	for (count = 0; answers[count]; count++)
		printf("%3ld  %s\n", count + 1, answers[count]);
	for (;;) {
		const char *typed = ask_text(format("Type a number from 1 to %ld%s, or q to quit:",
						    count, takes_name ? ", a model name" : ""));

		if (typed[strspn(typed, "0123456789")])
			chosen = find_answer(typed, answers);
		else
			chosen = strtol(typed, NULL, 10) - 1;
		if (chosen >= 0 && chosen < count)
			return chosen;
		if (takes_name && *typed && takes_name(typed))
			return -1;
	}
}
