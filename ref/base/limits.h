/* The limits of the product, all far above real use. Past one, a call gives DRG_ERR_LIMIT at once.
 * They are macros so that messages can quote them. */
#ifndef DRG_BASE_LIMITS_H
#define DRG_BASE_LIMITS_H

/* Problem files. */
#define DRG_MAX_FILE_BYTES 16000000
#define DRG_MAX_LINE_BYTES 1000000
#define DRG_MAX_NAME_LENGTH 64
#define DRG_MAX_NUMBER_DIGITS 20000    /* of a decimal, and the size of its exponent */
#define DRG_MAX_DEPTH 200              /* of brackets, calls and powers inside each other */
#define DRG_MAX_LOOPS 12               /* sums and indexed statements inside each other */
#define DRG_MAX_TERMS 30000000         /* run by all the loops of a problem together */
#define DRG_MAX_TABLE_ENTRIES 80000000 /* indices that those loops keep */
#define DRG_MAX_NODES 4000000          /* in one expression graph */
#define DRG_MAX_WORK 50000000          /* operations spent on compiling one problem */
#define DRG_MAX_STATE_SIZE 10000000    /* coordinates */
#define DRG_MAX_VECTOR_SIZE 100000     /* entries of one vector or matrix in an expression */
#define DRG_MAX_CONSTRAINED_SIZE 300   /* coordinates that constraints tie together */

/* Precision. */
#define DRG_MIN_BITS 24
#define DRG_MAX_DIGITS 100000
#define DRG_MAX_BITS 340000                 /* DRG_MAX_DIGITS, with room for guard bits */
#define DRG_MAX_BITS_TIMES_SIZE 200000000LL /* precision times the coordinates of the state */

/* The certified flow. */
#define DRG_MAX_FLOW_SIZE 3000          /* coordinates */
#define DRG_MAX_FLOW_BYTES 1000000000   /* of its Taylor coefficients */
#define DRG_MAX_FLOW_EXTRA_BITS 8192    /* of precision beyond what was asked for */
#define DRG_MAX_FLOW_STEPS 1000000000.0 /* that the pace so far predicts */

/* Methods. */
#define DRG_MAX_COLLOCATION_NODES 100
#define DRG_MAX_COMPOSITION_ORDER 16 /* comp-16 has 4374 stages */

#endif
