/* The geometry of a document, as the stages of smoothing hand it on. A shape's path is split into
 * runs of lines. Runs are made of pieces of chains, which neighbours may share. Each chain is
 * smoothed once. */
#ifndef PNSMOOTH_ENGINE_DRAWING_DRAWING_H
#define PNSMOOTH_ENGINE_DRAWING_DRAWING_H

#include "base/parallel.h"
#include "engine/drawing/settings.h"
#include "engine/geom/affine.h"
#include "engine/geom/course.h"
#include "engine/geom/path.h"
#include "engine/verdict/evidence.h"

/* What the document says of a vertex. */
typedef struct {
    Point normal; /* with HINT_NORMAL; in the shape's coordinates */
    Hint hint;
    bool held; /* the edge that ends here is not to be smoothed */
} Annotation;

typedef struct {
    Point centre;
    double radius;
} Circle;

/* The terms on which a chain's curve is made. Where a promise breaks, the next are stricter. */
typedef struct {
    const Restraint *restraints; /* of each edge; NULL if none is backed off */
    const Noise *noise;          /* NULL unless the curve is fitted through it */
    double tolerance;
    bool confined; /* its method would stray too far for denoising, so it follows the input */
} Attempt;

typedef enum {
    OUTCOME_PENDING, /* its attempt is yet to be made */
    OUTCOME_SAME,
    OUTCOME_CHANGED,
    OUTCOME_TOO_MANY_ARCS /* more than it has edges, so it stays as it was */
} Outcome;

typedef struct {
    Attempt attempt;
    Segment *segments; /* after one that marks the start */
    uint32_t count;
    Outcome outcome;
    bool opposite_normals;
} Result;

/* A line that is congruent with others, vertex for vertex. */
typedef struct {
    const struct Chain *pattern; /* their mean */
    Affine from_pattern;
} Copy;

/* Once it is prepared, all but its result is constant. */
typedef struct Chain {
    Polyline line;
    struct Shape *shape;    /* its first owner */
    struct Chain *next;     /* of that owner */
    const Verdict *verdict; /* the boldest of its owners' */
    const Copy *copy;       /* or NULL, as it is once the chain has been smoothed */
    const Circle *circle;   /* NULL unless it is known to be that whole circle */
    Point chart_axis; /* under `monotone`: what its data advance along; zero if it is no chart */
    double denoise;   /* the most noise to expect, or zero: what denoising says, or has measured */
    double displaced; /* how far sharing has put it from its owners' own lines */
    bool fixed;       /* one of its owners is not being smoothed */
    bool shared;
    bool part_of_loop;
    bool cut_at_corner;  /* it is a section, and the next begins at a corner */
    bool keeps_vertices; /* one segment for each edge */
    bool flattened;      /* one of its owners is written as lines */
    bool one_way[2];     /* it is part of an open line that never turns back in x, and in y */
    Result result;
} Chain;

typedef struct {
    Chain *chain;
    uint32_t first, edges; /* in the run */
    uint32_t offset;       /* the vertex of the chain that `first` lies on */
    bool reversed;
} RunPiece;

/* Lines that follow one another in a path. */
typedef struct {
    Chain whole; /* is its one piece, unless the run shares a border or is long */
    RunPiece *pieces;
    uint32_t piece_count; /* 0 for that one */
    bool reversed;        /* the path goes through it from its last vertex to its first */
} Run;

/* A stretch of a subpath: a run, or verbs that are copied. */
typedef struct {
    Run *run;
    PathPlace first, end; /* if there is no run */
} Part;

typedef struct {
    PathPlace move, end;
    Part *parts; /* in a loop they may begin elsewhere than at the move */
    uint32_t part_count;
    bool loop;          /* it returns to its start */
    bool implicit_edge; /* and its close draws the last edge */
} Subpath;

