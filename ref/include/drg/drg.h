/* libdrg: discrete Riemannian gradient methods in double precision. */
#ifndef DRG_DRG_H
#define DRG_DRG_H

#include <drg/manifold.h>
#include <drg/method.h>
#include <drg/problem.h>
#include <drg/status.h>
#include <drg/stepper.h>
#include <drg/system.h>

#endif
