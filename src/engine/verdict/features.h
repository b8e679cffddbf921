/* The features of a line, and how much each adds to the logarithm of the odds of a kind against
 * LINE_DRAWN. tools/fit-model/run writes the numbers. The columns are
 *
 *     data, faceted, plotted, stepped, surveyed, shaky
 *
 * but the last is for the odds against all other kinds, and is used only under denoising.
 * "Doublings" of a count are log2(1 + count), among at most 1,000 knots. No feature depends on
 * direction or start, and only those of graphs on rotation. */

/* 1, for the odds before any evidence. */
FEATURE(ALWAYS, -5.28, 3.74, -12.11, 0, -1.77, 9.38)

/* Doublings of the knots; whether they are a loop; whether a loop of under ten. */
FEATURE(KNOTS, -2.98, -0.47, 1.68, 0.8, -1.29, 0.66)
FEATURE(CLOSED, -2.54, 1.29, -12.43, -2.01, 0.47, -1.59)
FEATURE(SMALL_LOOP, -0.61, -0.22, 0, 0, 2.39, -0.33)

/* Regular knots turn gently, between edges of like length, and bend as a neighbour does. Doublings
 * of those that turn less than any designed polygon, and their share; doublings of those whose
 * curvature is also near the mean of both neighbours'; and their mean turn, in radians. */
FEATURE(REGULAR, -0.4, 0.04, -0.86, 0.29, 1.56, 0)
FEATURE(REGULAR_SHARE, -0.12, -3.15, -0.93, -1.71, 0, -0.48)
FEATURE(STEADY, 0.07, 1.01, 1.21, 1.41, 0.15, -0.13)
FEATURE(USUAL_TURN, -3.65, -3.43, -7.33, -1.12, 8.84, -8.01)

/* Doublings of the knots that are exactly on a conic or a cubic at even steps; and of the places
 * where an arc of equal edges is tangent to the edge before. */
FEATURE(EXACT, 2.62, 2.5, 2.4, 2.81, 0, -0.27)
FEATURE(FILLETS, 1.19, 2.9, 1.27, 3.86, -1.31, -0.7)

/* How much more smoothly than at random its second differences change, from 0.75 down to -0.25,
 * times the doublings of the knots that show it. */
FEATURE(SMOOTHNESS, -1.27, 0.63, 0.53, 0, -0.34, -1.32)

/* The shares of turns that are against the one before; that are square, half square, or sharp and
 * repeated; that are over ROUND_TURN; that are over `sharp_turn`; and that recur every few knots,
 * as teeth do. The share of edges that are parallel to the second or third before or after. */
FEATURE(REVERSALS, -0.14, -0.89, -3.17, -2.11, 9.72, 1.49)
FEATURE(DELIBERATE, -3.26, 0.12, -1.34, -2.54, -11.79, 0.61)
FEATURE(COARSE, 0.22, -3.63, -1.46, 0, 1.6, -2.03)
FEATURE(SHARP, 2.56, 0.9, 0.49, 1.92, -6.62, 2.05)
FEATURE(PERIODIC, -4.85, -0.19, -5.41, 0, -6.41, -10.93)
FEATURE(PARALLEL, 0.21, -1.72, -8.43, -3.84, -7.76, -2.3)

/* Doublings of the vertices for each knot. */
FEATURE(IDLE, 1.55, 1.02, 4.16, 1.81, -5.43, 3.06)

/* The mean difference over the sum: of one edge's length and the next; and of one gentle turn's
 * bulge and the next, which faceting keeps alike. */
FEATURE(UNEVEN_EDGES, 5.78, 2.35, 5.15, 13.69, 3.5, -1.27)
FEATURE(UNEVEN_BULGES, 1.14, -5.25, 3.34, 0, -8.91, 7.85)

/* Its mean edge, and its rounding: log2 of each over a hundredth of the shape's size. */
FEATURE(EDGE, 0.18, -0.78, 0.68, -2.25, -1.7, -1.87)
FEATURE(NOISE, 0.03, -0.52, 0.02, 0, -0.18, 0.43)

