/* Reading expressions.
 *
 *     expression = product {("+" | "-") product}
 *     product    = signed {("*" | "/") signed}
 *     signed     = ("+" | "-") signed | primary {selector} [("^" | "**") signed]
 *     primary    = number | name | name "(" arguments ")" | "(" expression ")" | "[" list "]"
 *     selector   = "[" list "]" | "." ("x" | "y" | "z" | "w") */
#ifndef DRG_LANGUAGE_EXPRESSION_H
#define DRG_LANGUAGE_EXPRESSION_H

#include "ref/language/value.h"

drg_value drg_read_expression(drg_compiler *c);

/* Reads "= from..to" after the name `index`, opens that loop, and returns its range. */
drg_id drg_read_range(drg_compiler *c, drg_token index);

#endif
