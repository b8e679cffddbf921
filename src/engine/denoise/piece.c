#include "engine/denoise/piece.h"

#include "engine/subdivide/average.h"

void piece_shape(Piece *piece, PieceKind kind, Point start_tangent, Point end_tangent) {
    const Point chord = piece_chord(piece);
    const double leave = point_turn(start_tangent, chord);
    const double arrive = point_turn(chord, end_tangent);
    const double both =
        kind == PIECE_LINE ? 0 : clamp((leave + arrive) / 2, -WIDEST_HALF_ARC, WIDEST_HALF_ARC);
    piece->kind = kind;
    piece->leave = kind == PIECE_CUBIC ? leave : both;
    piece->arrive = kind == PIECE_CUBIC ? arrive : both;
    piece->speeds[0] = piece->speeds[1] = arc_speed(both);
}

Sample piece_sample(const Piece *piece, double t) {
    const Point out = piece_start_tangent(piece);
    const Point end = piece[1].start;
    if (piece->kind != PIECE_CUBIC) {
        const Pair pair = circle_average((Pair){piece->start, 0}, (Pair){end, 2 * piece->leave}, t);
        return (Sample){.at = pair.at, .tangent = point_rotate(out, pair.normal)};
    }
    const double third = point_length(piece_chord(piece)) / 3;
    const Cubic cubic = {piece->start, point_step(piece->start, out, third * piece->speeds[0]),
                         point_step(end, piece_end_tangent(piece), -third * piece->speeds[1]), end};
    return (Sample){.at = cubic_at(&cubic, t), .tangent = point_unit(cubic_velocity(&cubic, t))};
}
