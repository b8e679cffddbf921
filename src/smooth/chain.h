/* Smooths one chain: interprets it, then refines and fits each stretch between corners. */
#ifndef PNSMOOTH_SMOOTH_CHAIN_H
#define PNSMOOTH_SMOOTH_CHAIN_H

#include "smooth/workshop.h"

/* Sets the chain's segments, also if they are only its edges. False when memory runs out. */
bool chain_smooth(Chain *chain, Workshop *shop);

#endif
