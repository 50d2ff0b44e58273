#include "verify/audit/claims.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "ref/base/error.h"
#include "ref/base/suggest.h"

static const struct {
    const char *name;
    const char *example; /* of a value; NULL if the claim takes none */
    bool needs_value;
} kinds[CLAIM_KINDS] = {
    [CLAIM_ENERGY] = {"energy", "1e-10", false},    [CLAIM_MANIFOLD] = {"manifold", "1e-10", false},
    [CLAIM_ERROR] = {"error", "1e-6", true},        [CLAIM_ORDER] = {"order", "2", true},
    [CLAIM_SYMMETRIC] = {"symmetric", NULL, false}, [CLAIM_METHOD] = {"method", "avf", true},
};

const char *claim_name(claim_kind kind) {
    return kinds[kind].name;
}

bool claims_any(const claim_set *claims) {
    bool any = false;
    for (size_t k = 0; k < CLAIM_KINDS; k++) {
        any |= claims->made[k];
    }
    return any;
}

static void trim_end(char *text) {
    for (size_t end = strlen(text); end > 0 && text[end - 1] == ' '; end--) {
        text[end - 1] = '\0';
    }
}

drg_status list_next(char item[LIST_ITEM_SIZE], const char **list, drg_error *error) {
    const char *text = *list + strspn(*list, " ");
    size_t length = 0;
    for (int depth = 0; text[length] != '\0' && (text[length] != ',' || depth > 0); length++) {
        depth += (strchr("([", text[length]) != NULL) - (strchr(")]", text[length]) != NULL);
    }
    if (length >= LIST_ITEM_SIZE) {
        return DRG_FAIL(error, DRG_ERR_LIMIT, "'%.20s...' is longer than %d characters", text,
                        LIST_ITEM_SIZE - 1);
    }
    (void)snprintf(item, LIST_ITEM_SIZE, "%.*s", (int)length, text);
    trim_end(item);
    *list = text[length] == ',' ? text + length + 1 : NULL;
    return DRG_OK;
}

static drg_status find_kind(claim_kind *kind, const char *name, drg_error *error) {
    drg_suggestion nearest = {.typed = name};
    for (size_t k = 0; k < CLAIM_KINDS; k++) {
        if (strcmp(name, kinds[k].name) == 0) {
            *kind = (claim_kind)k;
            return DRG_OK;
        }
        drg_suggest(&nearest, kinds[k].name);
    }
    return DRG_FAIL(error, DRG_ERR_INPUT, "--expect: unknown claim '%s'%s", name,
                    nearest.hint[0] != '\0'
                        ? nearest.hint
                        : "; there are energy, manifold, error, order, symmetric and method");
}

static drg_status read_value(claim_set *claims, claim_kind kind, const char *text,
                             drg_error *error) {
    const double highest_order = 1000;
    if (kind == CLAIM_METHOD) {
        (void)snprintf(claims->method, sizeof claims->method, "%s", text);
        return DRG_OK;
    }
    double value = 0;
    drg_error why;
    if (drg_evaluate(&value, text, &why) != DRG_OK) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--expect %s: %s", kinds[kind].name, why.message);
    }
    if (kind == CLAIM_ORDER && (value < 1 || value > highest_order || value != floor(value))) {
        return DRG_FAIL(error, DRG_ERR_INPUT,
                        "--expect order: '%s' is no whole number from 1 to %g", text,
                        highest_order);
    }
    if (!(value > 0)) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--expect %s: '%s' is not a positive double",
                        kinds[kind].name, text);
    }
    claims->value[kind] = value;
    return DRG_OK;
}

static drg_status parse_claim(claim_set *claims, char *item, drg_error *error) {
    char *value = strchr(item, '=');
    if (value != NULL) {
        *value++ = '\0';
        value += strspn(value, " ");
        trim_end(item);
    }
    claim_kind kind = CLAIM_ENERGY;
    DRG_TRY(find_kind(&kind, item, error));
    if (claims->made[kind]) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--expect: '%s' is claimed twice", item);
    }
    claims->made[kind] = true;
    if (value != NULL && kinds[kind].example == NULL) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--expect: '%s' takes no value", item);
    }
    if (value == NULL ? kinds[kind].needs_value : *value == '\0') {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--expect: '%s' needs a value, as in %s=%s", item,
                        item, kinds[kind].example);
    }
    return value == NULL ? DRG_OK : read_value(claims, kind, value, error);
}

drg_status claims_parse(claim_set *claims, const char *list, drg_error *error) {
    while (list != NULL) {
        char item[LIST_ITEM_SIZE];
        DRG_TRY(list_next(item, &list, error));
        DRG_TRY(parse_claim(claims, item, error));
    }
    return DRG_OK;
}
