/* From rows and columns to frames: which way time runs, and whether a row is a frame or a spin. */
#ifndef DRG_READERS_ARRANGE_H
#define DRG_READERS_ARRANGE_H

#include "verify/readers/select.h"

#define ARRANGE_MAX_COLUMNS 25000000

/* With time across, the rows that a file may have beyond the state. */
#define ARRANGE_SPARE_ROWS 64

/* Sets the layout. `labels` has a name for each row, or is NULL. */
drg_status arrange(import *im, sheet cells, char *const *labels);

/* Whether the sheet has a row for each spin in each frame. */
bool sites_apply(const import *im, const sheet *cells);

/* Sets the layout of such a sheet. */
drg_status sites_arrange(import *im, const sheet *cells, const target *whole);

#endif
