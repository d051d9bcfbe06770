/* SPDX-License-Identifier: GPL-2.0 */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM parlcd

#if !defined(PARLCD_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define PARLCD_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

#define PARLCD_TRACE_NAME	32

/* The device name is stored in a fixed array because __assign_str() differs between kernels. */
TRACE_EVENT(parlcd_transfer,
	    TP_PROTO(struct device *dev, unsigned int chips, unsigned int word, bool read),
	    TP_ARGS(dev, chips, word, read),
	    TP_STRUCT__entry(__array(char, name, PARLCD_TRACE_NAME)
			     __field(u16, word)
			     __field(u8, chips)
			     __field(bool, read)),
	    TP_fast_assign(strscpy(__entry->name, dev_name(dev), PARLCD_TRACE_NAME);
			   __entry->word = word;
			   __entry->chips = chips;
			   __entry->read = read;),
	    TP_printk("%s chips=%u %s %s %02x", __entry->name, __entry->chips,
		      __entry->read ? "read" : "write", __entry->word >> 8 ? "data" : "instruction",
		      __entry->word & 0xff)
);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
