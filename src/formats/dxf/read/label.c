#include "formats/dxf/read/label.h"

#include "formats/dxf/groups/decode.h"

/* A text's height is that of its capitals, which are this share of a font's size. */
#define CAPITALS 0.72

enum { TEXT_MIDDLE = 4, ATTRIBUTE_INVISIBLE = 1 };

static void add_words(const DxfDocument *document, const Entity *entity, const Fields *fields,
                      Text *words) {
    const bool is_mtext = entity->kind == ENTITY_MTEXT;
    GroupReader groups = entity_groups(document, entity);
    Text raw = {0};
    Text decoded = {0};
    for (Group group; is_mtext && group_take(&groups, &group) && group.code != 101;)
        if (group.code == 3) /* all but its last 250 bytes */
            text_add(&raw, group.value);
    text_add(&raw, fields->text);
    text_add_decoded(&decoded, text_slice(&raw), document->code_page);
    text_add_unformatted(words, text_slice(&decoded), is_mtext);
    words->failed |= raw.failed || decoded.failed;
    text_free(&raw);
    text_free(&decoded);
}

Label label_of(const DxfDocument *document, const Entity *entity, const Fields *fields,
               Text *words) {
    const bool is_attribute = slice_is_any_case(fields->type, "ATTRIB");
    if (!is_attribute || !field_has_flag(fields, ATTRIBUTE_INVISIBLE))
        add_words(document, entity, fields, words);
    const bool is_mtext = entity->kind == ENTITY_MTEXT;
    const int anchor = (int)clamp(fields->of[71], 1, 9) - 1; /* row by row, from the top left */
    const int own_across = (int)clamp(fields->of[72], 0, 5);
    const int own_up =
        own_across == TEXT_MIDDLE ? 2 : (int)clamp(fields->of[is_attribute ? 74 : 73], 0, 3);
    const int across = is_mtext                    ? anchor % 3
                       : own_across == TEXT_MIDDLE ? 1
                       : own_across > 2            ? 0
                                                   : own_across;
    const int down = is_mtext ? anchor / 3 : own_up > 1 ? 3 - own_up : 2;
    double lines = 1;
    for (size_t i = 0; i < words->count; i++)
        lines += words->items[i] == '\n';
    const double size = fields->of[40] / CAPITALS;
    const double top = CAPITALS - (CAPITALS + (lines - 1) * LABEL_LEADING) * down / 2;
    const Point along = field_point(fields, 11);
    const Point at = is_mtext || (across == 0 && own_up == 0) ? field_point(fields, 10) : along;
    const double turn =
        is_mtext && !point_is_zero(along) ? point_angle(along) : fields->of[50] * DEGREE;
    const double stretch = !is_mtext && fields->of[41] > 0 ? fields->of[41] : 1;
    const Affine frame =
        affine_compose(affine_scaling(is_mtext ? 1 : fields_facing(fields), 1),
                       affine_compose(affine_translation(at), affine_rotation(turn)));
    return (Label){.to_pixels =
                       affine_compose(frame, affine_compose(affine_scaling(size * stretch, -size),
                                                            affine_translation((Point){0, top}))),
                   .anchor = (Anchor)across};
}
