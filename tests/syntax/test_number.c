#include "formats/syntax/number.h"
#include "unit.h"

#include <stdio.h>

START_TEST(numbers_read_and_write_as_the_library_does) {
    Random random = {11};
    for (int trial = 0; trial < 50000; trial++) {
        const double sign = random_between(&random, -1, 1);
        const double value = sign * pow(10, random_between(&random, -8, 16));
        char text[64];
        char written[NUMBER_ROOM + 1];
        ck_assert_int_gt(
            snprintf(text, sizeof text, trial % 4 ? "%.*f" : "%.*e", trial % 17, value), 0);
        Slice rest = slice_of(text);
        double read = 0;
        int decimals = 0;
        const bool taken = number_take(&rest, &read, &decimals);
        *number_write(written, read, decimals) = '\0';
        const double expected = strtod(text, NULL);
        /* Digits beyond the nineteenth are dropped, which can cost the last bit. */
        const double allowed = strlen(text) > 20 ? 2.3e-16 * fabs(expected) : 0;
        if (!taken || rest.length > 0 || fabs(read - expected) > allowed ||
            strtod(written, NULL) != read)
            ck_abort_msg("%s is read as %.17g and written as %s", text, read, written);
    }
}
END_TEST

static const struct {
    double value;
    int decimals;
    const char *text;
} forms[] = {{0, 3, "0"},
             {-0.0004, 3, "0"},
             {1.5, 6, "1.5"},
             {-0.05, 2, "-0.05"},
             {100, 0, "100"},
             {9.9996, 3, "10"},
             {0.1 + 0.2, 1, "0.3"},
             {12345678.125, 3, "12345678.125"},
             {1e-9, 12, "0.000000001"}};

START_TEST(numbers_are_written_short) {
    char written[NUMBER_ROOM + 1];
    *number_write(written, forms[_i].value, forms[_i].decimals) = '\0';
    ck_assert_str_eq(written, forms[_i].text);
}
END_TEST

TCase *number_tests(void) {
    TCase *tests = tcase_create("number");
    tcase_add_test(tests, numbers_read_and_write_as_the_library_does);
    tcase_add_loop_test(tests, numbers_are_written_short, 0, COUNT_OF(forms));
    return tests;
}
