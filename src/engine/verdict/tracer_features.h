/* The features of a drawing's curves, and how much each adds to
 *
 *     the logarithm of the odds that a tracer wrote them;
 *     log2 of its pixel, over the geometric mean of the segments' lengths;
 *     log2 of how far its curves are from the outline, in pixels (the root mean square);
 *     and how far they are inside a bend on average, in pixels.
 *
 * tools/fit-model/run writes the numbers. No feature depends on scale or direction. */

TRACER_FEATURE(ALWAYS, -8.69, -3.628, -1.28, -0.226)

/* The shares of joints that are shallow kinks; sharp ones; smooth, between opposite bends; smooth,
 * between two straight segments; smooth, at a level or upright place of a curve; and smooth, where
 * the curvature more than doubles. */
TRACER_FEATURE(SHALLOW, 13.1, 0.779, 0.235, -0.137)
TRACER_FEATURE(SHARP, -6.01, 1.782, 0.633, 0.133)
TRACER_FEATURE(REVERSED, 18.49, 3.097, 1.275, -0.073)
TRACER_FEATURE(IN_LINE, 10.34, -0.087, 0.608, 0.324)
TRACER_FEATURE(AT_EXTREME, -9.37, 2.738, 0.667, 0.077)
TRACER_FEATURE(ABRUPT, 1.25, 0.348, 0.033, 0.043)

/* The shares of segments that are lines; cubics that are straight; parabolas; circular arcs; other
 * cubics whose handles go equally far toward where they would cross, as all of potrace's do; and as
 * long as the one before, with which they are in line. */
TRACER_FEATURE(LINES, 10.39, 0.205, -0.454, 0.292)
TRACER_FEATURE(FLAT, 15.72, 2.121, 0.44, -0.134)
TRACER_FEATURE(PARABOLAS, 7.12, -0.754, -0.243, -0.125)
TRACER_FEATURE(ARCS, 4.3, 1.448, 1.294, -0.544)
TRACER_FEATURE(BALANCED, 14.38, -0.78, -1.529, 0.482)
TRACER_FEATURE(HALVED, 14.44, -0.842, 0.236, -0.116)

/* The standard deviation of log2 of the lengths. Then log2, over their geometric mean, of their
 * harmonic mean; of the curves' heights; and of the shallow kinks' heights. */
TRACER_FEATURE(SPREAD, 2.17, 1.105, 0.014, -0.028)
TRACER_FEATURE(SHORTEST, 0.18, 1.792, 0.12, 0.082)
TRACER_FEATURE(HEIGHT, 0.62, 0.387, 0.129, -0.048)
TRACER_FEATURE(KINK_HEIGHT, 0.82, 0.054, -0.013, 0.031)
