/* The lines above a table: which names its columns, and which program wrote it. */
#ifndef DRG_READERS_HEADER_H
#define DRG_READERS_HEADER_H

#include "verify/readers/import.h"
#include "verify/readers/names.h"

/* Start from the first three fields, which describe the rows. */
typedef struct {
    size_t width;
    char delimiter;
    bool ends_empty; /* a delimiter ends each row */
    name_list names; /* `width` of them, or none */
    int score;       /* of the line that gave them */
    bool lacks_name; /* that line had a name too few, and an empty one was added at the end */
    bool table_open; /* an ODT table has started and not ended */
} header;

/* Takes the line as the header if it is a better one than any before it. */
drg_status header_offer(header *h, import *im, span line, bool is_comment);

/* For a line among the rows. Sets *repeats if it is the header again, and fails if it is another
 * header, as the columns may have changed. */
drg_status header_recheck(header *h, import *im, span line, bool is_comment, bool *repeats);

/* After the last row: settles which column a header with a name too few has left out. */
void header_align(header *h, import *im, const sheet *cells);

#endif
