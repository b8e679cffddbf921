/* The features of a line, and how much each adds to the logarithm of the odds of a kind against
 * LINE_DRAWN. tools/fit-model/run writes the numbers. The columns are
 *
 *     data, faceted, plotted, stepped, surveyed, shaky
 *
 * but the last is for the odds against all other kinds, and is used only under denoising.
 * "Doublings" of a count are log2(1 + count). No feature depends on direction or start, and only
 * those of graphs on rotation. */

/* 1, for the odds before any evidence. */
FEATURE(ALWAYS, -3.59, 3.34, -8.31, -0.36, -4, 6.93)

/* Doublings of the knots; whether they are a loop; whether a loop of under ten. */
FEATURE(KNOTS, 1.46, -0.53, -0.04, 0.98, -0.9, 0.97)
FEATURE(CLOSED, -2.51, 1.54, -10.33, -2.64, 0.61, -2.04)
FEATURE(SMALL_LOOP, -0.6, -0.25, 0, 0, 2.89, 0)

/* Regular knots turn gently, between edges of like length, and bend as a neighbour does. Doublings
 * of those that turn less than any designed polygon, and their share; doublings of those whose
 * curvature is also near the mean of both neighbours'; and their mean turn, in radians. */
FEATURE(REGULAR, -0.43, 0.12, -0.24, 0.42, 1.38, 0.19)
FEATURE(REGULAR_SHARE, -0.09, -3.54, -0.84, -3.25, 2.06, -0.98)
FEATURE(STEADY, 0.09, 0.98, 0.97, 1.19, 0.34, -0.15)
FEATURE(USUAL_TURN, -3.88, -3.35, -2.47, -1.49, 9.52, -7.65)

/* Doublings of the knots that are exactly on a conic or a cubic at even steps; and of the places
 * where an arc of equal edges is tangent to the edge before. */
FEATURE(EXACT, 2.81, 2.75, 2.62, 3.04, -0.2, -0.24)
FEATURE(FILLETS, 1.73, 2.79, 1.54, 3.54, -1.52, -0.56)

/* How much more smoothly than at random its second differences change, from 0.75 down to -0.25,
 * times the doublings of the knots that show it. */
FEATURE(SMOOTHNESS, -1.24, 0.69, 0.69, 0.36, -0.87, -1.34)

/* The shares of turns that are against the one before; that are square, half square, or sharp and
 * repeated; that are over ROUND_TURN; that are over `sharp_turn`; and that recur every few knots,
 * as teeth do. The share of edges that are parallel to the second or third before or after. */
FEATURE(REVERSALS, -0.09, -0.76, -3.17, -3.25, 9.08, 0.99)
FEATURE(DELIBERATE, -3.29, 0.15, -1.51, -3.7, -10.93, 0.35)
FEATURE(COARSE, 0.21, -3.78, -0.38, -0.22, 2.35, -2.1)
FEATURE(SHARP, 2.56, 0.86, 1.65, 1.58, -6.97, 2.28)
FEATURE(PERIODIC, -4.88, -0.26, -1.91, 0, -7.13, -11.24)
FEATURE(PARALLEL, 0.25, -1.77, -7, -4.29, -7.47, -2.33)

/* Doublings of the vertices for each knot. */
FEATURE(IDLE, 1.43, 1.03, 5.68, 1.63, -5.9, 3.1)

/* The mean difference over the sum: of one edge's length and the next; and of one gentle turn's
 * bulge and the next, which faceting keeps alike. */
FEATURE(UNEVEN_EDGES, 5.4, 2.63, 3.83, 12.61, 5.03, -1.1)
FEATURE(UNEVEN_BULGES, 1.22, -5.24, 0.39, 0, -8.72, 7.94)

/* Its mean edge, and its rounding: log2 of each over a hundredth of the shape's size. */
FEATURE(EDGE, 0.16, -0.81, 0.06, -1.87, -1.89, -1.6)
FEATURE(NOISE, 0.08, -0.59, -0.05, -0.06, -0.18, 0.43)

/* Whether it only advances along an axis, or goes out and back as an area chart does. Then the
 * share and the doublings of its knots with gently changing second differences; and its shares of
 * clear bends between equal steps, and of reversals. */
FEATURE(GRAPH, -0.86, 1.49, -2.7, 1.57, -1.25, -1.41)
FEATURE(GRAPH_SMOOTH, 1.37, -0.34, 1.12, 0, 0, -12.1)
FEATURE(GRAPH_SMOOTH_KNOTS, 1.47, 1.88, 5.07, 2.68, 0, 0.58)
FEATURE(GRAPH_EVEN, 3.29, -3.71, 0, 0, -0.88, 7.07)
FEATURE(GRAPH_REVERSALS, -0.09, -4.66, -3.17, -2.87, -1.81, -2.64)

/* If most edges are as long as the longest: 1; and doublings of the shorter ones that cut a corner
 * by just a step, and of those that cut one by another length. */
FEATURE(EVEN_STEPS, -4.99, -2.45, -8.41, -0.36, 0, -6.34)
FEATURE(CUTS_BY_STEP, -0.84, -0.2, 0, 0, 0, 0.64)
FEATURE(OTHER_CUTS, 2.06, -1.19, 0, -2.98, 0, 0.41)

/* Of its wiggles: doublings of their height over a hundredth of the shape, over a tenth of the
 * usual edge and over the rounding, and of the stride that shows them. Their shares of reversals
 * and of irregularity. Whether the user has said how tall they are. */
FEATURE(WIGGLE_SIZE, 0, 0, 0, 0, 0, 1.31)
FEATURE(WIGGLE_STEEPNESS, 0, 0, 0, 0, 0, -1.75)
FEATURE(WIGGLE_CLEARNESS, 0, 0, 0, 0, 0, -0.23)
FEATURE(WIGGLE_STRIDE, 0, 0, 0, 0, 0, -1.1)
FEATURE(WIGGLE_REVERSALS, 0, 0, 0, 0, 0, -0.89)
FEATURE(WIGGLE_IRREGULARITY, 0, 0, 0, 0, 0, 0)
FEATURE(TOLD, 0, 0, 0, 0, 0, 8)

/* Of its shape: whether that has real curves; doublings of the regular and the steady knots in its
 * other lines; and of its own gentle knots, if they bulge as those lines do. */
FEATURE(SHAPE_CURVES, -6.91, -0.47, -1.19, 0, -4.21, -2.74)
FEATURE(SHAPE_REGULAR, -0.81, 0.8, -0.01, 0.13, -0.54, 1.16)
FEATURE(SHAPE_STEADY, -0.45, -0.69, -0.02, 0, -0.25, -0.97)
FEATURE(SHAPE_ALIKE, 0, 0.5, 0, 0.74, -0.16, -0.28)

/* Of the other shapes: the share with real curves. Then the shares of their knots that, by all the
 * above, are on a faceted curve, on a surveyed line, and on neither. */
FEATURE(FILE_CURVES, -11.01, -2.58, 0, 0, -9.99, 0)
FEATURE(FILE_FACETED, -1.38, 1.69, 0, -0.2, 0.74, 0)
FEATURE(FILE_SURVEYED, -4.13, -6.06, 0, 0, 12.1, 0)
FEATURE(FILE_DRAWN, -2.1, -4.53, 0, -3.59, 0.73, 0)
