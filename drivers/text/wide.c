// SPDX-License-Identifier: GPL-2.0
/* Look up Chinese characters in an ST7920's ROM, using the kernel's Big5 and GB2312 tables. */
#include <linux/nls.h>

#include "text-state.h"

#define NLS_RETRY_TIME	HZ

/*
 * Load the NLS table, if it is not loaded yet. The table is a large module, so it is loaded only
 * when a character needs it. Loading can fail early in boot and succeed later. Retries are
 * rate-limited, because each attempt runs modprobe.
 */
static void load_wide_table(struct parlcd_text *text)
{
	const char *name = text->screen.view.glass->rom == PARLCD_ROM_BIG5 ? "cp950" : "cp936";

	if (text->nls || time_before64(get_jiffies_64(), text->nls_retry))
		return;
	text->nls = load_nls(name);
	text->nls_retry = get_jiffies_64() + NLS_RETRY_TIME;
	if (!text->nls && !text->nls_missed)
		dev_warn(text->panel->dev,
			 "failed to load nls_%s, so Chinese characters are shown as '?'\n",
			 name);
	text->nls_missed = !text->nls;
}

u16 parlcd_encode_wide(struct parlcd_wide_table *table, u32 ch)
{
	struct parlcd_text *text = container_of(table, struct parlcd_text, wide_table);
	u8 code[2];

	if (ch > MAX_WCHAR_T)
		return 0;
	load_wide_table(text);
	if (!text->nls || text->nls->uni2char(ch, code, sizeof(code)) != sizeof(code))
		return 0;
	return code[0] << 8 | code[1];
}