typedef struct Shape {
    /* Given by the caller. */
    Path path;
    Affine to_page;
    const Annotation *annotations; /* one for each verb, or NULL */
    int decimals;                  /* the most that a coordinate was written with */
    double step;    /* what they are known to be rounded to, if more than that says; or zero */
    uint32_t space; /* only shapes in one space are neighbours */
    Method method;
    bool fixed;             /* only a neighbour, not to be smoothed */
    bool keeps_vertices;    /* it has mid markers */
    bool close_adds_marker; /* and a close after the last curve would show one more */
    bool keeps_start;       /* markers, dashes or text depend on where it starts */
    bool free_start;        /* its loops were joined from lines, and may start anywhere */
    bool lines_only;
    bool exact_vertices; /* it has handles, whose vertices are on the curve */
    bool takes_corners;  /* they are new, and may be given corners to keep it clear of neighbours */

    /* Found by the stages. */
    const Path *given; /* NULL unless refitting has replaced `path` by a polyline */
    Tracer tracer;     /* then, of its curves */
    double welded;     /* how far it has been moved to lie on another trace */
    Subpath *subpaths;
    uint32_t subpath_count;
    uint32_t edge_count;   /* in its runs */
    double extent, length; /* on the page: across it, and along its runs */
    double size; /* its extent; but its largest subpath's, if it is a page of shapes in one path */
    double quantum;         /* the step of its last decimal, on the page */
    ShapeFacts *facts;      /* NULL if its lines are not judged */
    LineEvidence *evidence; /* of each run; NULL if the facts say all */
    Chain *chains;          /* those it is the first owner of */
    bool has_curves;
    bool has_neighbours; /* it shares a border with another shape */
} Shape;

typedef struct {
    Shape *shapes;
    size_t shape_count;
    Settings settings;
    Arena arenas[MOST_WORKERS]; /* hold what shapes point to */
    Arena curves[MOST_WORKERS]; /* but for the segments of chains that have one owner */
    bool keeps_evidence; /* for fitting the model; else it goes once the verdicts are given */
} Drawing;

static inline RunPiece run_piece(Run *run, uint32_t index) {
    return run->piece_count > 0
               ? run->pieces[index]
               : (RunPiece){&run->whole, 0, polyline_edges(&run->whole.line), 0, false};
}

static inline uint32_t run_piece_count(const Run *run) {
    return run->piece_count > 0 ? run->piece_count : 1;
}

/* Goes through the runs of a shape: for (RunWalk w = {shape}; run_walk_next(&w);) use(w.run); */
typedef struct {
    const Shape *shape;
    Run *run;
    uint32_t subpath, part;
} RunWalk;

static inline bool run_walk_next(RunWalk *walk) {
    for (; walk->subpath < walk->shape->subpath_count; walk->subpath++, walk->part = 0) {
        const Subpath *subpath = &walk->shape->subpaths[walk->subpath];
        while (walk->part < subpath->part_count) {
            walk->run = subpath->parts[walk->part++].run;
            if (walk->run)
                return true;
        }
    }
    return false;
}

static inline bool chain_is_changed(const Chain *chain) {
    return chain->result.outcome == OUTCOME_CHANGED;
}

static inline Course chain_course(const Chain *chain) {
    return (Course){chain->result.segments, (ptrdiff_t)chain->result.count - 1, &chain->line};
}

static inline Polyline attempt_line(const Chain *chain, const Attempt *attempt) {
    Polyline line = chain->line;
    line.restraints = attempt->restraints;
    return line;
}

static inline bool chain_is_restored(const Chain *chain) {
    return chain->shape->method.rule.scheme == SCHEME_AUTO;
}

static inline bool chain_is_of_loop(const Chain *chain) {
    return chain->line.closed || chain->part_of_loop;
}

/* Whether its runs are put in canonical order. Those with handles are not, or a drag could make
 * their nodes jump. */
static inline bool shape_is_reordered(const Shape *shape) {
    return shape->method.rule.scheme == SCHEME_AUTO && !shape->exact_vertices && !shape->fixed;
}

/* Whether its curves and all its corners are left to the model. */
static inline bool shape_is_inferred(const Shape *shape) {
    return shape_is_reordered(shape) && shape->method.corners == CORNERS_AUTO &&
           !shape->method.overruled;
}

static inline bool shape_emits_lines(const Shape *shape, const Settings *settings) {
    return shape->lines_only || settings->emit == EMIT_LINES;
}

#endif