/* How much it is like a route through dots: its share of turns over ROUND_TURN that are not
 * deliberate, if it has hundreds of knots, and a square on each edge would cover much of its shape.
 */
FEATURE(ROAMING, 4.38, -6.8, 0, 0, -5.31, -0.13)

/* Whether it only advances along an axis, or goes out and back as an area chart does. Then the
 * share and the doublings of its knots with gently changing second differences; the doublings of
 * how many more the others are; and its shares of clear bends between equal steps, and of
 * reversals. */
FEATURE(GRAPH, 0, 1.19, -2.66, 0, -1.32, -3.17)
FEATURE(GRAPH_SMOOTH, 22.02, -1.3, 5.63, 0, 0, -10.12)
FEATURE(GRAPH_SMOOTH_KNOTS, 1.65, 1.37, 2.94, 0.99, 0, 0.39)
FEATURE(GRAPH_OTHER_KNOTS, 4.51, 0.05, 0.29, 0.33, 0.47, 0.36)
FEATURE(GRAPH_EVEN, 3.35, -3.58, 0.93, 0, -6.48, 7.51)
FEATURE(GRAPH_REVERSALS, -0.14, -4.39, -3.17, -3.05, -5.49, -3.59)

/* If most edges are as long as the longest: 1; and doublings of the shorter ones that cut a corner
 * by just a step, and of those that cut one by another length. */
FEATURE(EVEN_STEPS, -5.64, -2.09, -5.57, 0, 0, -5.86)
FEATURE(CUTS_BY_STEP, -1.01, -0.4, 0, -0.27, 0, 0.35)
FEATURE(OTHER_CUTS, 2.14, -1.36, 0, -2.91, 0, 0.02)

/* Of its wiggles: doublings of their height over a hundredth of the shape, over a tenth of the
 * usual edge and over the rounding, and of the stride that shows them. Their share of reversals.
 * Doublings of the square of how many times a band of four deviations along the line would cover
 * the shape. Whether the user has said how tall they are. */
FEATURE(WIGGLE_SIZE, 0, 0, 0, 0, 0, 1.27)
FEATURE(WIGGLE_STEEPNESS, 0, 0, 0, 0, 0, -1.75)
FEATURE(WIGGLE_CLEARNESS, 0, 0, 0, 0, 0, -0.2)
FEATURE(WIGGLE_STRIDE, 0, 0, 0, 0, 0, -1.01)
FEATURE(WIGGLE_REVERSALS, 0, 0, 0, 0, 0, -0.91)
FEATURE(WIGGLE_COVER, 0, 0, 0, 0, 0, -17.37)
FEATURE(TOLD, 0, 0, 0, 0, 0, 8.23)

/* Of its shape: whether that has real curves; doublings of the regular and the steady knots in its
 * other lines; and of its own gentle knots, if they bulge as those lines do. */
FEATURE(SHAPE_CURVES, -7.08, -0.5, -0.26, 0, -4.01, -3.23)
FEATURE(SHAPE_REGULAR, -0.97, 0.79, 0, 0.04, -0.68, 0.96)
FEATURE(SHAPE_STEADY, -0.25, -0.69, 0, 0.01, 0, -0.86)
FEATURE(SHAPE_ALIKE, 0, 0.57, 0, 0.84, -0.11, -0.21)

/* The share of those regular knots that are in lines which, by themselves, seem drawn or data;
 * times how often its count of lines has doubled, from 10 up to 40. */
FEATURE(SHAPE_DOUBT, 0, -120.01, 0, -3.01, -32.61, 0)

/* Of the other shapes: the share with real curves. Then the shares of their knots that, by all the
 * above, are on a faceted curve, on a surveyed line, and on neither. */
FEATURE(FILE_CURVES, -10.93, -2.58, 0, 0, -8.91, 0)
FEATURE(FILE_FACETED, -1.55, 1.74, 0, 0, 1.07, 0)
FEATURE(FILE_SURVEYED, -3.48, -5.9, 0, 0, 11.37, 0)
FEATURE(FILE_DRAWN, -2.09, -4.5, 0, -2.37, 1.05, 0)
