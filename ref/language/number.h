/* Decimals, exactly. */
#ifndef DRG_LANGUAGE_NUMBER_H
#define DRG_LANGUAGE_NUMBER_H

#include "ref/language/compiler.h"

/* The value of a DRG_TOKEN_NUMBER. */
drg_id drg_number_of(drg_compiler *c, drg_token token);

#endif
