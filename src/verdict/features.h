/* The features of a line, and how much each adds to the logarithm of the odds of a kind against
 * LINE_DRAWN. tools/fit-model/run writes the numbers. The columns are
 *
 *     data, faceted, plotted, stepped, surveyed, shaky
 *
 * but the last is for the odds against all other kinds, and is used only under --denoise.
 * "Doublings" of a count are log2(1 + count). No feature depends on direction or start, and only
 * those of graphs on rotation. */

/* 1, for the odds before any evidence. */
FEATURE(ALWAYS, -4.27, 3.07, -11.2, 0, -2.06, 6.5)

/* Doublings of the knots; whether they are a loop; whether a loop of under ten. */
FEATURE(KNOTS, 1.43, -0.5, 0, 0.74, -1.38, 0.45)
FEATURE(CLOSED, -2.42, 1.51, -10.57, -1.78, 0.82, 0.47)
FEATURE(SMALL_LOOP, -0.67, -0.24, 0, 0, 2.6, 0)

/* Regular knots turn gently, between edges of like length, and bend as a neighbour does. Doublings
 * of those that turn less than any designed polygon, and their share; doublings of those whose
 * curvature is also near the mean of both neighbours'; and their mean turn, in radians. */
FEATURE(REGULAR, -0.48, 0.12, -0.39, 0.29, 1.8, 0.45)
FEATURE(REGULAR_SHARE, 0, -3.37, 0, -1.85, 0.56, -0.52)
FEATURE(STEADY, 0.1, 0.99, 0.95, 1.41, 0.18, -0.35)
FEATURE(USUAL_TURN, -3.96, -3.22, -1.76, -1.31, 9.87, -5.79)

/* Doublings of the knots that are exactly on a conic or a cubic at even steps; and of the places
 * where an arc of equal edges is tangent to the edge before. */
FEATURE(EXACT, 2.7, 2.64, 2.47, 2.97, -0.1, -0.22)
FEATURE(FILLETS, 1.9, 2.87, 1.41, 3.71, -1.19, 0)

/* How much more smoothly than at random its second differences change, from 0.75 down to -0.25,
 * times the doublings of the knots that show it. */
FEATURE(SMOOTHNESS, -1.24, 0.67, 0.75, 0, -0.62, -1.49)

/* The shares of turns that are against the one before; that are square, half square, or sharp and
 * repeated; that are over ROUND_TURN; that are over `sharp_turn`; and that recur every few knots,
 * as teeth do. The share of edges that are parallel to the second or third before or after. */
FEATURE(REVERSALS, -0.12, -0.81, -2.88, -2.58, 9.69, 1.98)
FEATURE(DELIBERATE, -3.4, 0.11, -1.82, -2.57, -9.15, -0.62)
FEATURE(COARSE, 0.29, -3.68, -0.6, 0, 1.6, -0.02)
FEATURE(SHARP, 2.59, 0.91, 0.1, 2.03, -5.88, 3.79)
FEATURE(PERIODIC, -4.78, -0.26, -1.67, 0, -9.91, -11.32)
FEATURE(PARALLEL, 0.28, -1.77, -7.02, -3.55, -6.67, -2.04)

/* Doublings of the vertices for each knot. */
FEATURE(IDLE, 1.46, 1.02, 6.36, 1.81, -9.93, 2.04)

/* The mean difference over the sum: of one edge's length and the next; and of one gentle turn's
 * bulge and the next, which faceting keeps alike. */
FEATURE(UNEVEN_EDGES, 5.43, 2.59, 2.9, 13.57, 6.36, 0)
FEATURE(UNEVEN_BULGES, 1.19, -5.21, 0.68, 0, -8.76, 6.12)

/* Its mean edge, and its rounding: log2 of each over a hundredth of the shape's size. */
FEATURE(EDGE, 0.15, -0.79, 0.42, -2.33, -2.06, -1.49)
FEATURE(NOISE, 0.08, -0.58, -0.03, 0, -0.15, 1.56)

/* Whether it only advances along an axis, or goes out and back as an area chart does. Then the
 * share and the doublings of its knots with gently changing second differences; and its shares of
 * clear bends between equal steps, and of reversals. */
FEATURE(GRAPH, 0, 1.47, -2.27, 1.52, 0, -0.49)
FEATURE(GRAPH_SMOOTH, 1.33, -0.25, 0, 0, 0, -6.91)
FEATURE(GRAPH_SMOOTH_KNOTS, 1.48, 1.83, 5.56, 1.59, 0, 0.31)
FEATURE(GRAPH_EVEN, 3.3, -3.53, 0, 0, -3.91, 6.69)
FEATURE(GRAPH_REVERSALS, -0.12, -4.73, -2.88, -3.15, -4.83, -3.29)

/* If most edges are as long as the longest: 1; and doublings of the shorter ones that cut a corner
 * by just a step, and of those that cut one by another length. */
FEATURE(EVEN_STEPS, -5, -2.54, -8.23, 0, 0, -5.29)
FEATURE(CUTS_BY_STEP, -1.07, -0.19, 0, -0.04, 0, 0)
FEATURE(OTHER_CUTS, 2.02, -1.28, 0, -2.82, 0, 0)

/* Of its wiggles: doublings of their height over a hundredth of the shape, over a tenth of the
 * usual edge and over the rounding, and of the stride that shows them. Their shares of reversals
 * and of irregularity. Whether they are a pointer's whole pixels, and whether the user has said how
 * tall they are. */
FEATURE(WIGGLE_SIZE, 0, 0, 0, 0, 0, 0.11)
FEATURE(WIGGLE_STEEPNESS, 0, 0, 0, 0, 0, -1.49)
FEATURE(WIGGLE_CLEARNESS, 0, 0, 0, 0, 0, 0.39)
FEATURE(WIGGLE_STRIDE, 0, 0, 0, 0, 0, 0.42)
FEATURE(WIGGLE_REVERSALS, 0, 0, 0, 0, 0, 0)
FEATURE(WIGGLE_IRREGULARITY, 0, 0, 0, 0, 0, -1.53)
FEATURE(POINTER, 0, 0, 0, 0, 0, 1.33)
FEATURE(TOLD, 0, 0, 0, 0, 0, 7.71)

/* Of its shape: whether that has real curves; doublings of the regular and the steady knots in its
 * other lines; and of its own gentle knots, if they bulge as those lines do. */
FEATURE(SHAPE_CURVES, -7.22, -0.46, -0.07, 0, -6.44, -2.78)
FEATURE(SHAPE_REGULAR, -1, 0.81, -0.03, 0.05, -0.93, 1.24)
FEATURE(SHAPE_STEADY, -0.19, -0.69, -0.04, 0, 0, -1.03)
FEATURE(SHAPE_ALIKE, 0, 0.5, 0, 0.75, -0.03, -0.25)

/* Of the other shapes: the share with real curves. Then the shares of their knots that, by all the
 * above, are on a faceted curve, on a surveyed line, and on neither. */
FEATURE(FILE_CURVES, -11.68, -2.41, 0, 0, -10.48, 0)
FEATURE(FILE_FACETED, 0.07, 1.23, 0, 0, 2.25, -7.55)
FEATURE(FILE_SURVEYED, -3.05, -7.73, 0, 0, 10.42, -3.27)
FEATURE(FILE_DRAWN, -2.52, -4.53, 0, -2.51, 0.75, -6.39)
