/* Keeps a cage its own mirror image while it is edited. */
#ifndef PNSMOOTH_EDITOR_SYMMETRY_H
#define PNSMOOTH_EDITOR_SYMMETRY_H

#include "editor/cage.h"

/* Gives each dot its partner. If one has none, the cage loses its axis and this returns false. */
bool symmetry_pair(Cage *cage);
/* Gives the cage an axis if it has one, and pairs its dots. Returns false when memory runs out. */
bool symmetry_find(Cage *cage);

/* The rest do the plain thing to a cage without an axis. */

/* The nearest place that the dot may go to: one that is its own partner stays on the axis. */
Point symmetry_allow(const Cage *cage, size_t dot, Point to);
/* Makes the dot's partner its image. */
void symmetry_follow(Cage *cage, size_t dot);
/* Inserts a dot after `dot`, and its image. Returns the first, or SIZE_MAX when memory runs out. */
size_t symmetry_insert(Cage *cage, size_t dot, Point at);

#endif
