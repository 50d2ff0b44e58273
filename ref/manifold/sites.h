/* The loop over the sites of a product manifold, for both libraries. */
#ifndef DRG_MANIFOLD_SITES_H
#define DRG_MANIFOLD_SITES_H

/* Runs the statement that follows for each site: f is its factor, and `at` its first coordinate. */
#define DRG_EACH_SITE(type, f, at, m)                                                              \
    for (const type *(f) = (m)->factors; (f) < (m)->factors + (m)->count; (f)++)                   \
        for (size_t at = (f)->offset; (at) < (f)->offset + (f)->count * (f)->one.size;             \
             (at) += (f)->one.size)

#endif
