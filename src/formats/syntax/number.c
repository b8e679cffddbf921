#include "formats/syntax/number.h"

#include <stdint.h>
#include <stdio.h>

enum { EXACT_POWERS = 22, MOST_DECIMALS = 60, LARGEST_EXPONENT = 100000 };

static const double powers_of_ten[EXACT_POWERS + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

typedef struct {
    uint64_t digits;
    int exponent;
} Decimal;

#define ZERO_CHARACTERS UINT64_C(0x3030303030303030)

/* Between eight characters in memory and a number. */
static uint64_t first_byte_lowest(uint64_t bytes) {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    return __builtin_bswap64(bytes);
#else
    return bytes;
#endif
}

static const char *take_exponent(const char *at, const char *end, int *exponent) {
    const char *digit = at + 1;
    const bool negative = digit < end && *digit == '-';
    digit += digit < end && (*digit == '-' || *digit == '+');
    if (digit == end || !char_is_digit(*digit))
        return at; /* the unit "em" or "ex" */
    int value = 0;
    for (; digit < end && char_is_digit(*digit); digit++)
        value = value < LARGEST_EXPONENT ? value * 10 + (*digit - '0') : value;
    *exponent += negative ? -value : value;
    return digit;
}

static double value_of(Decimal decimal) {
    if (decimal.digits < (UINT64_C(1) << 53U) && abs(decimal.exponent) <= EXACT_POWERS)
        return decimal.exponent <= 0 ? (double)decimal.digits / powers_of_ten[-decimal.exponent]
                                     : (double)decimal.digits * powers_of_ten[decimal.exponent];
    char plain[NUMBER_ROOM]; /* without a decimal point, so that no locale matters */
    (void)snprintf(plain, sizeof plain, "%llue%d", (unsigned long long)decimal.digits,
                   decimal.exponent);
    return strtod(plain, NULL);
}

/* Adds the digits among the next eight characters, all at once. Returns how many there are. */
static int take_up_to_eight(const char *at, Decimal *decimal) {
    static const uint32_t scales[] = {1,      10,      100,      1000,     10000,
                                      100000, 1000000, 10000000, 100000000};
    uint64_t bytes = 0;
    memcpy(&bytes, at, sizeof bytes);
    bytes = first_byte_lowest(bytes) ^ ZERO_CHARACTERS;
    const uint64_t others =
        (bytes | (bytes + UINT64_C(0x7676767676767676))) & UINT64_C(0x8080808080808080);
    const int count = others ? __builtin_ctzll(others) / 8 : 8;
    const uint64_t ones = count > 0 ? bytes << (64 - 8 * count) : 0;
    const uint64_t twos = (ones * 10 + (ones >> 8U)) & UINT64_C(0x00FF00FF00FF00FF);
    const uint64_t fours = (twos * 100 + (twos >> 16U)) & UINT64_C(0x0000FFFF0000FFFF);
    decimal->digits = decimal->digits * scales[count] + (uint32_t)(fours * 10000 + (fours >> 32U));
    return count;
}

/* Returns where the digits end. Those that would change no double raise the exponent instead. */
static inline const char *take_digits(const char *at, const char *end, Decimal *decimal) {
    if (end - at >= 8 && decimal->digits < UINT64_C(10000000000)) {
        const int count = take_up_to_eight(at, decimal);
        at += count;
        if (count < 8)
            return at;
    }
    for (; at < end && char_is_digit(*at); at++) {
        if (decimal->digits < UINT64_C(1000000000000000000))
            decimal->digits = decimal->digits * 10 + (uint64_t)(*at - '0');
        else
            decimal->exponent++;
    }
    return at;
}

bool number_take(Slice *rest, double *value, int *decimals) {
    if (rest->length == 0)
        return false;
    const char *at = rest->start;
    const char *end = at + rest->length;
    const bool negative = *at == '-';
    at += negative || *at == '+';
    const char *first = at;
    Decimal decimal = {0, 0};
    at = take_digits(at, end, &decimal);
    if (at < end && *at == '.') {
        const char *fraction = at + 1;
        first++;
        at = take_digits(fraction, end, &decimal);
        decimal.exponent -= (int)(at - fraction);
    }
    if (at == first)
        return false;
    if (at < end && (*at == 'e' || *at == 'E'))
        at = take_exponent(at, end, &decimal.exponent);
    if (-decimal.exponent > *decimals && decimal.digits != 0) {
        for (; decimal.digits % 10 == 0; decimal.digits /= 10)
            decimal.exponent++;
        if (-decimal.exponent > *decimals)
            *decimals = -decimal.exponent < MOST_DECIMALS ? -decimal.exponent : MOST_DECIMALS;
    }
    const double magnitude = value_of(decimal);
    if (!isfinite(magnitude))
        return false;
    *value = negative ? -magnitude : magnitude;
    *rest = slice_between(at, end);
    return true;
}

bool number_take_item(Slice *rest, double *value) {
    int decimals = 0;
    if (!number_take(rest, value, &decimals))
        return false;
    skip_separator(rest);
    return true;
}

/* For the rare value with more than 15 digits. The program never leaves the C locale. */
static char *write_shortest(char *out, double value) {
    int length = 0;
    for (int digits = 15; digits <= 17; digits++) {
        length = snprintf(out, NUMBER_ROOM, "%.*g", digits, value);
        if (strtod(out, NULL) == value)
            break;
    }
    return out + length;
}

/* The eight digits of a number below 1e8, the first in the lowest byte, made side by side. */
static uint64_t eight_digits(uint64_t number) {
    const uint64_t fours = number / 10000 | (number % 10000) << 32U;
    const uint64_t hundreds = (fours * 10486 >> 20U) & UINT64_C(0x0000007F0000007F);
    const uint64_t twos = hundreds | (fours - hundreds * 100) << 16U;
    const uint64_t tens = (twos * 103 >> 10U) & UINT64_C(0x000F000F000F000F);
    return tens | (twos - tens * 10) << 8U;
}

static void store_digits(char *out, uint64_t digits) {
    digits = first_byte_lowest(digits + ZERO_CHARACTERS);
    memcpy(out, &digits, sizeof digits);
}

/* The usual case: at most eight digits on each side of the point. */
static char *write_short(char *out, uint64_t whole, uint64_t hundred_millionths) {
    const uint64_t left = eight_digits(whole);
    const int leading = __builtin_ctzll(left | UINT64_C(1) << 56U) / 8;
    store_digits(out, left >> (8 * leading));
    out += 8 - leading;
    const uint64_t right = eight_digits(hundred_millionths);
    *out = '.';
    store_digits(out + 1, right);
    return right == 0 ? out : out + 9 - __builtin_clzll(right) / 8;
}

static char *write_long(char *out, uint64_t digits, int decimals) {
    for (; decimals > 0 && digits % 10 == 0; digits /= 10)
        decimals--;
    char reversed[NUMBER_ROOM];
    int count = 0;
    for (; digits > 0 || count <= decimals; digits /= 10)
        reversed[count++] = (char)('0' + digits % 10);
    while (count > 0) {
        if (count == decimals)
            *out++ = '.';
        *out++ = reversed[--count];
    }
    return out;
}

char *number_write(char *out, double value, int decimals) {
    const double magnitude = fabs(value);
    int used = decimals < EXACT_POWERS ? decimals : EXACT_POWERS;
    while (used >= 0 && !(magnitude * powers_of_ten[used] < 1e15))
        used--;
    const int64_t digits = used < 0 ? 0 : (int64_t)(magnitude * powers_of_ten[used] + 0.5);
    if (used < 0 || (used < decimals && (double)digits / powers_of_ten[used] != magnitude))
        return write_shortest(out, value);
    *out = '-';
    out += value < 0 && digits != 0;
    if (used > 8 || magnitude >= 9e7)
        return write_long(out, (uint64_t)digits, used);
    const int64_t whole = (int64_t)((double)digits / powers_of_ten[used]);
    const int64_t fraction = digits - whole * (int64_t)powers_of_ten[used];
    return write_short(out, (uint64_t)whole,
                       (uint64_t)(fraction * (int64_t)powers_of_ten[8 - used]));
}

void text_add_number(Text *text, double value, int decimals) {
    char *room = text_room(text, NUMBER_ROOM);
    if (room)
        text->count += (size_t)(number_write(room, value, decimals) - room);
}

void text_add_point(Text *text, Point point, int decimals) {
    text_add_number(text, point.x, decimals);
    text_add_string(text, ",");
    text_add_number(text, point.y, decimals);
}

int decimals_for(double step) {
    return (int)clamp(ceil(-log10(step)), 0, MOST_DECIMALS);
}
