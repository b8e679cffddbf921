#include "engine/denoise/denoise.h"

#include "engine/denoise/improve.h"
#include "engine/denoise/pose.h"
#include "engine/denoise/split.h"
#include "engine/denoise/to_spline.h"
#include "engine/denoise/whole_circle.h"

static PieceFit evidence_of(const Observations *seen, const Noise *noise, const Context *context) {
    const Model *model = context->model;
    /* A machine part was designed, of few pieces. */
    const double line = model->line_price * (noise->as_arcs ? 2 : 1);
    const double arc = line + model->arc_price;
    /* Written as arcs, a cubic takes about four. */
    const double cubic = noise->as_arcs ? 4 * arc : arc + model->cubic_price;
    PieceFit task = {seen,
                     noise,
                     model,
                     context->arena,
                     .prices = {line, arc, cubic},
                     .helpers = context->helpers,
                     .watch = context->watch};
    task.levels = noise->kind == NOISE_JITTER;
    if (noise->kind == NOISE_PIXELS) {
        task.firmness = 1 / square(model->pixel_excess * noise->spacing);
    } else if (noise->kind != NOISE_JITTER) { /* which alone has no bound */
        task.leeway = model->usual_leeway * noise->deviation;
        task.firmness = 1 / square(noise->deviation);
    }
    return task;
}

static bool fit_pieces(const Polyline *line, const Noise *noise, const Context *context,
                       Spline *spline) {
    /* Where the noise is only rounding, restoring still knows best what is straight or sharp. */
    const bool faceted = noise->kind == NOISE_ROUNDING;
    const Demands demands = {.method = {.corners = CORNERS_AUTO}};
    Inference inferred;
    Observations seen = {0};
    const PieceFit task = evidence_of(&seen, noise, context);
    Pieces draft;
    Pieces improved;
    Pieces cheapest;
    return (!faceted || restore_infer(line, &demands, context, &inferred)) &&
           observations_take(line, noise, faceted ? &inferred : NULL, context, &seen) &&
           pieces_split(&task, &draft) && pieces_improve(&draft, &task, &improved) &&
           pieces_or_circle(&improved, &task, &cheapest) &&
           spline_of_pieces(&cheapest, &task, spline);
}

bool denoise(const Polyline *line, const Noise *noise, const Context *context, Spline *spline) {
    if (noise_is_visible(noise) || noise->as_arcs) /* these heed what is level */
        return fit_pieces(line, noise, context, spline);
    Posed posed;
    Context own = *context;
    own.verdict = &posed.verdict;
    if (!pose_take(line, noise, context, &posed) ||
        !fit_pieces(&posed.line, &posed.noise, &own, spline))
        return false;
    pose_undo(&posed, line, spline);
    return true;
}
